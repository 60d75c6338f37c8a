"""Decides the verdict on each part, walking the script in the order of the solution."""
