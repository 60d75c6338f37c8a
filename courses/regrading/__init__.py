"""Replaying stored answers after a change to a template or a rule."""
