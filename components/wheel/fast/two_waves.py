"""The physical part of the ``ntu`` surrogate: a wheel as two regenerators, one for each wave.

An infinitely fast wheel is a counterflow exchanger for heat and another for water. A very slow one carries
the whole difference between its two equilibrium states. Both exchanges are known exactly. The isotherm, made
straight over the range that the wheel sweeps, gives two wave capacities that say how far each wave is from
one limit to the other. Water is carried as its latent heat, and ``heat`` is the rest of the enthalpy.
"""

import math
from typing import NamedTuple

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, inline_kernel, kernel
from desicool.components.wheel import sorption
from desicool.components.wheel.case import Case
from desicool.components.wheel.fast.regenerator import counterflow

FEATURES = 24
_VAST = 1e12  # Pa: at this pressure a humidity ratio is in proportion to its vapour pressure


class Sweep(NamedTuple):
    """The part of the isotherm between the two inlets, at their mean temperature."""

    side: float  # 1 if the process air is the wetter end, -1 if the drier, and smooth between
    uptake: float  # loading gained for each e-fold of vapour pressure
    warming: float  # e-folds of vapour pressure for each kelvin
    release: float  # heat of sorption
    c_moist: float


class Estimate(NamedTuple):
    """The exchange for each kilogram of process air, and what a unit of each correction adds to it."""

    water: float
    heat: float
    water_by_water: float
    water_by_heat: float
    heat_by_water: float
    heat_by_heat: float
    latent: float


@inline_kernel
def _above_zero(value: float, width: float) -> float:
    return 0.5 * (value + math.sqrt(value * value + width * width))


@inline_kernel
def _carried(capacity: float) -> float:
    """A regenerator's exchange over a counterflow exchanger's, given the matrix's capacity over the latter."""
    square = capacity * capacity
    return capacity / math.sqrt(math.sqrt(1.0 + square * (0.3 + square)))


@inline_kernel
def _sample(table: Doubles, position: float, t: float) -> tuple[float, float]:
    """The root of vapour pressure, to scale, and the loading."""
    vapour = sorption.humidity_at(table, position, t, _VAST)[0]
    return math.sqrt(max(vapour, 1e-40)), sorption.loading_at(table, position)[0]


@inline_kernel
def _sweep(case: Case, table: Doubles, c_matrix: float, process: float, regen: float, out: Doubles) -> Sweep:
    """Straighten the isotherm between two positions, and write six numbers for the shape that this loses."""
    t, full = 0.5 * (case.t_process + case.t_regen), table[sorption._SATURATED]
    # A swing of temperature moves the loading even between inlets at one position.
    least = full * 0.01 * math.sqrt(1.0 + (0.05 * (case.t_process - case.t_regen)) ** 2)
    half = math.sqrt(0.25 * (process - regen) ** 2 + least * least)
    dry = _above_zero(0.5 * (process + regen) - half, least)
    wet = full - _above_zero(full - 0.5 * (process + regen) - half, least)
    first, last = _sample(table, dry, t), _sample(table, wet, t)
    span, gain = last[0] - first[0], last[1] - first[1]
    # Moments of the curve about its chord, which do not depend on how the positions are spaced.
    bow = twist = spread = x_before = y_before = 0.0
    for share in (0.2, 0.4, 0.6, 0.8, 1.0):
        root, loading = _sample(table, dry + share * (wet - dry), t)
        x, y = (root - first[0]) / span, (loading - first[1]) / gain
        bow += (x + x_before) * (y - y_before)
        twist += (x * x + x * x_before + x_before * x_before) * (y - y_before)
        spread += (y * y + y * y_before + y_before * y_before) * (x - x_before)
        x_before, y_before = x, y
    vapour, _, vapour_by_t = sorption.humidity_at(table, 0.5 * (dry + wet), t, _VAST)
    low, high = sorption.enthalpy_at(table, c_matrix, dry, t), sorption.enthalpy_at(table, c_matrix, wet, t)
    release = psy.vapour_enthalpy(t) - (high[0] - low[0]) / gain
    ratio = first[0] / last[0]
    out[0], out[1], out[2], out[3] = bow, twist - bow * bow, spread - (2.0 - bow) ** 2, ratio
    out[4] = last[0] * last[0] * _VAST / (psy.MOLAR_MASS_RATIO * psy.saturation_pressure(t))
    out[5] = 1.0 - 2.5e6 / release
    uptake = gain / math.log(1.005 / (ratio * ratio + 0.005))
    return Sweep(
        0.5 * (process - regen) / half, uptake, vapour_by_t / vapour, release, 0.5 * (low[2] + high[2])
    )


