"""One router a resource. Each finds its rows in `reach` and calls a plain function."""
