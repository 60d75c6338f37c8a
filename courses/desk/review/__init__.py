"""Reviewing, regrading and learning from marks."""

from courses.desk.review import attempts, audit, regrades, results, submissions  # noqa: F401
