"""The desk's pages for LTI. Importing a module registers its admin classes."""

from lms.lti.desk import course_admin, identity_admin, platform_admin  # noqa: F401
