"""Apps, middleware, templates, static files and the database."""

import django_stubs_ext

from graetz import environment
from graetz.settings.accounts import ACCOUNT_MIDDLEWARE
from graetz.settings.lms import LMS_APPS, LMS_MIDDLEWARE

# Lets annotations such as ModelAdmin[Course] be evaluated.
django_stubs_ext.monkeypatch()

DATA_DIR = environment.data_dir()
SECRET_KEY = environment.secret_key(DATA_DIR)
DEBUG = environment.flag("GRAETZ_DEBUG")

# An app's templates and commands override those of the apps below it.
INSTALLED_APPS = [
    # First, so that the desk can replace what it registers in the admin.
    "django.contrib.auth",
    "graetz",
    "lms",
    "courses",
    "grader",
    "problems",
    *LMS_APPS,
    "unfold",
    "unfold.contrib.filters",
    "unfold.contrib.forms",
    "django.contrib.admin",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_ace",
]

MIDDLEWARE = [
    "graetz.middleware.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "graetz.middleware.content_security_policy",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "graetz.middleware.refuse_large_bodies",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    *LMS_MIDDLEWARE,
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    *ACCOUNT_MIDDLEWARE,
]

ROOT_URLCONF = "graetz.urls"
WSGI_APPLICATION = "graetz.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
AUTH_USER_MODEL = "courses.User"

LANGUAGE_CODE = "en"
TIME_ZONE = environment.text("GRAETZ_TIME_ZONE", "UTC")
USE_TZ = True

# Static files are served from the installed packages, so there is no collectstatic step.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
