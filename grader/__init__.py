"""Marking: reading answers, tolerances, follow-through, diagnosis, scoring and the proof."""
