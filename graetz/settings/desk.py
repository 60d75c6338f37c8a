"""The look and navigation of the instructor's desk."""

UNFOLD = {
    "SITE_TITLE": "Graetz",
    "SITE_HEADER": "Graetz",
    "SITE_SYMBOL": "thermostat",
    "SITE_FAVICONS": [{"rel": "icon", "type": "image/svg+xml", "href": "/static/graetz/icon.svg"}],
    "DASHBOARD_CALLBACK": "courses.desk.front.today",
    "SIDEBAR": {"navigation": "courses.desk.sidebar.navigation"},
    "COLORS": {
        # Shades of the blue on the students' pages.
        "primary": {
            "50": "#f1f6fc",
            "100": "#e7f0f9",
            "200": "#c3daf1",
            "300": "#96bfe6",
            "400": "#6aa6de",
            "500": "#4a90d0",
            "600": "#1a63a8",
            "700": "#12508a",
            "800": "#104270",
            "900": "#0f365a",
            "950": "#0a233c",
        }
    },
}
