"""Where the loading drops through an isotherm's step, so that the cells can be narrow there.

That front hardly moves as the wheel turns. On equal cells the error swings with its place within a cell,
which extrapolation cannot remove.
"""

from desicool.components.core.jit import Doubles, inline_kernel, kernel
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.grid import LOADING, GridPlan, Level
from desicool.components.wheel.sectors import Problem, Sector

_STEP = 3.0  # the steepness of an isotherm with a step; gels have under 2, and zeolites over 5
_FACE_WEIGHT = 0.7  # of the jump in loading between an end cell and equilibrium with the inlet there
_FOCUS = 4.0  # for each cell of the coarsest grid
_FAINT = 0.1  # the sum of squared jumps, in shares of the capacity, that gets half that focus


@inline_kernel
def has_step(problem: Problem, table: Doubles) -> bool:
    """Whether the matrix takes up water by an isotherm with a step in it."""
    return problem.process.ntu_mass > 0.0 and sorption.steepness(table) > _STEP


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
    focus = _FOCUS * plan.cells * total / (total + _FAINT)
    return GridPlan(*plan[:-2], moment / total, focus)
