"""The problem that ``pss`` solves for one matrix, and its grids.

Cell and step counts are real numbers: a fraction is one narrow last cell, which is born with no width. The
answer therefore has no jump as the grid adapts. Each level halves every cell and step of the one before.
"""

import math
from typing import NamedTuple

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import LANES, padded
from desicool.components.wheel.sectors import KELVIN_PER_HUMIDITY, PROCESS, PURGE, TOTALS, Problem, Sector

LOADING, ENTHALPY = range(2)  # of each cell in a state
# A block holds the nodes that are solved together, one in each lane: their isotherm positions and
# temperatures.
POSITION, T_NODE, NODE_BLOCK = range(0, 3 * LANES, LANES)
PROPERTIES, RESPONSES = 10, 12  # numbers for each node; see nodes.py and slopes.py
PROPERTY_BLOCK = PROPERTIES * LANES
DRIFT, KEPT_PRESSURE, KEPT_C_MATRIX = range(3)  # a level's notes
# The midpoint rule rings behind a sharp front. Leaning this far on the last step stops that, at second order.
DAMPING = 1.0 / 16.0

_MOST_CELLS, _MOST_STEPS = 23.0, 36.0  # on the coarsest level; steps in each sector
_STRIP = LANES / 2.0  # the steps of the coarsest level that fill one strip on the next
_MOST_KEPT = 3000  # a level with room for no more nodes than this keeps their properties
_HEADER = 2 * LANES  # the notes and the totals
_VECTORS = 11 + 2 * LANES + TOTALS  # arrays of ``stride`` doubles


class GridPlan(NamedTuple):
    """The coarsest grid. Steps grow geometrically, by ``exp(stretch)`` over a sector."""

    cells: float
    steps_process: float
    steps_regen: float
    stretch_process: float
    stretch_regen: float
    purge_end: float  # in steps
    taper: float  # the share by which the last regeneration steps are shortened, and the first lengthened
    front: float  # the depth at which the cells are narrowest
    focus: float  # they widen beyond 1 / focus from there; 0 for equal cells


class Part(NamedTuple):
    """The steps of the purge, the process or the regeneration air.

    They are solved in strips of ``LANES`` steps. Each lane runs one cell behind the lane before, which has
    then just finished with that cell. A strip so spans ``cells + LANES - 1`` blocks, and shares those at its
    ends with the next strips, which have the other lanes.
    """

    first: int
    steps: int
    block: int  # its first block


class Level(NamedTuple):
    """One grid and its part of the work array. Unknowns are each cell's loading and enthalpy, in turn."""

    cells: int
    purge_end: int  # the steps at which the three parts of a revolution end
    process_end: int
    steps: int
    stride: int
    size: int
    blocks: int
    keeps: bool
    notes: Doubles  # the kelvins by which the Jacobian is out of date, and what the kept properties are for
    totals: Doubles
    widths: Doubles
    state: Doubles  # at the start of the process sector
    change: Doubles  # of the state in one revolution
    recent: Doubles  # and in the last step
    move: Doubles  # Newton's step
    last_move: Doubles
    start: Doubles  # the state before this solve
    transfer: Doubles  # conductances for mass and heat in the current sector
    latest: Doubles  # each cell's isotherm position and temperature in the last step
    unit: Doubles  # zeros about a single one: a window on it is a row of the identity
    air_slopes: Doubles  # slopes are with the state, a row of ``stride`` for each quantity
    total_slopes: Doubles
    jacobian: Doubles  # the slopes of ``change``
    inverse: Doubles  # of the Jacobian; during a sweep, the slopes of ``recent``
    responses: Doubles  # of the current block
    nodes: Doubles  # blocks of nodes, each in the middle of a cell and a step
    properties: Doubles  # of every block if the level keeps them, else of the current strip
    durations: Doubles
    outlets: Doubles  # temperature and humidity at each step


@inline_kernel
def _time_grid(sector: Sector, c_matrix: float, density: float, by_angle: bool) -> tuple[float, float]:
    # The matrix answers to a new stream in a time that goes with gamma and the heat capacity, over NTU.
    first = sector.gamma * (c_matrix + 500.0) * 2e-4 * (1.0 + 200.0 / sector.ntu)
    stretch = math.log1p(1.0 / first)
    if by_angle:  # the quick first wave hardly moves the mean outlets, but shows in a profile
        stretch, density = stretch + 3.0, 1.5 * density
    return min(max(density * (2.4 + stretch), 2.0), _MOST_STEPS), stretch


