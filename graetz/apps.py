from importlib import import_module

from django.apps import AppConfig


class GraetzConfig(AppConfig):
    name = "graetz"

    def ready(self) -> None:
        import_module("graetz.celery")
