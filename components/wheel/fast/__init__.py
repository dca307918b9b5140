"""Wheel models that take microseconds: wave theory, two published correlations and our surrogate."""
