"""The desk's pages for courses, the people in them and their gradebooks."""

from courses.desk.people import course_admin, enrolment_admin, user_admin

__all__ = ["course_admin", "enrolment_admin", "user_admin"]
