"""One revolution of the wheel by the box scheme.

What the air loses the matrix gains, so water and energy are conserved on any grid. A node needs the air from
the cell before and the matrix from the step before, so the nodes on a diagonal of the grid can be solved
together: each lane holds the air of one step, and the cells are passed from lane to lane.
"""

from typing import NamedTuple

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import (
    LANES,
    Lanes,
    clear,
    fetch,
    lane,
    lane_numbers,
    shift_in,
    spread,
)
from desicool.components.wheel.pss import nodes
from desicool.components.wheel.pss.grid import (
    DAMPING,
    ENTHALPY,
    KEPT_C_MATRIX,
    KEPT_PRESSURE,
    LOADING,
    NODE_BLOCK,
    PROPERTY_BLOCK,
    Level,
    Part,
    first_block,
    part_of,
)
from desicool.components.wheel.pss.nodes import Medium, Meeting, Timing
from desicool.components.wheel.pss.slopes import add_outlet_slopes, carry_slopes, clear_slopes, note_responses
from desicool.components.wheel.sectors import (
    HEAT,
    LATENT,
    PROCESS,
    PURGE,
    REGEN,
    TOTALS,
    WATER,
    Problem,
    Sector,
    conductance,
)

_PER_LATENT = 1.0 / LATENT

Pair = tuple[Lanes, Lanes]


class Effort(NamedTuple):
    """How a revolution is to be solved."""

    tolerance: float  # for the last correction of each node
    near: float  # properties are reused within this distance of where they were found
    slopes: bool  # also find the derivatives with the starting state
    fresh: bool  # start each node from the last step, not from the last revolution


class Cells(NamedTuple):
    """The cell in each lane. Each pair is as in ``Level``."""

    width: Lanes
    transfer: Pair
    state: Pair
    change: Pair
    recent: Pair
    latest: Pair


@inline_kernel
def _shift_pair(values: Doubles, cell: int, pair: Pair) -> Pair:
    return shift_in(values[2 * cell], pair[0]), shift_in(values[2 * cell + 1], pair[1])


@inline_kernel
def _pass_on(level: Level, entering: int, cells: Cells) -> Cells:
    """Each cell goes to the next lane, and another enters the first."""
    return Cells(
        shift_in(level.widths[entering], cells.width),
        _shift_pair(level.transfer, entering, cells.transfer),
        _shift_pair(level.state, entering, cells.state),
        _shift_pair(level.change, entering, cells.change),
        _shift_pair(level.recent, entering, cells.recent),
        _shift_pair(level.latest, entering, cells.latest),
    )


@inline_kernel
def _keep_pair(values: Doubles, cell: int, pair: Pair, k: int) -> None:
    values[2 * cell], values[2 * cell + 1] = lane(pair[0], k), lane(pair[1], k)


@inline_kernel
def _keep(level: Level, cell: int, cells: Cells, k: int) -> None:
    """Keep the cell that leaves lane ``k`` for the next strip."""
    _keep_pair(level.change, cell, cells.change, k)
    _keep_pair(level.recent, cell, cells.recent, k)
    _keep_pair(level.latest, cell, cells.latest, k)


@inline_kernel
def _cell_at(level: Level, which: int, passed: int) -> int:
    """The cell that the air meets after it has passed so many."""
    return level.cells - 1 - passed if which == REGEN else passed


@inline_kernel
def _timing(level: Level, sector: Sector, part: Part, step: int) -> Timing:
    """The strip that starts at a part's ``step``."""
    duration = (lane_numbers() < float(part.steps - step)) * fetch(level.durations, part.first + step)
    exposure = duration / sector.gamma
    before = level.durations[part.first + step - 1] / sector.gamma if step else 0.0
    weight = DAMPING * shift_in(before, exposure) + 0.5 * exposure
    uptake = weight + sector.lag
    return Timing(duration, exposure, weight, uptake, weight / uptake if sector.lag > 0.0 else spread(1.0))


@inline_kernel
def _meeting(t_air: Lanes, w_air: Lanes, cells: Cells) -> Meeting:
    loading = cells.state[LOADING] + cells.change[LOADING] - DAMPING * cells.recent[LOADING]
    enthalpy = cells.state[ENTHALPY] + cells.change[ENTHALPY] - DAMPING * cells.recent[ENTHALPY]
    k_mass, k_heat = cells.transfer
    return Meeting(t_air, w_air, loading, LATENT * enthalpy, cells.width, k_mass, k_heat)


@inline_kernel
def _after_step(cells: Cells, wetting: Lanes, heating: Lanes, node: Pair) -> Cells:
    change = cells.change[LOADING] + wetting, cells.change[ENTHALPY] + heating
    return Cells(cells.width, cells.transfer, cells.state, change, (wetting, heating), node)


@inline_kernel
def _exchange(sector: Sector, met: Meeting, t: Lanes, drying: Lanes, cooling: Lanes) -> tuple[Lanes, Lanes]:
    """The enthalpy that the air gives per unit depth, and that a matrix at ``t`` gains with any sun."""
    cp = psy.specific_heat(met.w_air - met.width * drying)
    given = (cp * cooling + psy.vapour_enthalpy(met.t_air) * drying) * _PER_LATENT
    return given, given + (sector.sun - sector.loss * t) * _PER_LATENT


