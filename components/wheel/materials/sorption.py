"""Kernels for a desiccant in equilibrium with moist air.

``load(p, table)`` writes the wheel's material into ``TABLE_SIZE`` doubles, which the other kernels read.
Give it a part of ``work`` that starts at zero and that nothing else writes: it then returns at once unless
the material has changed. ``loading`` is in kg of water per kg of dry desiccant, enthalpies are per kg of dry
desiccant, and ``c`` is the dry matrix's heat capacity.

The isotherm is a spline in a ``position`` along it. Loading and humidity are both smooth in that position,
even where one is nearly a step in the other, so it is the best unknown for an implicit solver. Past
saturation the curve goes on as a film of free water, and it goes on a little below dry.
"""

import math

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, Record, inline_kernel, kernel, offset
from desicool.components.wheel.materials.isotherms import (
    BENDS,
    CONTROL_POINTS,
    HEAT_SCALE,
    POINTS,
    T_REFERENCE,
)

# Three rows of control points, the share of the way through them, and the distance past the spline's end.
Place = tuple[Doubles, float, float]

CUSTOM_POINTS = 32
_DRY_POINTS, _FILM_POINTS = 8, 16
_KEY, _LAST, _BEND, _SATURATED, _STEEPNESS, _FIRST_ROW = range(6)
_RH, _LOADING, _BINDING, _WETTING, _LOG_RH, _WIDTH = range(6)
_DRY_ROW = _FIRST_ROW + _WIDTH * _DRY_POINTS  # position 0
TABLE_SIZE = _DRY_ROW + _WIDTH * (POINTS + _FILM_POINTS)

_Z_FREEZING = 1.0 - T_REFERENCE / (psy.KELVIN + psy.TRIPLE_POINT)
_FUSION = 333.4e3 / HEAT_SCALE
_FUSION_FALL = 1.7  # the heat of fusion falls with temperature


@kernel
def _complete(table: Doubles, count: int) -> None:
    """Add both ends, the heat of wetting and the logarithms to the ``count`` control points."""
    rows = offset(table, _DRY_ROW)
    full, film = rows[_WIDTH * (count - 1) + _LOADING], 2e-4
    for i in range(count, count + _FILM_POINTS):
        # A film holds the surface above saturation, which limits it as dripping would. The film's heat
        # capacity draws more water, so with a slope of 0.02 or less a wheel can have several periodic states.
        row = offset(rows, _WIDTH * i)
        row[_RH], row[_LOADING], row[_BINDING] = 1.0 + film * (0.05 + film**3), full + film, 0.0
        film += min(film, 0.12)
    last = count + _FILM_POINTS - 1
    rows[_WIDTH * last + _WETTING] = table[_STEEPNESS] = 0.0
    for i in range(last - 1, -1, -1):
        row, wetter = offset(rows, _WIDTH * i), offset(rows, _WIDTH * (i + 1))
        row[_LOG_RH] = math.log(max(row[_RH], 1e-30))
        if i < count:
            # Within these limits humidity rises with loading at every temperature.
            rise = wetter[_LOG_RH] - row[_LOG_RH]
            row[_BINDING] = min(max(row[_BINDING], wetter[_BINDING] - rise), wetter[_BINDING] + 2.5 * rise)
        if 0.01 < row[_RH] < 0.8:
            slope = (wetter[_LOADING] - row[_LOADING]) / (wetter[_RH] - row[_RH])
            # A gel too is steep in dry air, but only a step rises faster than the humidity squared.
            if row[_RH] > 0.05 or slope * row[_RH] > 2.0 * row[_LOADING]:
                table[_STEEPNESS] = min(max(table[_STEEPNESS], slope / full), 8.0)
        mean = 0.5 * (row[_BINDING] + wetter[_BINDING])
        row[_WETTING] = wetter[_WETTING] + HEAT_SCALE * mean * (wetter[_LOADING] - row[_LOADING])
    for i in range(last, -1, -1):
        rows[_WIDTH * i + _WETTING] -= rows[_WETTING]
    deficit = 2e-6
    for i in range(_DRY_POINTS - 1, -1, -1):
        # A solver's overshoot below dry must meet only a gentle pull, or it rebounds.
        row = offset(table, _FIRST_ROW + _WIDTH * i)
        row[_RH], row[_LOADING] = -0.003 * deficit, rows[_LOADING] - deficit
        row[_BINDING], row[_WETTING] = rows[_BINDING], HEAT_SCALE * rows[_BINDING] * deficit
        deficit *= 3.0
    table[_LAST], table[_SATURATED] = last, count - 1


