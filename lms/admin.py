"""Importing a module of admin classes registers them."""

# ruff: noqa: F401
import lms.desk.alerts
import lms.desk.delivery_admin
import lms.desk.feed_admin
import lms.desk.tokens
import lms.desk.webhook_admin
import lms.lti.desk
