"""The template format and the one evaluator that replays a solution."""
