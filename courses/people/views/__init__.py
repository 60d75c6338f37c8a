"""The pages for signing in, passwords and getting into a course."""
