"""Getting events to other systems at least once, whatever fails on the way."""
