"""Making, setting up and publishing exams, homework and practice."""

from courses.desk.assessments import assessment_admin

__all__ = ["assessment_admin"]