@inline_kernel
def _soft_log(value: float) -> float:
    """Like a logarithm from 0.01 to 100, but bounded."""
    root = math.sqrt(math.sqrt(value))
    return (root - 1.0) / (root + 1.0)


@kernel
def estimate(case: Case, table: Doubles, c_matrix: float, features: Doubles) -> Estimate:
    """The uncorrected exchange. ``features`` describe the case in bounded numbers that have no dimension.

    They stay the same when the two streams change places, so the corrected wheel is symmetric as well.
    """
    process = sorption.position_in_air(table, case.t_process, case.w_process, case.pressure)
    regen = sorption.position_in_air(table, case.t_regen, case.w_regen, case.pressure)
    sweep = _sweep(case, table, c_matrix, process, regen, features)
    t_change, w_change = case.t_process - case.t_regen, case.w_process - case.w_regen
    w = 0.5 * (case.w_process + case.w_regen)
    cp, latent = psy.specific_heat(w), psy.vapour_enthalpy(0.5 * (case.t_process + case.t_regen))
    w += 1e-6

    gamma, regen_rate = case.gamma_process, case.gamma_process / case.gamma_regen
    for_heat = counterflow(1.0, regen_rate, case.ntu_process, case.ntu_regen)
    for_water = counterflow(
        1.0, regen_rate, case.ntu_process / case.lewis_process, case.ntu_regen / case.lewis_regen
    )
    fast_water, fast_heat = for_water * latent * w_change, for_heat * cp * t_change
    slow_water = (
        gamma * latent * (sorption.loading_at(table, process)[0] - sorption.loading_at(table, regen)[0])
    )
    slow_heat = gamma * sorption.enthalpy_at(table, c_matrix, process, case.t_process)[0]
    slow_heat -= gamma * sorption.enthalpy_at(table, c_matrix, regen, case.t_regen)[0] + slow_water

    # The capacities are the eigenvalues of the matrix's storage over the counterflow exchangers' conductance.
    stiffness = sweep.warming * w * sweep.release / cp
    storage = gamma * sweep.uptake / w
    thermal, sorbing = gamma * sweep.c_moist / (cp * for_heat), storage / for_water
    coupling = storage * stiffness / for_heat
    gap = math.sqrt((thermal - sorbing) ** 2 + coupling * (coupling + 2.0 * (thermal + sorbing)))
    second = 0.5 * (thermal + sorbing + coupling + gap)
    first = thermal * sorbing / second
    first_carried, second_carried = _carried(first), _carried(second)
    of_slow = (second_carried - first_carried) / gap
    of_fast = first_carried - of_slow * first

    side, coupled = sweep.side, stiffness / (1.0 + stiffness)
    flows = (1.0 - regen_rate) / (1.0 + regen_rate)
    process_area, regen_area = case.ntu_process, case.ntu_regen * regen_rate
    areas = (process_area - regen_area) / (process_area + regen_area)
    ntu = process_area * regen_area * (1.0 + regen_rate) / ((process_area + regen_area) * regen_rate)
    heating = sweep.warming * t_change
    heating /= math.sqrt(9.0 + heating * heating)
    wetting = 0.5 * w_change / w
    features[6], features[7] = first_carried, second_carried
    features[8], features[9] = _soft_log(first), _soft_log(second)
    features[10] = _soft_log(0.1 * ntu)
    features[11] = _soft_log(0.5 * (case.lewis_process + case.lewis_regen))
    features[12], features[13] = coupled, _soft_log(0.1 * storage * cp / (gamma * sweep.c_moist))
    features[14], features[15] = flows * side, flows * flows
    features[16], features[17] = areas * side, areas * flows
    features[18], features[19] = heating * side, heating * heating
    features[20], features[21] = wetting * side, wetting * heating
    features[22], features[23] = side * side, flows * heating

    # The corrections fade at both limits of speed, where the estimate is exact.
    room = second_carried * second / ((second + 0.5) * (1.0 + 0.25 * first * first))
    water_room = room * for_water * sorbing / (sorbing + 0.3 * first_carried + 0.1 * second_carried)
    return Estimate(
        of_fast * fast_water + of_slow * slow_water,
        of_fast * fast_heat + of_slow * slow_heat,
        water_room * latent * w_change,
        water_room * coupled * cp * t_change,
        room * for_heat * latent * w_change,
        room * for_heat * cp * t_change,
        latent,
    )
