"""One matrix at periodic steady state: finer and finer grids, extrapolated until they agree."""

from desicool.components.core.jit import (
    NOT_CONVERGED,
    OK,
    OUT_OF_RANGE,
    Doubles,
    inline_kernel,
    kernel,
    offset,
)
from desicool.components.core.lanes import padded
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.front import focused, has_step, pilot_plan
from desicool.components.wheel.pss.grid import (
    DRIFT,
    KEPT_PRESSURE,
    GridPlan,
    Level,
    lay_out,
    level_at,
    level_size,
    plan_grid,
)
from desicool.components.wheel.pss.newton import STALE, flooding, solve
from desicool.components.wheel.pss.starts import resume, start_cold, start_from
from desicool.components.wheel.sectors import HEAT, KELVIN_PER_HUMIDITY, TOTALS, Problem, Sector

# The head of a matrix's memory. HELD counts the levels that hold a solution; 0 asks for a cold start.
HELD, _STATUS, _FINEST, _SPLIT, RESULT = range(5)
_ESTIMATE = RESULT + TOTALS
_COARSER = _ESTIMATE + TOTALS
_PLAN = _COARSER + TOTALS
_SHAPE = _PLAN + len(
    GridPlan._fields
)  # the coarsest level's cells, and the steps at which its three parts end
_LAST_PROCESS = _SHAPE + 4  # the last problem, from here on
_LAST_REGEN = _LAST_PROCESS + len(Sector._fields)
_LAST_C_MATRIX, _LAST_PRESSURE, _LAST_PURGE, _LAST_MATERIAL, _HEAD = range(
    _LAST_REGEN + len(Sector._fields), _LAST_REGEN + len(Sector._fields) + 5
)
_LEVELS = padded(_HEAD)
_MOST_LEVELS = 5
# A level is tried from its last solution, then from the coarser level, then from cold with ever more caution.
_FROM_LAST, _FROM_COARSER = range(2)
_CAUTION = (1.0, 1.0, 3.0, 7.0, 20.0)
# Kelvins that count as no change. Another iteration would magnify a platform's last bit to the eighth digit.
_ROUNDING = 1e-10
_FAR = 12.0  # kelvins from the last problem, beyond which a cold start is the quicker
# Changes from one estimate to the next, in units of 0.05 K or 0.02 g/kg. The error left is about a fifth.
_ENOUGH, _DOUBTFUL = 2.0, 10.0
# Free water in kg/kg. A matrix that holds more would freeze or drip.
_FLOODED, _ICED_UP = 0.05, 0.5


@inline_kernel
def _note(value: float, kept: Doubles, slot: int, kelvin_per_unit: float = 0.0) -> float:
    """Keep ``value``, and give its distance from the one before; with no scale, 1% counts as 0.3 K."""
    last, kept[slot] = kept[slot], value
    return abs(value - last) * (kelvin_per_unit or 60.0 / (abs(value) + abs(last) + 1e-300))


@kernel
def _note_sector(sector: Sector, kept: Doubles) -> float:
    drift = _note(sector.t, kept, 0, 1.0) + _note(sector.w, kept, 1, KELVIN_PER_HUMIDITY)
    for slot in range(2, len(sector)):
        drift += _note(sector[slot], kept, slot)
    return drift


@kernel
def _note_problem(problem: Problem, table: Doubles, memory: Doubles) -> float:
    """Keep the problem, and give its distance from the one before, roughly in kelvin."""
    drift = _note_sector(problem.process, offset(memory, _LAST_PROCESS))
    drift += _note_sector(problem.regen, offset(memory, _LAST_REGEN))
    drift += _note(problem.c_matrix, memory, _LAST_C_MATRIX) + _note(problem.pressure, memory, _LAST_PRESSURE)
    drift += _note(problem.purge, memory, _LAST_PURGE)
    return drift + _note(sorption.material_key(table), memory, _LAST_MATERIAL, 1e12)


@inline_kernel
def _note_shape(coarsest: Level, memory: Doubles) -> bool:
    """Keep the counts of cells and steps, and say whether the levels have those that they had."""
    same = True
    for slot, count in enumerate((coarsest.cells, coarsest.purge_end, coarsest.process_end, coarsest.steps)):
        same &= memory[_SHAPE + slot] == count
        memory[_SHAPE + slot] = count
    return same


@inline_kernel
def _in_limits(water: float, enthalpy: float) -> float:
    """A change of a part's totals, in 0.05 K or 0.02 g/kg: 2e-5 of the latent heat is either."""
    return max(abs(water), abs(enthalpy - 1.03 * water)) / 2e-5


