"""Exams on paper: a PDF of each student's variant, with the matching keys and solutions."""
