"""Fluid properties and correlations, in SI units."""
