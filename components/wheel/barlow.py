"""The desiccant wheel by Barlow's pseudo-steady-state method."""

import math

from desicool.components.core.errors import PointError
from desicool.components.core.jit import (
    BAD_INPUT,
    NOT_CONVERGED,
    OK,
    OUT_OF_RANGE,
    Doubles,
    Record,
    kernel,
    offset,
)
from desicool.components.core.variables import parameter
from desicool.components.wheel import case as cases
from desicool.components.wheel import sorption
from desicool.components.wheel.acceleration import (
    KELVIN_PER_LOADING,
    accelerate,
    kelvin_per_enthalpy,
    memory_size,
    restart,
)
from desicool.components.wheel.barlow_elements import CELL, ENTHALPY, LOADING, run_period
from desicool.components.wheel.base import WheelBase
from desicool.components.wheel.pss import _finish, _problem, _still_warming
from desicool.components.wheel.pss_grid import TOTALS, Problem
from desicool.components.wheel.pss_sweep import LATENT

_OPTIONS = cases.PARALLEL | cases.HEAT_ONLY | cases.SOLAR
_MOST_CELLS = 200
_MOST_UNITS = 4.0  # transfer units in an element
_TOLERANCE = 1e-5  # kelvin
_WARM_TURNS, _COLD_TURNS = 40, 1000
_BRISK_GAMMA, _SPEED_UP = 0.25, 3.0

# One matrix's memory. _HELD says for what grid and material it holds a solution; 0 for none.
_HELD, _RESULT, _GUESS = 0, 1, 5
_IMAGE = _GUESS + 2 * _MOST_CELLS
_CELLS = _IMAGE + 2 * _MOST_CELLS
_HISTORY = _CELLS + CELL * _MOST_CELLS
_ROOM = _HISTORY + memory_size(2 * _MOST_CELLS)
_TOTALS, _TABLE = 1, 1 + TOTALS
_MATRICES = _TABLE + sorption.TABLE_SIZE


@kernel
def _start_cold(problem: Problem, table: Doubles, guess: Doubles, cells: int) -> None:
    """A matrix in equilibrium with the regeneration air."""
    regen = problem.regen
    loading = sorption.equilibrium_loading(table, regen.t, regen.w, problem.pressure)[0]
    loading = loading if regen.ntu_mass > 0.0 else 0.0
    enthalpy = sorption.matrix_enthalpy(table, problem.c_matrix, regen.t, loading)[0]
    for cell in range(cells):
        guess[2 * cell] = KELVIN_PER_LOADING * loading
        guess[2 * cell + 1] = kelvin_per_enthalpy(problem.c_matrix) * enthalpy


@kernel
def _repeat(
    problem: Problem, slowing: float, table: Doubles, memory: Doubles, cells: int, steps: int, turns: int
) -> bool:
    """Turn the wheel until it repeats, and leave what each sector's air gives up at ``_RESULT``."""
    guess, image, matrix = offset(memory, _GUESS), offset(memory, _IMAGE), offset(memory, _CELLS)
    scale, tolerance = kelvin_per_enthalpy(problem.c_matrix), _TOLERANCE if slowing == 1.0 else 0.02
    for _ in range(turns):
        for cell in range(cells):
            matrix[CELL * cell + LOADING] = guess[2 * cell] / KELVIN_PER_LOADING
            matrix[CELL * cell + ENTHALPY] = guess[2 * cell + 1] / scale
        for period in range(2):
            water, heat = run_period(problem, period == 1, slowing, table, matrix, cells, steps)
            memory[_RESULT + 2 * period], memory[_RESULT + 2 * period + 1] = water, heat / LATENT
        for cell in range(cells):
            image[2 * cell] = KELVIN_PER_LOADING * matrix[CELL * cell + LOADING]
            image[2 * cell + 1] = scale * matrix[CELL * cell + ENTHALPY]
        error = accelerate(guess, image, 2 * cells, offset(memory, _HISTORY), tolerance)
        if not error > tolerance:
            return error <= tolerance
    return False


