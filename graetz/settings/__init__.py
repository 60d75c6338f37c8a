"""Settings, one topic a module. docs/operations.md lists the environment variables."""

from graetz.settings.accounts import *
from graetz.settings.core import *
from graetz.settings.desk import *
from graetz.settings.lms import *
from graetz.settings.logs import *
from graetz.settings.security import *
from graetz.settings.tasks import *
