"""The desk's pages for webhooks and deliveries."""
