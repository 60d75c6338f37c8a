from graetz.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.hall.inside.urls"
