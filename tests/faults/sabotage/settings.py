from graetz.settings import *  # noqa: F403
from graetz.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.sabotage"]
