"""The Celery app: `celery --app graetz worker`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "graetz.settings")

app = Celery("graetz")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Without this, shared tasks called from other threads would find a blank app.
app.set_default()
