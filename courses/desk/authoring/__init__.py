"""The bank and each course's templates: browsing, writing, proving, import and export."""

from courses.desk.authoring import problem_admin

__all__ = ["problem_admin"]
