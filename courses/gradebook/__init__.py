"""A course's grades as one table, and as files for a spreadsheet or an LMS."""
