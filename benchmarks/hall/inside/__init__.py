"""What runs in the site's own processes."""
