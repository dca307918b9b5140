"""The exact derivative of a revolution with the matrix's starting state, carried from node to node.

A row of slopes has one for each cell's starting loading and enthalpy. There are rows for the change of each
cell's state so far, for its change in the last step, and for the air in each lane.
"""

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import LANES, Lanes, clear, fetch, put, spread
from desicool.components.wheel.pss.grid import DAMPING, RESPONSES, Level
from desicool.components.wheel.pss.nodes import Balance, Meeting, Timing
from desicool.components.wheel.sectors import LATENT, TOTALS, Sector

_PER_LATENT = 1.0 / LATENT
# A node has three fluxes: the air's loss of water and of enthalpy, and the matrix's gain of enthalpy.
_DRYING, _GIVEN, _GAIN = range(0, RESPONSES * LANES, 4 * LANES)
# Each responds to the four things that enter the node.
_BY_LOADING, _BY_ENTHALPY, _BY_AIR_W, _BY_AIR_H = range(0, 4 * LANES, LANES)

Pair = tuple[Lanes, Lanes]


@kernel
def clear_slopes(level: Level) -> None:
    """Begin a revolution, in which nothing has changed yet."""
    clear(level.unit, 2 * level.stride)
    level.unit[level.stride] = 1.0
    clear(level.air_slopes, 2 * LANES * level.stride)
    clear(level.total_slopes, TOTALS * level.stride)
    clear(level.jacobian, 2 * level.cells * level.stride)


@inline_kernel
def _note_response(response: Doubles, direct: Pair, by_errors: Pair, errors: tuple[Lanes, ...]) -> None:
    """A flux answers to the entering air directly, and through the node to the errors of both balances."""
    by_water_error, by_heat_error = by_errors
    water_by_air_w, heat_by_loading, heat_by_air_w, heat_by_air_h = errors
    put(response, _BY_LOADING, by_water_error + by_heat_error * heat_by_loading)
    put(response, _BY_ENTHALPY, by_heat_error)
    put(response, _BY_AIR_W, direct[0] + by_water_error * water_by_air_w + by_heat_error * heat_by_air_w)
    put(response, _BY_AIR_H, direct[1] + by_heat_error * heat_by_air_h)


@inline_kernel
def note_responses(
    level: Level, sector: Sector, timing: Timing, met: Meeting, node: Balance, drying: Lanes, cooling: Lanes
) -> None:
    """Find how the fluxes of a block respond to the old state and to the entering air."""
    cp = psy.specific_heat(met.w_air - met.width * drying)
    # The enthalpy that the air gives, with the node held still.
    by_air_h = (cp * met.k_heat + psy.CP_VAPOUR * drying) / psy.specific_heat(max(met.w_air, -0.2))
    by_air_w = node.latent * met.k_mass + psy.CP_VAPOUR * cooling - by_air_h * psy.vapour_enthalpy(met.t_air)
    by_air_w *= _PER_LATENT
    stored = node.by_loading * (timing.inside - 1.0) * _PER_LATENT
    errors = timing.uptake * met.k_mass, stored, timing.weight * by_air_w, timing.weight * by_air_h

    # The node's answer to each error, with the latent heat now written in terms of the air's drying.
    heat_s = node.heat_s + node.latent * timing.inside * node.water_s
    heat_t = node.heat_t + node.latent * timing.inside * node.water_t
    drying_water = met.k_mass * (node.w_t * heat_s - node.w_s * heat_t) * node.inverse
    drying_heat = met.k_mass * (node.w_s * node.water_t - node.w_t * node.water_s) * node.inverse
    t_water, t_heat = -heat_s * node.inverse * _PER_LATENT, node.water_s * node.inverse
    given_water = node.latent * drying_water * _PER_LATENT - cp * met.k_heat * t_water
    given_heat = node.latent * drying_heat - cp * met.k_heat * t_heat

    direct, responses = (by_air_w, by_air_h), level.responses
    drying_direct = met.k_mass, spread(0.0)
    _note_response(offset(responses, _DRYING), drying_direct, (drying_water, drying_heat * LATENT), errors)
    _note_response(offset(responses, _GIVEN), direct, (given_water, given_heat), errors)
    if sector.loss != 0.0:
        gain = given_water - sector.loss * t_water, given_heat - sector.loss * t_heat
        _note_response(offset(responses, _GAIN), direct, gain, errors)


@inline_kernel
def _response(level: Level, flux: int, k: int) -> tuple[float, float, float, float]:
    response = offset(level.responses, flux + k)
    return response[_BY_LOADING], response[_BY_ENTHALPY], response[_BY_AIR_W], response[_BY_AIR_H]


@inline_kernel
def _dot(response: tuple[float, float, float, float], old: Pair, air: Pair) -> Lanes:
    return (response[0] * old[0] + response[1] * old[1]) + (response[2] * air[0] + response[3] * air[1])


@inline_kernel
def carry_slopes(level: Level, sector: Sector, k: int, cell: int, exposure: float, columns: int) -> None:
    """Pass the first ``columns`` of the slopes through the node in lane ``k``."""
    stride, width = level.stride, level.widths[cell]
    air_w, change_w = offset(level.air_slopes, 2 * k * stride), offset(level.jacobian, 2 * cell * stride)
    recent_w, unit_w = offset(level.inverse, 2 * cell * stride), offset(level.unit, stride - 2 * cell)
    air_h, change_h, recent_h = offset(air_w, stride), offset(change_w, stride), offset(recent_w, stride)
    of_drying, of_given = _response(level, _DRYING, k), _response(level, _GIVEN, k)
    for i in range(0, columns, LANES):
        air, change = (fetch(air_w, i), fetch(air_h, i)), (fetch(change_w, i), fetch(change_h, i))
        old = (
            change[0] + fetch(unit_w, i) - DAMPING * fetch(recent_w, i),
            change[1] + fetch(unit_w, i - 1) - DAMPING * fetch(recent_h, i),
        )
        drying, given = _dot(of_drying, old, air), _dot(of_given, old, air)
        gain = given if sector.loss == 0.0 else _dot(_response(level, _GAIN, k), old, air)
        put(recent_w, i, exposure * drying)
        put(recent_h, i, exposure * gain)
        put(change_w, i, change[0] + exposure * drying)
        put(change_h, i, change[1] + exposure * gain)
        put(air_w, i, air[0] - width * drying)
        put(air_h, i, air[1] - width * given)


@inline_kernel
def add_outlet_slopes(level: Level, which: int, k: int, duration: float) -> None:
    """Add the slopes of the air that leaves lane ``k`` to those of a part's totals, and clear them."""
    totals, air = (
        offset(level.total_slopes, which * level.stride),
        offset(level.air_slopes, 2 * k * level.stride),
    )
    for i in range(0, 2 * level.stride, LANES):
        put(totals, i, fetch(totals, i) - duration * fetch(air, i))
        put(air, i, spread(0.0))