@kernel
def _extrapolate(level: Level, memory: Doubles, weight: float, first: bool) -> float:
    """Blend this level's Richardson estimate into the result; gives its change in 0.05 K or 0.02 g/kg.

    Two estimates can agree by chance, so most of the change from the coarser level's own totals counts too.
    """
    change = last_step = last_gap = 0.0
    for i in range(TOTALS):
        total = level.totals[i]
        gap = 0.0 if first else total - memory[_COARSER + i]
        estimate = total + gap / 3.0
        step = estimate - memory[_ESTIMATE + i]
        memory[_COARSER + i], memory[_ESTIMATE + i] = total, estimate
        memory[RESULT + i] = estimate if weight == 1.0 else memory[RESULT + i] + weight * step
        if i % 2 == HEAT:
            change = max(change, _in_limits(last_step, step), 0.8 * _in_limits(last_gap, gap))
        last_step, last_gap = step, gap
    return change


@inline_kernel
def _is_iced_up(problem: Problem, table: Doubles, level: Level) -> bool:
    """Whether a search has failed because frost grows without end. More care would take seconds, in vain."""
    return min(problem.process.t, problem.regen.t) < 0.0 and flooding(table, level) > _ICED_UP


@kernel
def _solve_level(
    problem: Problem, table: Doubles, level: Level, coarse: Level, first: int, follows: bool
) -> int:
    """Try each start from ``first`` on; gives the one that converged, or -1. ``follows`` a solved level."""
    for attempt in range(first, len(_CAUTION)):
        fresh = attempt > _FROM_COARSER or (attempt == _FROM_COARSER and not follows)
        if attempt == _FROM_LAST:
            resume(level, coarse, follows)
        else:
            level.notes[DRIFT], level.notes[KEPT_PRESSURE] = STALE, 0.0
            if fresh:
                start_cold(problem, table, level)
            else:
                start_from(coarse, level)
        if solve(problem, table, level, fresh, _CAUTION[attempt]):
            return attempt
        if attempt > _FROM_COARSER and _is_iced_up(problem, table, level):
            break
    return -1


@inline_kernel
def _most_size(plan: GridPlan, split: int) -> float:
    """A bound on a level's doubles that is continuous in the plan."""
    return level_size(split * (plan.cells + 1.0), split * (plan.steps_process + plan.steps_regen + 3.0))


@kernel
def solve_matrix(problem: Problem, table: Doubles, memory: Doubles, room: int, least: int) -> int:
    """Leave the ``TOTALS`` at ``memory[RESULT]``, using ``room`` doubles and at least ``least`` levels."""
    drift = _note_problem(problem, table, memory)
    if drift < _ROUNDING and memory[HELD] > 0.0:
        return int(memory[_STATUS])
    stepped = has_step(problem, table)
    plan = plan_grid(problem, least > 0, stepped)
    coarse = level_at(plan, 1, offset(memory, _LEVELS))
    held = memory[HELD] if _note_shape(coarse, memory) and drift < _FAR else 0.0
    memory[HELD] = 0.0
    used, bound, solved, weight, change, film = _LEVELS, float(_LEVELS), 0, 1.0, 0.0, 0.0
    if stepped:
        even = pilot_plan(plan)
        pilot = level_at(even, 2, offset(memory, used))
        lay_out(pilot, even, 2)
        pilot.notes[DRIFT] += drift
        if _solve_level(problem, table, pilot, pilot, _FROM_LAST if held else _FROM_COARSER, False) >= 0:
            plan = focused(plan, problem, table, pilot)
        # With a front, two levels too often agree by chance.
        used, bound, least = used + pilot.size, bound + _most_size(even, 2), max(least, 3)
    for slot, value in enumerate(plan):
        memory[_PLAN + slot] = value

    for depth in range(_MOST_LEVELS):
        split = 1 << depth
        # A level fades out before it would overflow, as it fades in when needed, so that nothing jumps.
        bound += _most_size(plan, split)
        weight *= min(20.0 * (1.0 - bound / room), 1.0)
        if not weight > 0.0:
            break
        level = level_at(plan, split, offset(memory, used))
        lay_out(level, plan, split)
        level.notes[DRIFT] += drift
        first = _FROM_LAST if depth < held else _FROM_COARSER
        start = _solve_level(problem, table, level, coarse, first, solved > 0)
        held = held if start == _FROM_LAST else 0.0
        if start >= 0:
            change, film = _extrapolate(level, memory, weight, solved == 0), flooding(table, level)
            solved += 1
            memory[_FINEST], memory[_SPLIT] = used, split
            memory[HELD] = solved if solved > max(depth, 1) else 0.0
            if solved >= max(least, 2):
                weight *= min(max(change - _ENOUGH, 0.0), 1.0)
        elif solved >= 2 or _is_iced_up(problem, table, level):
            break
        else:
            solved = 0
        coarse, used = level, used + level.size
    memory[_STATUS] = OUT_OF_RANGE if solved < 2 or change > _DOUBTFUL or film > _FLOODED else OK
    if solved == 0:
        memory[_STATUS] = NOT_CONVERGED
    return int(memory[_STATUS])


def finest_level(memory: Doubles) -> Level:
    """The finest level of the last solve, for reading from Python."""
    plan = GridPlan(*memory[_PLAN:_SHAPE])
    return level_at(plan, int(memory[_SPLIT]), memory[int(memory[_FINEST]) :])
