"""The look and navigation of the instructor's desk."""

UNFOLD = {"SITE_TITLE": "Graetz", "SITE_HEADER": "Graetz"}
