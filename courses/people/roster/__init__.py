"""Reads a class list in whatever form it was saved. Nothing here touches the database."""

from courses.people.roster.reader import read_roster
from courses.people.roster.records import Roster, RosterError, Student

__all__ = ["Roster", "RosterError", "Student", "read_roster"]
