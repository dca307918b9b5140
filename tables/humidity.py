"""Humidity ratios from what instruments report."""

import numpy as np

from desicool.components import moist_air
from desicool.components.core import psychrometrics as psy


def at_vapour_pressure(vapour: np.ndarray, pressure: np.ndarray) -> np.ndarray:
    return psy.MOLAR_MASS_RATIO * vapour / np.maximum(pressure - vapour, 1e-3)


def saturated(t: np.ndarray, pressure: np.ndarray) -> np.ndarray:
    """The most water that air holds: over ice below freezing, as the components have it."""
    return at_vapour_pressure(moist_air.saturation_pressure(t), pressure)
