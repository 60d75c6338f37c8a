"""A simulated class, so that the demonstration's desk has something on every screen."""