@kernel
def load(p: Record, table: Doubles) -> bool:
    """Fill ``table`` for the material of ``p``; false if a custom isotherm does not rise to saturation."""
    key = p.material
    if key == 0.0:
        for i in range(CUSTOM_POINTS):
            values = p.isotherm_rh[i] + math.e * p.isotherm_loading[i] + 1e-6 * p.isotherm_heat[i]
            key -= (1.0 + values) * math.sqrt(i + 2.0)
    if table[_KEY] == key:
        return True
    table[_KEY], count = 0.0, POINTS
    if key > 0.0:
        for column in range(3):
            start = POINTS * (3 * (int(key) - 1) + column)
            for i in range(POINTS):
                table[_DRY_ROW + _WIDTH * i + column] = CONTROL_POINTS[start + i]
    else:
        count, rh, held = 0, -1.0, -1.0
        while count < CUSTOM_POINTS and p.isotherm_rh[count] > rh and p.isotherm_loading[count] > held:
            row = offset(table, _DRY_ROW + _WIDTH * count)
            rh, held = p.isotherm_rh[count], p.isotherm_loading[count]
            row[_RH], row[_LOADING], row[_BINDING] = rh, held, p.isotherm_heat[count] / HEAT_SCALE
            count += 1
        if count < 3 or rh != 1.0 or p.isotherm_rh[0] != 0.0:
            return False
    _complete(table, count)
    table[_KEY], table[_BEND] = key, BENDS[int(p.material)]
    return True


@inline_kernel
def material_key(table: Doubles) -> float:
    """A number that changes when the material does."""
    return table[_KEY]


@inline_kernel
def steepness(table: Doubles) -> float:
    """The isotherm's greatest slope at middling humidity or in a step, up to 8; a straight line has 1."""
    return table[_STEEPNESS]


@inline_kernel
def saturated_loading(table: Doubles) -> float:
    return table[_DRY_ROW + _WIDTH * int(table[_SATURATED]) + _LOADING]


@inline_kernel
def last_position(table: Doubles) -> float:
    """Positions run from 0, which is dry, to this one, at the end of the film."""
    return table[_LAST]


@inline_kernel
def spline_rows(table: Doubles) -> tuple[Doubles, int, float, float]:
    """The rows of control points, their width, and the lowest and highest position that they reach."""
    return offset(table, _FIRST_ROW), _WIDTH, 0.5 - _DRY_POINTS, table[_LAST] - 0.500001


@inline_kernel
def _locate(table: Doubles, position: float) -> Place:
    rows, width, lowest, highest = spline_rows(table)
    inside = position if position > lowest else lowest  # also catches NaN, which must not become an index
    inside = min(inside, highest)
    first = int(inside - lowest)
    return offset(rows, width * first), inside - lowest - first, position - inside


@inline_kernel
def _spline(rows: Doubles, column: int, s: float, beyond: float) -> tuple[float, float]:
    middle = rows[column + _WIDTH]
    before, after = middle - rows[column], rows[column + 2 * _WIDTH] - middle
    slope = before + s * (after - before)
    return middle + 0.5 * ((s - 1.0) * before + s * slope) + beyond * slope, slope


@inline_kernel
def _exponential(x: float) -> float:
    """``exp`` to 1e-8 for ``|x| < 2`` and 1e-4 at 7, without the cost of a library call."""
    s = x * 0.0625
    s2 = s * s
    value = (1.0 + s) + s2 * ((0.5 + s * (1 / 6)) + s2 * ((1 / 24 + s * (1 / 120)) + s2 * (1 / 720)))
    value *= value
    value *= value
    value *= value
    return value * value


@inline_kernel
def _warmth(table: Doubles, t: float) -> tuple[float, float, float, float]:
    """``z``, its slope with temperature, ``g``, and its slope with ``z``."""
    inverse = 1.0 / (max(t, -120.0) + psy.KELVIN)
    z = 1.0 - T_REFERENCE * inverse
    bent = table[_BEND] * z
    return z, T_REFERENCE * inverse * inverse, z + bent * z, 1.0 + 2.0 * bent


@inline_kernel
def _supercooling(z: float) -> tuple[float, float]:
    """The log of water's saturation pressure over ice's, and its slope: sorbed water does not freeze."""
    below = max(_Z_FREEZING - z, 0.0)
    return below * (_FUSION - _FUSION_FALL * below), (below > 0.0) * (2.0 * _FUSION_FALL * below - _FUSION)


# The next three have no branch, so that ``pss`` can give them several nodes at once.


@inline_kernel
def loading_on(place: Place) -> tuple[float, float]:
    """``loading_at`` a place that has been located."""
    rows, s, beyond = place
    return _spline(rows, _LOADING, s, beyond)


@inline_kernel
def humidity_on(
    table: Doubles, place: Place, t: float, saturation_curve: tuple[float, float], pressure: float
) -> tuple[float, float, float]:
    """``humidity_at`` a place that has been located, given the saturation pressure at ``t`` and its slope."""
    rows, s, beyond = place
    rh, rh_slope = _spline(rows, _RH, s, beyond)
    binding, binding_slope = _spline(rows, _BINDING, s, 0.0)
    z, z_slope, g, g_slope = _warmth(table, t)
    liquid, liquid_slope = _supercooling(z)
    saturation, saturation_slope = saturation_curve
    factor = _exponential(binding * g + liquid)
    vapour = saturation * rh * factor
    by_position = saturation * rh_slope * factor + (beyond == 0.0) * (vapour * binding_slope * g)
    by_t = saturation_slope * rh * factor + vapour * (binding * g_slope + liquid_slope) * z_slope
    # Straight on below zero and near boiling, where the humidity ratio has its pole.
    held = min(max(vapour, 0.0), 0.9 * pressure)
    inverse = 1.0 / (pressure - held)
    slope = psy.MOLAR_MASS_RATIO * pressure * inverse * inverse
    return psy.MOLAR_MASS_RATIO * held * inverse + slope * (vapour - held), slope * by_position, slope * by_t


