"""The instructor's desk: Django's admin. Importing a module registers its pages."""

# ruff: noqa: F401
import courses.desk.assessments
import courses.desk.authoring
import courses.desk.people
import courses.desk.printing
import courses.desk.review
