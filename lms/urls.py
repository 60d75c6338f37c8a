from django.urls import URLPattern, URLResolver, include, path

urlpatterns: list[URLPattern | URLResolver] = [
    path("", include("lms.api.urls")),
    path("", include("lms.webhooks.urls")),
    path("lti/", include("lms.lti.urls")),
]
