from django.urls import path

from lms.lti.views import entry, new_tab, steps

app_name = "lti"

urlpatterns = [
    path("login/", entry.login, name="login"),
    path("launch/", entry.launch, name="launch"),
    # A second name for it, so that a login can tell what kind of launch will follow.
    path("deep-link/", entry.launch, name="deep_link"),
    path("jwks.json", entry.key_set, name="keys"),
    path("canvas.json", entry.canvas_configuration, name="canvas"),
    path("continue/", steps.answer, name="continue"),
    path("new-tab/", new_tab.arrive, name="new_tab"),
]