@inline_kernel
def enthalpy_on(table: Doubles, c: float, place: Place, t: float) -> tuple[float, float, float]:
    """``enthalpy_at`` a place that has been located."""
    rows, s, beyond = place
    held, held_slope = _spline(rows, _LOADING, s, beyond)
    wetting, wetting_slope = _spline(rows, _WETTING, s, beyond)
    _, z_slope, _, g_slope = _warmth(table, t)
    capacity = c + psy.CP_WATER * held
    by_position = psy.CP_WATER * t * held_slope + g_slope * wetting_slope
    return capacity * t + g_slope * wetting, by_position, capacity + 2.0 * table[_BEND] * z_slope * wetting


@inline_kernel
def loading_at(table: Doubles, position: float) -> tuple[float, float]:
    """Loading and its slope with position."""
    return loading_on(_locate(table, position))


@inline_kernel
def humidity_at(table: Doubles, position: float, t: float, pressure: float) -> tuple[float, float, float]:
    """Humidity ratio at the surface, and its slopes with position and temperature."""
    return humidity_on(table, _locate(table, position), t, psy.saturation_curve(t), pressure)


@inline_kernel
def enthalpy_at(table: Doubles, c: float, position: float, t: float) -> tuple[float, float, float]:
    """Matrix enthalpy (zero when dry at 0 °C), and its slopes with position and temperature."""
    return enthalpy_on(table, c, _locate(table, position), t)


@kernel
def position_of_loading(table: Doubles, loading: float) -> float:
    """The inverse of ``loading_at``."""
    rows, low, high = offset(table, _FIRST_ROW + _LOADING), 0, int(table[_LAST]) + _DRY_POINTS - 1
    while high - low > 1:
        middle = (low + high) >> 1
        if rows[_WIDTH * middle] + rows[_WIDTH * (middle + 1)] > 2.0 * loading:
            high = middle
        else:
            low = middle
    centre = rows[_WIDTH * (low + 1)]
    before, after = centre - rows[_WIDTH * low], rows[_WIDTH * (low + 2)] - centre
    rise = loading - centre + 0.5 * before
    inside = min(max(rise, 0.0), 0.5 * (before + after))
    slope = math.sqrt(before * before + 2.0 * (after - before) * inside)
    return low - _DRY_POINTS + 0.5 + 2.0 * inside / (before + slope) + (rise - inside) / slope


@kernel
def position_in_air(table: Doubles, t: float, w: float, pressure: float) -> float:
    """The inverse of ``humidity_at``, no further than saturation."""
    z, _, g, _ = _warmth(table, t)
    rh = psy.relative_humidity(t, w, pressure) / _exponential(_supercooling(z)[0])
    rh = min(max(rh, 1e-30), 1.0)
    target, low, high = math.log(rh), 0, int(table[_SATURATED]) + 1
    while high - low > 1:
        middle = (low + high) >> 1
        row = offset(table, _DRY_ROW + _WIDTH * middle)
        if row[_LOG_RH] + g * row[_BINDING] > target:
            high = middle
        else:
            low = middle
    position = low + 0.5
    for _ in range(30):
        rows, s, beyond = _locate(table, position)
        value, slope = _spline(rows, _RH, s, beyond)
        binding, binding_slope = _spline(rows, _BINDING, s, 0.0)
        slope += value * g * binding_slope if beyond == 0.0 else 0.0
        change = (rh * _exponential(-binding * g) - value) / slope
        position += min(max(change, -0.5), 0.5)
        if abs(change) < 1e-6:
            break
    return position


@kernel
def equilibrium_loading(table: Doubles, t: float, w: float, pressure: float) -> tuple[float, float, float]:
    """Loading in air of this state, and its slopes with ``t`` and ``w``."""
    position = position_in_air(table, t, w, pressure)
    loading, slope = loading_at(table, position)
    _, by_position, by_t = humidity_at(table, position, t, pressure)
    return loading, -slope * by_t / by_position, slope / by_position


@kernel
def matrix_enthalpy(table: Doubles, c: float, t: float, loading: float) -> tuple[float, float, float]:
    """Enthalpy of the moist matrix (Schultz eq. B.25), and its slopes with ``t`` and ``loading``."""
    position = position_of_loading(table, loading)
    enthalpy, by_position, by_t = enthalpy_at(table, c, position, t)
    return enthalpy, by_t, by_position / loading_at(table, position)[1]


@kernel
def matrix_temperature(table: Doubles, c: float, enthalpy: float, loading: float) -> float:
    """The inverse of ``matrix_enthalpy``."""
    position, t = position_of_loading(table, loading), 40.0
    for _ in range(1 if table[_BEND] == 0.0 else 4):
        value, _, slope = enthalpy_at(table, c, position, t)
        t += (enthalpy - value) / slope
    return t
