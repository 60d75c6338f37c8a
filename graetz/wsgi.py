"""The web application. With no broker set, the process that serves it runs the tasks too."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import reverse

from graetz.warming import warm_up

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "graetz.settings")

application = get_wsgi_application()
# Imports every view now, not during the first student's request.
reverse("healthz")
warm_up()

if settings.TASK_MODE == "embedded":
    from graetz.background.schedule import start_embedded
    from graetz.celery import app

    start_embedded(app)
