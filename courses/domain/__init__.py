"""The rules of a course, as plain functions that views, tasks and the API call."""
