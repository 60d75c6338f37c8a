"""Signed webhooks, out and in, to the Standard Webhooks specification."""
