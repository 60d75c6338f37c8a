"""Physical constants, in SI units."""

GRAVITY = 9.80665
