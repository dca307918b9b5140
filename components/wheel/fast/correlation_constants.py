"""Written by scripts/fit_correlations.py. Do not edit."""

KNEE_GROWTH = 1.33
B_FACTOR, B_POWER = 7.92, 0.566