@kernel
def _solve(problem: Problem, table: Doubles, memory: Doubles, cells: int, steps: int) -> bool:
    """From the last solution if there is one, and failing that from cold."""
    key = cells + 0.001 * sorption.material_key(table) + 1e3 * (problem.process.ntu_mass > 0.0)
    history = offset(memory, _HISTORY)
    # A fast wheel forgets its start slowly, so from cold it is brought up to speed by stages.
    gamma = min(problem.process.gamma, problem.regen.gamma)
    stages = 1 + max(int(math.log(gamma / _BRISK_GAMMA) / math.log(_SPEED_UP) + 1.0), 0)
    warm, memory[_HELD] = memory[_HELD] == key, 0.0
    for stage in range(-1 if warm else 0, stages):
        if stage == 0:
            _start_cold(problem, table, offset(memory, _GUESS), cells)
        restart(history, stage >= 0)
        slowing = _SPEED_UP ** (stages - 1 - stage) if stage >= 0 else 1.0
        turns = _WARM_TURNS if stage < 0 else _COLD_TURNS
        if _repeat(problem, slowing, table, memory, cells, steps, turns) and slowing == 1.0:
            memory[_HELD] = key
            return True
    return False


class BarlowWheel(WheelBase):
    """Desiccant wheel by Barlow's method, with Schultz's energy-conserving correction.

    It is here for comparison with published work. `pss` solves the same equations faster and more accurately.

    Equations:
        In each time step each element is an isothermal counterflow mass exchanger (Schultz eqs. 2.17 to 2.20),
        takes up the heat of sorption and any sun (eqs. 2.25 and 2.35), and is then a counterflow heat exchanger
        (eqs. 2.22 and 2.25). The wheel is turned until it repeats to 1e-5 K.

    Limits:
        The error is first order in the time step and second order in the element. Where a step is long enough
        to make the published method unstable, mass transfer is held to what stays stable. No purge sector and
        no diffusion in the desiccant.

    Example:
        >>> round(BarlowWheel(cells=40, steps=960)().t_process_out, 1)
        61.7
    """

    name = "wheel-barlow"
    _honours = _OPTIONS
    work_size = _MATRICES + 2 * _ROOM
    range_message = (
        f"an element has over {_MOST_UNITS:g} transfer units, so the grid is too coarse; raise cells"
    )

    cells: float = parameter(12.0, "1", "Elements along the flow", 1.0, _MOST_CELLS)
    steps: float = parameter(160.0, "1", "Equal time steps in each sector", 10.0, 1e5)

    def check(self) -> None:
        super().check()
        for name in ("cells", "steps"):
            if not getattr(self, name).is_integer():
                raise PointError(name, f"is {getattr(self, name):g}, not a whole number")

    @staticmethod
    def step(p: Record, u: Record, x: Record, y: Record, work: Doubles, dt: float) -> int:
        table, totals = offset(work, _TABLE), offset(work, _TOTALS)
        if cases.refuses(p, _OPTIONS) or not sorption.load(p, table):
            return BAD_INPUT
        if work[0] == 0.0:
            work[0], work[_MATRICES + _HELD], work[_MATRICES + _ROOM + _HELD] = 1.0, 0.0, 0.0
        case, status, still = cases.operating_case(p, u), OK, 1.0
        for i in range(TOTALS):
            totals[i] = 0.0
        for index in range(0 if cases.is_idle(case, u) else cases.matrix_count(p)):
            share, c_matrix = cases.matrix_part(p, index)
            problem, moving = _problem(p, u, case, c_matrix)
            memory, still = offset(work, _MATRICES + index * _ROOM), 1.0 - moving
            if _solve(problem, table, memory, int(p.cells + 0.5), int(p.steps + 0.5)):
                for i in range(4):
                    totals[2 + i] += share * moving * memory[_RESULT + i]
                if status == OK and max(case.ntu_process, case.ntu_regen) > _MOST_UNITS * p.cells:
                    status = OUT_OF_RANGE
            else:
                status = NOT_CONVERGED
        if p.solar_area > 0.0:
            totals[5] -= still * _still_warming(p, u, case) / LATENT
        _finish(p, u, y, case, totals)
        return status
