"""Where the loading drops through an isotherm's step, so that the cells can be narrow there.

That front hardly moves as the wheel turns. On equal cells the error swings with its place within a cell,
which extrapolation cannot remove.
"""

from desicool.components.core.jit import Doubles, inline_kernel, kernel
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.grid import LOADING, GridPlan, Level
from desicool.components.wheel.sectors import REGEN, WATER, Problem, Sector

_STEP = 3.0  # the steepness of an isotherm with a step; gels have about 2, and zeolites over 5
_FACE_WEIGHT = 0.45  # of the jump in loading between an end cell and equilibrium with the inlet there
_FOCUS = 9.0  # for each cell of the coarsest grid
_FAINT = 0.1  # the sum of squared jumps, in shares of the capacity, that gets half that focus
_TRAVEL = 0.3  # the swing in mean loading that halves it too: a slow wheel's front sweeps the depth


@inline_kernel
def has_step(problem: Problem, table: Doubles) -> bool:
    """Whether the matrix takes up water by an isotherm with a step in it."""
    return problem.process.ntu_mass > 0.0 and sorption.steepness(table) > _STEP


@inline_kernel
def pilot_plan(plan: GridPlan) -> GridPlan:
    """The plan of the pilot, which is its second level: twice the coarsest level's cells, and its steps."""
    steps = 0.5 * plan.steps_process, 0.5 * plan.steps_regen
    stretches = plan.stretch_process, plan.stretch_regen
    return GridPlan(plan.cells, steps[0], steps[1], *stretches, 0.5 * plan.purge_end, plan.taper, 0.0, 0.0)


@inline_kernel
def _inlet_loading(table: Doubles, sector: Sector, pressure: float) -> float:
    return sorption.loading_at(table, sorption.position_in_air(table, sector.t, sector.w, pressure))[0]


@kernel
def focused(plan: GridPlan, problem: Problem, table: Doubles, pilot: Level) -> GridPlan:
    """The plan, with its cells gathered at the mean depth of the jumps in a solved ``pilot``'s loading."""
    capacity = sorption.saturated_loading(table)
    last, weight = _inlet_loading(table, problem.process, problem.pressure), _FACE_WEIGHT
    depth = total = moment = 0.0
    for cell in range(pilot.cells):
        loading = min(pilot.state[2 * cell + LOADING], capacity)
        jump = (weight * (loading - last) / capacity) ** 2
        total, moment = total + jump, moment + jump * depth
        last, weight, depth = loading, 1.0, depth + pilot.widths[cell]
    jump = (_FACE_WEIGHT * (_inlet_loading(table, problem.regen, problem.pressure) - last) / capacity) ** 2
    total, moment = total + jump + 1e-4, moment + jump
    travel = pilot.totals[REGEN + WATER] / (problem.regen.gamma * capacity)
    focus = _FOCUS * plan.cells * total / ((total + _FAINT) * (1.0 + (travel / _TRAVEL) ** 2))
    front = moment / total + 0.1 / plan.cells  # a pilot's wide cells dry out too soon
    return GridPlan(*plan[:-2], front, focus)
