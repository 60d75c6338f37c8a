"""Django looks for the admin here. It is in courses.desk."""

import courses.desk  # noqa: F401