@kernel
def plan_grid(problem: Problem, by_angle: bool, stepped: bool) -> GridPlan:
    """The coarsest grid: finer for more transfer units and for inlets further apart.

    The constants only set the cost: levels are added until they agree. ``by_angle`` refines the start of
    each sector. A ``stepped`` isotherm gets a level more, so its coarsest grid has fewer steps.
    """
    process, regen = problem.process, problem.regen
    ntu = max(max(process.ntu, process.ntu_mass), max(regen.ntu, regen.ntu_mass))
    swing = (
        abs(process.t - regen.t) + KELVIN_PER_HUMIDITY * abs(process.w - regen.w) + regen.sun / psy.CP_DRY_AIR
    )
    effort = min(max(swing / 50.0, 0.2), 3.0) ** 0.44
    cells = min(max(1.1 * effort * ntu**0.56, 2.0), _MOST_CELLS)
    density = 1.17 * math.sqrt(cells * effort)
    steps_process, stretch_process = _time_grid(process, problem.c_matrix, density, by_angle)
    steps_regen, stretch_regen = _time_grid(regen, problem.c_matrix, density, by_angle)
    purge_end = taper = 0.0
    if stepped:
        # Cells dry out abruptly, and the overshoot of those that do so last is carried into the next sector.
        cells, taper, stretch_process = max(cells, 4.0), 0.9, stretch_process + 1.2
        steps_process, steps_regen = max(0.6 * steps_process, _STRIP), max(0.75 * steps_regen, _STRIP)
    else:
        # An unheated wheel is smooth enough for two cells and one strip a sector, which saves a third.
        smooth = min(max(min(2.5 * (3.0 - cells), 7.5 - max(steps_process, steps_regen)), 0.0), 1.0)
        cells -= smooth * (cells - 2.0)
        steps_process -= smooth * max(steps_process - _STRIP, 0.0)
        steps_regen -= smooth * max(steps_regen - _STRIP, 0.0)
        stretch_regen *= 1.0 - 0.3 * smooth
    if problem.purge > 0.0:
        purge_end = steps_process * math.log1p(problem.purge * math.expm1(stretch_process)) / stretch_process
    return GridPlan(
        cells, steps_process, steps_regen, stretch_process, stretch_regen, purge_end, taper, 0.0, 0.0
    )


@inline_kernel
def level_size(cells: float, steps: float) -> float:
    """Doubles enough for a level of this many cells and steps."""
    stride, nodes = 2.0 * cells + LANES, cells * (steps + 3.0 * LANES) + LANES * LANES
    by_node = 2.0 * nodes + PROPERTIES * min(nodes, _MOST_KEPT) + RESPONSES * LANES
    return _HEADER + (_VECTORS + 4.0 * cells) * stride + by_node + 3.0 * steps + LANES


@inline_kernel
def _blocks(cells: int, steps: int) -> int:
    return (steps + LANES - 1) // LANES * cells


@inline_kernel
def _take(memory: Doubles, used: int, count: int) -> tuple[Doubles, int]:
    return offset(memory, used), used + count


