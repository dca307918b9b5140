"""The water and heat balances of a node, for a block of nodes at once.

In a cell, for one step, the matrix's state half way through meets the air's state half way along: that is a
node. Its unknowns are the isotherm position and the temperature there, and a suffix ``_s`` or ``_t`` marks a
slope with one of them. ``drying`` and ``cooling`` are the air's loss of humidity and temperature per unit
depth.
"""

from typing import NamedTuple

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import (
    LANES,
    Lanes,
    Mask,
    any_lane,
    fetch,
    lane,
    put,
    rows_at,
    spread,
    where,
    with_lane,
)
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.grid import NODE_BLOCK, POSITION, PROPERTIES, PROPERTY_BLOCK, T_NODE
from desicool.components.wheel.sectors import Sector

# The properties of a block: where they were found, then loading, surface humidity and enthalpy with their
# slopes.
_POSITION, _T, _LOADING, _LOADING_S, _W, _W_S, _W_T, _H, _H_S, _H_T = range(0, PROPERTY_BLOCK, LANES)
_MOST_TRIES, _BOLD_TRIES = 100, 4

Block = tuple[Doubles, Doubles]  # its nodes and their properties


class Medium(NamedTuple):
    """What a node's properties depend on."""

    table: Doubles
    c_matrix: float
    pressure: float


class Timing(NamedTuple):
    """Each lane's step."""

    duration: Lanes
    exposure: Lanes  # air that passes each kg of desiccant in the step
    weight: Lanes  # and between the old state and the node
    uptake: Lanes  # the surface loading's change per unit of drying
    inside: Lanes  # the mean loading's change over the surface's


class Meeting(NamedTuple):
    """The air that enters a cell, and the matrix that it finds."""

    t_air: Lanes
    w_air: Lanes
    loading: Lanes
    enthalpy: Lanes
    width: Lanes
    k_mass: Lanes
    k_heat: Lanes


class Balance(NamedTuple):
    """Both balances at a trial point, their slopes, and Newton's correction to that point."""

    position: Lanes
    t: Lanes
    move: Lanes
    warming: Lanes
    drying: Lanes
    cooling: Lanes
    heat_error: Lanes
    water_s: Lanes
    water_t: Lanes
    heat_s: Lanes
    heat_t: Lanes
    inverse: Lanes  # of their determinant
    w_s: Lanes
    w_t: Lanes
    latent: Lanes  # enthalpy of the vapour that is taken up
    by_loading: Lanes  # slope of the matrix's enthalpy, where diffusion lags


@inline_kernel
def keep(nodes: Doubles, chosen: Mask, position: Lanes, t: Lanes) -> None:
    """Store the chosen lanes of a block of nodes."""
    put(nodes, POSITION, where(chosen, position, fetch(nodes, POSITION)))
    put(nodes, T_NODE, where(chosen, t, fetch(nodes, T_NODE)))


@inline_kernel
def _saturation_curve(t: Lanes) -> tuple[Lanes, Lanes]:
    """``psy.saturation_curve`` in each lane, from its table of a quintic for each kelvin."""
    c, s = rows_at(psy._SATURATION, 6, min(max(0.0, t - psy._T_FIRST), psy._INTERVALS - 1e-9))
    s2 = s * s
    pressure = c[0] + s * c[1] + s2 * (c[2] + s * c[3] + s2 * (c[4] + s * c[5]))
    return pressure, c[1] + 2.0 * s * c[2] + s2 * (3.0 * c[3] + 4.0 * s * c[4] + 5.0 * s2 * c[5])


@kernel
def look_up(medium: Medium, nodes: Doubles, blocks: int, near: float, properties: Doubles) -> None:
    """Find the properties of these blocks of nodes, unless they are there for a point within ``near``."""
    table, c_matrix, pressure = medium
    rows, width, lowest, highest = sorption.spline_rows(table)
    for block in range(blocks):
        node, at = offset(nodes, NODE_BLOCK * block), offset(properties, PROPERTY_BLOCK * block)
        position, t = fetch(node, POSITION), fetch(node, T_NODE)
        if not any_lane(~(abs(position - fetch(at, _POSITION)) + abs(t - fetch(at, _T)) < near)):
            continue
        inside = min(max(lowest, position), highest)  # in this order NaN cannot become an index
        found, share = rows_at(rows, width, inside - lowest)
        place = found, share, position - inside
        loading = sorption.loading_on(place)
        humidity = sorption.humidity_on(table, place, t, _saturation_curve(t), pressure)
        enthalpy = sorption.enthalpy_on(table, c_matrix, place, t)
        values = (position, t) + loading + humidity + enthalpy  # noqa: RUF005 (numba cannot unpack here)
        for index in range(PROPERTIES):
            put(at, index * LANES, values[index])


