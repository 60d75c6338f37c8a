"""Finds, exports and erases what the site holds about one student."""