@kernel
def level_at(plan: GridPlan, split: int, memory: Doubles) -> Level:
    """The level whose cells and steps are those of ``plan``, each cut in ``split``."""
    cells, purge_end = split * math.ceil(plan.cells), split * math.ceil(plan.purge_end)
    process_end = purge_end + split * math.ceil(plan.steps_process - plan.purge_end)
    steps = process_end + split * math.ceil(plan.steps_regen)
    stride = padded(2 * cells)
    blocks = _blocks(cells, purge_end) + _blocks(cells, process_end - purge_end)
    blocks += _blocks(cells, steps - process_end) + LANES - 1
    keeps = blocks * LANES <= _MOST_KEPT

    notes, totals, used = memory, offset(memory, _HEADER - TOTALS), _HEADER
    widths, used = _take(memory, used, stride)
    state, used = _take(memory, used, stride)
    change, used = _take(memory, used, stride)
    recent, used = _take(memory, used, stride)
    move, used = _take(memory, used, stride)
    last_move, used = _take(memory, used, stride)
    start, used = _take(memory, used, stride)
    transfer, used = _take(memory, used, stride)
    latest, used = _take(memory, used, stride)
    unit, used = _take(memory, used, 2 * stride)
    air_slopes, used = _take(memory, used, 2 * LANES * stride)
    total_slopes, used = _take(memory, used, TOTALS * stride)
    jacobian, used = _take(memory, used, 2 * cells * stride)
    inverse, used = _take(memory, used, 2 * cells * stride)
    responses, used = _take(memory, used, RESPONSES * LANES)
    nodes, used = _take(memory, used, NODE_BLOCK * blocks)
    properties, used = _take(memory, used, PROPERTY_BLOCK * (blocks if keeps else cells + LANES - 1))
    durations, used = _take(memory, used, steps)
    outlets, used = _take(memory, used, 2 * steps)
    size = padded(used)
    return Level(
        cells, purge_end, process_end, steps, stride, size, blocks, keeps, notes, totals,
        widths, state, change, recent, move, last_move, start, transfer, latest,
        unit, air_slopes, total_slopes, jacobian, inverse, responses, nodes, properties, durations, outlets,
    )  # fmt: skip


@inline_kernel
def part_of(level: Level, which: int) -> Part:
    """The part that is ``PURGE``, ``PROCESS`` or ``REGEN``."""
    purge, process = level.purge_end, level.process_end - level.purge_end
    if which == PURGE:
        return Part(0, purge, 0)
    if which == PROCESS:
        return Part(purge, process, _blocks(level.cells, purge))
    before = _blocks(level.cells, purge) + _blocks(level.cells, process)
    return Part(level.process_end, level.steps - level.process_end, before)


@inline_kernel
def first_block(level: Level, part: Part, step: int) -> int:
    """The block that has the first node of a part's ``step``; the rest follow in the air's direction."""
    return part.block + step // LANES * level.cells + step % LANES


@kernel
def _divide(sizes: Doubles, start: float, end: float, whole: float, stretch: float, split: int) -> None:
    """Sizes of the pieces from ``start`` to ``end``, of a geometric grid of ``whole`` that sums to one."""
    rate = stretch / whole
    size, piece = math.exp(rate * start) / math.expm1(stretch), 0
    growth = math.expm1(rate / split)
    for coarse in range(math.ceil(end - start)):
        if end - start - coarse < 1.0:
            growth = math.expm1(rate * (end - start - coarse) / split)
        for _ in range(split):
            sizes[piece] = size * growth
            size += size * growth
            piece += 1


@kernel
def _gather_cells(level: Level, front: float, focus: float) -> None:
    """Move the cells' edges towards ``front``, by a hyperbolic sine."""
    before, after = math.asinh(focus * front), math.asinh(focus * (1.0 - front))
    angle, edge = -before, -focus * front
    for cell in range(level.cells):
        angle += (before + after) * level.widths[cell]
        last, edge = edge, math.sinh(angle)
        level.widths[cell] = max(edge - last, 0.0) / focus


@inline_kernel
def _taper(durations: Doubles, count: int, taper: float) -> None:
    elapsed = 0.0
    for step in range(count):
        duration = durations[step]
        durations[step] *= 1.0 + taper * (1.0 - 2.0 * elapsed - duration)
        elapsed += duration


@kernel
def lay_out(level: Level, plan: GridPlan, split: int) -> None:
    """Set the cell widths and step durations."""
    whole = level.cells - split
    for cell in range(level.cells):
        level.widths[cell] = (1.0 if cell < whole else plan.cells - whole // split) / (plan.cells * split)
    if plan.focus > 0.0:
        _gather_cells(level, plan.front, plan.focus)
    process, stretch = plan.steps_process, plan.stretch_process
    if level.purge_end:
        _divide(level.durations, 0.0, plan.purge_end, process, stretch, split)
    _divide(offset(level.durations, level.purge_end), plan.purge_end, process, process, stretch, split)
    regen = offset(level.durations, level.process_end)
    _divide(regen, 0.0, plan.steps_regen, plan.steps_regen, plan.stretch_regen, split)
    if plan.taper > 0.0:
        _taper(regen, level.steps - level.process_end, plan.taper)