@kernel
def _mean_enthalpy(medium: Medium, t: Lanes, loading: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """``sorption.matrix_enthalpy`` in each lane."""
    enthalpy = by_t = by_loading = t
    for k in range(LANES):
        found = sorption.matrix_enthalpy(medium.table, medium.c_matrix, lane(t, k), lane(loading, k))
        enthalpy, by_t = with_lane(enthalpy, k, found[0]), with_lane(by_t, k, found[1])
        by_loading = with_lane(by_loading, k, found[2])
    return enthalpy, by_t, by_loading


@inline_kernel
def _balance(medium: Medium, sector: Sector, timing: Timing, met: Meeting, at: Doubles) -> Balance:
    """The balances at the point whose properties are ``at``."""
    t, loading, loading_s = fetch(at, _T), fetch(at, _LOADING), fetch(at, _LOADING_S)
    w_s, w_t = fetch(at, _W_S), fetch(at, _W_T)
    taken, taken_s = timing.inside * (loading - met.loading), timing.inside * loading_s
    h, h_s, h_t, by_loading = fetch(at, _H), fetch(at, _H_S), fetch(at, _H_T), spread(0.0)
    if sector.lag > 0.0:  # the enthalpy is that of the mean loading, which lags the surface's
        h, h_t, by_loading = _mean_enthalpy(medium, t, met.loading + taken)
        h_s = by_loading * taken_s
    drying, cooling = met.k_mass * (met.w_air - fetch(at, _W)), met.k_heat * (met.t_air - t)

    # Water: the old loading and what the air loses make the node's loading.
    water_error = met.loading - loading + timing.uptake * drying
    water_s, water_t = loading_s + timing.uptake * met.k_mass * w_s, timing.uptake * met.k_mass * w_t

    # Heat: with the latent heat written in terms of loading, this balance is nearly linear.
    cp = psy.specific_heat(max(met.w_air, -0.2))
    latent = psy.vapour_enthalpy(met.t_air) - psy.CP_VAPOUR * met.width * cooling
    heat_error = met.enthalpy - h + timing.weight * (sector.sun - sector.loss * t)
    heat_error += timing.weight * cp * cooling + latent * taken
    heat_s = h_s - latent * taken_s
    heat_t = h_t + timing.weight * sector.loss
    heat_t += met.k_heat * (timing.weight * cp - psy.CP_VAPOUR * met.width * taken)

    inverse = 1.0 / (water_s * heat_t - water_t * heat_s)
    move = (heat_t * water_error - water_t * heat_error) * inverse
    warming = (water_s * heat_error - heat_s * water_error) * inverse
    return Balance(
        fetch(at, _POSITION), t, move, warming, drying, cooling, heat_error,
        water_s, water_t, heat_s, heat_t, inverse, w_s, w_t, latent, by_loading,
    )  # fmt: skip


@inline_kernel
def _bracketed(node: Balance, tolerance: float, low: Lanes, high: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """A move for a corner of the isotherm: first balance the heat, then close in between two positions."""
    balanced = ~(abs(node.heat_error) > 1e-3 * tolerance * node.heat_t)
    low = where(balanced & (node.move > 0.0), node.position, low)
    high = where(balanced & ~(node.move > 0.0), node.position, high)
    move = min(max(node.move, 0.7 * (low - node.position)), 0.7 * (high - node.position))
    return balanced * move, low, high


@inline_kernel
def _within_reach(table: Doubles, position: Lanes, move: Lanes, reach: Lanes) -> tuple[Lanes, Lanes]:
    """The move cut to ``reach``, and the next reach, which grows past the isotherm's ends."""
    outside = ~((position > 0.0) & (position < sorption.last_position(table)))
    return min(max(move, -reach), reach), where(outside & (abs(move) > reach), 8.0 * reach, reach)


@inline_kernel
def settle(
    medium: Medium, sector: Sector, timing: Timing, met: Meeting, active: Mask, tolerance: float, block: Block
) -> Balance:
    """Newton's method from the block's properties, until every active lane is within ``tolerance``."""
    nodes, properties = block
    low, high, reach, tries = spread(-1e30), spread(1e30), spread(16.0), 0
    while True:
        node, tries = _balance(medium, sector, timing, met, properties), tries + 1
        unsettled = active & (abs(node.warming) + abs(node.move) > tolerance)
        if not any_lane(unsettled) or tries == _MOST_TRIES:
            return node
        move = node.move
        if tries > _BOLD_TRIES:
            move, low, high = _bracketed(node, tolerance, low, high)
        move, reach = _within_reach(medium.table, node.position, move, reach)
        warming = (node.heat_error - node.heat_s * move) / node.heat_t
        keep(nodes, unsettled, node.position + move, node.t + warming)
        look_up(medium, nodes, 1, 0.0, properties)


@inline_kernel
def fluxes(met: Meeting, node: Balance) -> tuple[Lanes, Lanes]:
    """Drying and cooling at the corrected point."""
    drying = node.drying - (met.k_mass * node.w_s * node.move + met.k_mass * node.w_t * node.warming)
    return drying, node.cooling - met.k_heat * node.warming
