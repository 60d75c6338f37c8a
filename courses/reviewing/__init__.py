"""What deserves a person: the queue, their decisions, and what the marks have in common."""
