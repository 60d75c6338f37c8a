"""Known mistakes, and the ways in which each can be made in a given template."""
