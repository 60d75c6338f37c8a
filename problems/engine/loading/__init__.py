"""The readers of each section of a template; `problems.engine.loader` puts them together."""
