"""The site: settings, URLs, background work and the `graetz` command."""

__version__ = "1.0.0"
