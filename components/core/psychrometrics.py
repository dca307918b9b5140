"""Moist-air kernels: ASHRAE Handbook of Fundamentals (2017), chapter 1. Equation numbers are its own.

Temperatures in °C, pressures in Pa, humidity ratios in kg/kg, enthalpies in J per kg of dry air.
Saturation is over ice below the triple point.
"""

import math

import numpy as np

from desicool.components.core.jit import inline_kernel, kernel

KELVIN = 273.15
TRIPLE_POINT = 0.01
CP_DRY_AIR = 1006.0
CP_VAPOUR = 1860.0
CP_WATER = 4186.0
CP_ICE = 2100.0
H_VAPORISATION = 2501000.0  # at 0 °C
H_FUSION = 329000.0  # as eq. 35 rounds it
MOLAR_MASS_RATIO = 0.621945
R_DRY_AIR = 287.042
R_VAPOUR = R_DRY_AIR / MOLAR_MASS_RATIO
W_BOILING = 1000.0  # stands for the unlimited humidity ratio at and above the boiling point

_OVER_ICE = (-5.6745359e3, 6.3925247, -9.677843e-3, 6.2215701e-7, 2.0747825e-9, -9.484024e-13, 4.1635019)
_OVER_WATER = (-5.8002206e3, 1.3914993, -4.8640239e-2, 4.1764768e-5, -1.4452093e-8, 0.0, 6.5459673)
_T_FIRST = TRIPLE_POINT - 101.0
_INTERVALS = 302


def _hyland_wexler(t: np.ndarray, c: tuple[float, ...]) -> np.ndarray:
    """Saturation pressure, eqs. 5 and 6."""
    k = t + KELVIN
    return np.exp(c[0] / k + c[1] + k * (c[2] + k * (c[3] + k * (c[4] + k * c[5]))) + c[6] * np.log(k))


def _tabulate_saturation() -> np.ndarray:
    """A quintic for each kelvin: within 1e-9 of the equations, and several times faster."""
    nodes = (1.0 - np.cos(np.linspace(0.0, np.pi, 6))) / 2.0
    t = _T_FIRST + np.arange(_INTERVALS)[:, None] + nodes
    pressure = np.where(
        t[:, 3:4] < TRIPLE_POINT, _hyland_wexler(t, _OVER_ICE), _hyland_wexler(t, _OVER_WATER)
    )
    # Newton's divided differences use no linear-algebra library, so every machine gets the same table.
    for order in range(1, 6):
        pressure[:, order:] = np.diff(pressure[:, order - 1 :]) / (nodes[order:] - nodes[:-order])
    for order in range(4, -1, -1):
        for power in range(order, 5):
            pressure[:, power] -= nodes[order] * pressure[:, power + 1]
    return pressure.ravel()


_SATURATION = _tabulate_saturation()


@inline_kernel
def saturation_curve(t: float) -> tuple[float, float]:
    """Saturation pressure and its slope in Pa/K; held constant outside -100 to 200 °C."""
    position = t - _T_FIRST
    if not position > 0.0:  # also catches NaN, which must not become an index
        position = 0.0
    if position > _INTERVALS - 1e-9:
        position = _INTERVALS - 1e-9
    interval = int(position)
    s, row = position - interval, np.uint64(6 * interval)
    c0, c1, c2 = _SATURATION[row], _SATURATION[row + np.uint64(1)], _SATURATION[row + np.uint64(2)]
    c3, c4 = _SATURATION[row + np.uint64(3)], _SATURATION[row + np.uint64(4)]
    c5, s2 = _SATURATION[row + np.uint64(5)], s * s
    pressure = c0 + s * c1 + s2 * (c2 + s * c3 + s2 * (c4 + s * c5))
    return pressure, c1 + 2.0 * s * c2 + s2 * (3.0 * c3 + 4.0 * s * c4 + 5.0 * s2 * c5)


@inline_kernel
def saturation_pressure(t: float) -> float:
    return saturation_curve(t)[0]


@inline_kernel
def humidity_ratio_at(vapour: float, pressure: float) -> float:
    """Humidity ratio at a vapour pressure, eq. 20."""
    dry = pressure - vapour
    return MOLAR_MASS_RATIO * vapour / dry if dry * W_BOILING > MOLAR_MASS_RATIO * vapour else W_BOILING


@inline_kernel
def vapour_pressure(w: float, pressure: float) -> float:
    return pressure * w / (MOLAR_MASS_RATIO + w)


@kernel
def saturation_humidity(t: float, pressure: float) -> tuple[float, float]:
    """Humidity ratio of saturated air and its slope per kelvin."""
    vapour, slope = saturation_curve(t)
    w = humidity_ratio_at(vapour, pressure)
    if w >= W_BOILING:
        return w, 0.0
    return w, (MOLAR_MASS_RATIO + w) * slope / (pressure - vapour)


@inline_kernel
def saturation_humidity_ratio(t: float, pressure: float) -> float:
    return saturation_humidity(t, pressure)[0]


