"""Servers, browsers and whole sites for tests to start."""
