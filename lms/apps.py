from django.apps import AppConfig


class LmsConfig(AppConfig):
    name = "lms"
    verbose_name = "Integrations"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from courses.domain.events import events_recorded
        from lms.tasks import on_events_recorded

        events_recorded.connect(on_events_recorded)