@kernel
def relative_humidity(t: float, w: float, pressure: float) -> float:
    return vapour_pressure(w, pressure) / saturation_pressure(t)


@inline_kernel
def specific_heat(w: float) -> float:
    return CP_DRY_AIR + CP_VAPOUR * w


@inline_kernel
def vapour_enthalpy(t: float) -> float:
    return H_VAPORISATION + CP_VAPOUR * t


@inline_kernel
def enthalpy(t: float, w: float) -> float:
    """Eq. 30."""
    return CP_DRY_AIR * t + w * (H_VAPORISATION + CP_VAPOUR * t)


@inline_kernel
def temperature_at(h: float, w: float) -> float:
    """Dry bulb at an enthalpy."""
    return (h - H_VAPORISATION * w) / (CP_DRY_AIR + CP_VAPOUR * w)


@inline_kernel
def specific_volume(t: float, w: float, pressure: float) -> float:
    """Cubic metres per kg of dry air, eq. 26."""
    return R_DRY_AIR * (t + KELVIN) * (1.0 + w / MOLAR_MASS_RATIO) / pressure


@kernel
def saturation_temperature(vapour: float) -> float:
    """The temperature at which ``vapour`` is the saturation pressure; -100 °C for dry air."""
    if vapour <= saturation_pressure(-100.0):
        return -100.0
    # A Magnus curve starts Newton's method within a few kelvin.
    logarithm = math.log(vapour / 611.2)
    t = (
        243.12 * logarithm / (17.62 - logarithm)
        if logarithm > 0.0
        else 272.62 * logarithm / (22.46 - logarithm)
    )
    for _ in range(20):
        pressure, slope = saturation_curve(t)
        change = (vapour - pressure) / slope
        t += change
        if abs(change) < 1e-6:
            break
    return t


@kernel
def dew_point(w: float, pressure: float) -> float:
    """Dew point, or frost point below the triple point."""
    return saturation_temperature(vapour_pressure(w, pressure))


@kernel
def saturate(h: float, w: float, h_liquid: float, c_liquid: float, start: float, pressure: float) -> float:
    """The temperature at which air (``h``, ``w``) is saturated by taking up or shedding liquid.

    The liquid's enthalpy is ``h_liquid + c_liquid * t``. Newton's method runs from ``start`` on the balance
    multiplied by the dry air's pressure, which has no pole at the boiling point.
    """
    t, low, high = max(start, -100.0), -101.0, 201.0
    for _ in range(60):
        vapour, slope = saturation_curve(t)
        latent = vapour_enthalpy(t) - h_liquid - c_liquid * t
        sensible = CP_DRY_AIR * t + w * (h_liquid + c_liquid * t) - h
        excess = sensible * (pressure - vapour) + MOLAR_MASS_RATIO * vapour * latent
        if excess > 0.0 or vapour >= pressure:
            high = t
        else:
            low = t
        rate = (CP_DRY_AIR + w * c_liquid) * (pressure - vapour) + slope * (
            MOLAR_MASS_RATIO * latent - sensible
        )
        change = -excess / (rate + MOLAR_MASS_RATIO * vapour * (CP_VAPOUR - c_liquid))
        if abs(change) < 1e-6:
            return t + change
        t = t + change if low < t + change < high else 0.5 * (low + high)
    return t


@kernel
def liquid_wet_bulb(t: float, w: float, pressure: float) -> float:
    """Adiabatic saturation temperature with liquid water, eq. 33; continuous through freezing."""
    return saturate(enthalpy(t, w), w, 0.0, CP_WATER, min(t, 20.0 + 0.1 * t), pressure)


@kernel
def wet_bulb(t: float, w: float, pressure: float) -> float:
    """Thermodynamic wet bulb: over water (eq. 33) where that is above freezing, else over ice (eq. 35)."""
    over_water = liquid_wet_bulb(t, w, pressure)
    if over_water >= 0.0:
        return over_water
    return saturate(enthalpy(t, w), w, -H_FUSION, CP_ICE, over_water, pressure)


@kernel
def humidity_ratio_at_wet_bulb(t: float, t_wet_bulb: float, pressure: float) -> float:
    """Eqs. 33 and 35."""
    liquid = CP_WATER * t_wet_bulb if t_wet_bulb >= 0.0 else CP_ICE * t_wet_bulb - H_FUSION
    gained = saturation_humidity_ratio(t_wet_bulb, pressure) * (vapour_enthalpy(t_wet_bulb) - liquid)
    return (gained - CP_DRY_AIR * (t - t_wet_bulb)) / (vapour_enthalpy(t) - liquid)


@kernel
def shed_fog(t: float, w: float, pressure: float) -> tuple[float, float]:
    """Air above saturation after its excess has condensed and drained, at the new air temperature."""
    if w <= saturation_humidity_ratio(t, pressure):
        return t, w
    t_saturated = liquid_wet_bulb(t, w, pressure)
    return t_saturated, min(w, saturation_humidity_ratio(t_saturated, pressure))
