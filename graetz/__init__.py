"""The site: settings, URLs, background work and the `graetz` command."""
