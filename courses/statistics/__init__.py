"""What an assessment says about a class and about its own problems."""
