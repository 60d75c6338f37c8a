"""Importing a module of admin classes registers them."""
