"""The pages that a student uses."""