@inline_kernel
def _carry(
    level: Level, sector: Sector, which: int, diagonal: int, lanes: tuple[int, int], exposure: Lanes
) -> None:
    """Pass the slopes through each node of a block."""
    for k in range(lanes[0], lanes[1] + 1):
        cell = _cell_at(level, which, diagonal - k)
        # Until the air turns round, a cell depends only on itself and those upstream.
        columns = level.stride if which == REGEN else 2 * cell + 2
        carry_slopes(level, sector, k, cell, lane(exposure, k), columns)


@inline_kernel
def _add_up(level: Level, which: int, steps: range, duration: Lanes, air: Pair, lost: Pair) -> None:
    """Keep the air that leaves each lane, and add what it has lost to the totals."""
    for k, step in enumerate(steps):
        _keep_pair(level.outlets, step, air, k)
        level.totals[which + WATER] += lane(duration, k) * lane(lost[WATER], k)
        level.totals[which + HEAT] += lane(duration, k) * lane(lost[HEAT], k)


@inline_kernel
def _pass_strip(medium: Medium, sector: Sector, level: Level, which: int, step: int, effort: Effort) -> float:
    """Take every cell through the strip that starts at a part's ``step``; gives its squared corrections."""
    part = part_of(level, which)
    timing, count = _timing(level, sector, part, step), min(part.steps - step, LANES)
    block, diagonals = first_block(level, part, step), level.cells + count - 1
    kept = offset(level.nodes, NODE_BLOCK * block)
    properties = offset(level.properties, PROPERTY_BLOCK * block if level.keeps else 0)
    if not (effort.fresh or level.keeps):
        nodes.look_up(medium, kept, diagonals, 0.0, properties)
    t_air, w_air, zero = spread(sector.t), spread(sector.w), spread(0.0)
    cells = Cells(zero, (zero, zero), (zero, zero), (zero, zero), (zero, zero), (zero, zero))
    water = heat = squares = zero

    for diagonal in range(diagonals):
        cells = _pass_on(level, _cell_at(level, which, min(diagonal, level.cells - 1)), cells)
        first, last = max(diagonal - level.cells + 1, 0), min(diagonal, count - 1)  # the lanes with a cell
        active = (lane_numbers() > first - 0.5) & (lane_numbers() < last + 0.5)

        # The node at which this air and this matrix balance.
        if effort.fresh:
            nodes.keep(kept, active, cells.latest[0], cells.latest[1])
            nodes.look_up(medium, kept, 1, 0.0, properties)
        met = _meeting(t_air, w_air, cells)
        node = nodes.settle(medium, sector, timing, met, active, effort.tolerance, (kept, properties))
        position, t = node.position + node.move, node.t + node.warming
        nodes.keep(kept, active, position, t)
        correction = abs(node.warming) + abs(node.move)
        squares += active * (correction * correction * met.width)

        # What the air loses there, and the matrix gains.
        drying, cooling = nodes.fluxes(met, node)
        drying, cooling = active * drying, active * cooling
        given, gain = _exchange(sector, met, active * t, drying, cooling)
        t_air, w_air = t_air - met.width * cooling, w_air - met.width * drying
        water, heat = water + met.width * drying, heat + met.width * given
        cells = _after_step(cells, timing.exposure * drying, timing.exposure * gain, (position, t))
        if last == count - 1:
            _keep(level, _cell_at(level, which, diagonal - last), cells, last)

        if effort.slopes:
            note_responses(level, sector, timing, met, node, drying, cooling)
            _carry(level, sector, which, diagonal, (first, last), timing.exposure)
        kept, properties = offset(kept, NODE_BLOCK), offset(properties, PROPERTY_BLOCK)

    steps, mean_square = range(part.first + step, part.first + step + count), 0.0
    _add_up(level, which, steps, timing.duration, (t_air, w_air), (water, heat))
    for k in range(count):
        mean_square += lane(timing.duration * squares, k)
        if effort.slopes:
            add_outlet_slopes(level, which, k, lane(timing.duration, k))
    return mean_square


@kernel
def _enter(level: Level, sector: Sector, slopes: bool) -> None:
    """Begin a part of the revolution. Its first step has none before it to lean on."""
    clear(level.recent, level.stride)
    clear(level.inverse, 2 * level.cells * level.stride if slopes else 0)
    for cell in range(level.cells):
        level.transfer[2 * cell] = conductance(sector.ntu_mass, level.widths[cell])
        level.transfer[2 * cell + 1] = conductance(sector.ntu, level.widths[cell])


@kernel
def sweep(problem: Problem, table: Doubles, level: Level, effort: Effort) -> float:
    """Turn the wheel once from ``level.state``; gives the mean square of its last corrections, in K²."""
    clear(level.change, level.stride)
    clear(level.totals, TOTALS)
    if effort.slopes:
        clear_slopes(level)
    medium, mean_square = Medium(table, problem.c_matrix, problem.pressure), 0.0
    same = level.notes[KEPT_PRESSURE] == medium.pressure and level.notes[KEPT_C_MATRIX] == medium.c_matrix
    level.notes[KEPT_PRESSURE], level.notes[KEPT_C_MATRIX] = medium.pressure, medium.c_matrix
    if level.keeps and not effort.fresh:
        nodes.look_up(medium, level.nodes, level.blocks, effort.near if same else 0.0, level.properties)

    for which in range(PURGE if level.purge_end else PROCESS, TOTALS, 2):
        sector = problem.regen if which == REGEN else problem.process
        _enter(level, sector, effort.slopes)
        for step in range(0, part_of(level, which).steps, LANES):
            mean_square += _pass_strip(medium, sector, level, which, step, effort)
    return mean_square
