"""The desiccant wheel at periodic steady state."""

from typing import TYPE_CHECKING, Any

import numpy as np

from desicool.components.core.batch import Points, prepare
from desicool.components.core.errors import InputError
from desicool.components.core.jit import (
    BAD_INPUT,
    NOT_CONVERGED,
    OK,
    OUT_OF_RANGE,
    Doubles,
    Record,
    StepFunction,
    address_of,
    offset,
)
from desicool.components.core.lanes import LANES, padding
from desicool.components.wheel import case as cases
from desicool.components.wheel.base import WheelBase
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.fields import field_table
from desicool.components.wheel.pss.levels import HELD, RESULT, solve_matrix
from desicool.components.wheel.pss.profile import outlet_profile
from desicool.components.wheel.sectors import (
    HEAT,
    LATENT,
    REGEN,
    TOTALS,
    finish_from_totals,
    matrix_problem,
    profile_forms,
    still_warming,
)

if TYPE_CHECKING:
    import pandas as pd

# The work array: how many matrices hold a warm start and where, the least number of levels, the totals, the
# material, and the matrices.
_WARM, _START, _LEAST_LEVELS, _TOTALS = range(4)
_TABLE = _TOTALS + TOTALS
_MATRICES = _TABLE + sorption.TABLE_SIZE
_ROOM = 352_000


class Wheel(WheelBase):
    """Desiccant wheel: the periodic steady state of its coupled heat and mass transfer.

    Equations:
        In each sector, with depth `x` and time `s` from 0 to 1, the air follows `dt/dx = ntu (T - t)` and
        `dw/dx = ntu / lewis (w_surface(T, W) - w)`, and the matrix `gamma dW/ds = -dw/dx` and
        `gamma dH/ds = -dh/dx` (Schultz 1987, eqs. 2.1). The streams run in opposite directions, and the
        matrix ends each revolution as it began. NTU goes inversely with flow, gamma with speed over flow, and
        pressure drop with viscosity and volume flow. Each outlet is the mix of the matrix outlet with its
        bypass and leakage.

    Limits:
        Nothing is conducted along the passages, and no air is carried over in them. Water on the matrix does
        not freeze or block it; where it builds up, the wheel warns. The isotherm has no hysteresis.

    Sources:
        Equations, transfer and friction: Schultz (1987), eqs. 2.1, 2.36, 5.1, 5.21 and 5.32 to 5.34.
        Diffusion: Chant (1990). The default gel, heat capacity, gamma and NTU lie within Schultz's Table 2.1.
        The default pressure drop, drive power, passage and solar coefficients are our estimates. Checked
        against 143 runs at SERI, from some of which Schultz drew those wheels' transfer coefficients.

    Example:
        >>> wheel = Wheel.from_preset("cromer")
        >>> out = wheel(t_process_in=11.5, w_process_in=0.008, t_regen_in=24.0, w_regen_in=0.0093)
        >>> round(out.t_process_out, 1), round(out.w_process_out, 4)
        (15.0, 0.0068)
    """

    name = "wheel"
    _honours = cases.EVERY_OPTION
    work_size = _MATRICES + LANES + _ROOM
    range_message = (
        "water or frost builds up on the matrix, the finest grid does not resolve the sorption front, or"
        " diffusion is too slow for the parabolic profile; errors may pass 0.1 K and 0.05 g/kg"
    )

    @staticmethod
    def step(p: Record, u: Record, x: Record, y: Record, work: Doubles, dt: float) -> int:
        table, totals = offset(work, _TABLE), offset(work, _TOTALS)
        if cases.refuses(p, cases.EVERY_OPTION) or not sorption.load(p, table):
            return BAD_INPUT
        case, count, status = cases.operating_case(p, u), cases.matrix_count(p), OK
        start, room = _MATRICES + padding(offset(work, _MATRICES)), _ROOM // count
        if work[_WARM] != count or work[_START] != start:
            work[_WARM], work[_START] = count, start
            for index in range(count):
                work[start + index * room + HELD] = 0.0
        for i in range(TOTALS):
            totals[i] = 0.0
        still = 1.0
        for index in range(0 if cases.is_idle(case, u) else count):
            share, c_matrix = cases.matrix_part(p, index)
            problem, moving = matrix_problem(p, u, case, c_matrix)
            memory, still = offset(work, start + index * room), 1.0 - moving
            status = max(status, solve_matrix(problem, table, memory, room, int(work[_LEAST_LEVELS])))
            if not profile_forms(problem):
                status = max(status, OUT_OF_RANGE)
            for i in range(0 if status == NOT_CONVERGED else TOTALS):
                totals[i] += share * moving * memory[RESULT + i]
        if p.solar_area > 0.0:
            totals[REGEN + HEAT] -= still * still_warming(p, u, case) / LATENT
        finish_from_totals(p, u, y, case, totals)
        return status

    def _solved_finely(
        self, inputs: dict[str, Any], wanted: str
    ) -> tuple[Points, np.ndarray, list[np.ndarray]]:
        """One operating point, the material's table and the memory of each matrix."""
        if np.ndim(self(**inputs).t_process_out):
            raise InputError(f"{self.name}: {wanted} of one operating point, so it takes no arrays")
        points, work = prepare(self, self._with_rated_flows(inputs)), self._new_work()
        work[_LEAST_LEVELS] = 4
        arrays = (points.p, points.u, points.x, np.zeros(len(self.outputs)), work)
        StepFunction(self._compiled().address)(*map(address_of, arrays), 0.0)
        starts = int(work[_START]) + np.arange(work[_WARM], dtype=int) * (_ROOM // 2)
        return points, work[_TABLE:], [work[start:] for start in starts]

    def profile(self, **inputs: Any) -> dict[str, np.ndarray]:
        """The air that leaves the matrix at one operating point, by angle, before any bypass or leakage.

        Args:
            inputs: The inputs of a call, each one number.

        Returns:
            Arrays named ``angle_process``, ``t_process_out`` (°C), ``w_process_out`` (kg/kg), and the same
            for ``regen``. Angles are in degrees from the start of the process sector, as the wheel turns.
        """
        points, _, memories = self._solved_finely(inputs, "a profile is")
        return outlet_profile(self, points, memories)

    def fields(self, **inputs: Any) -> "pd.DataFrame":
        """The matrix and the air in its passages at one operating point, by angle and depth.

        The grid is the solver's own, which is finer where a sector begins. Each sector has its first and last
        angle and both faces. A purge is the start of the process sector. With ``parallel_share`` the values
        are the means of the two matrices.

        Args:
            inputs: The inputs of a call, each one number.

        Returns:
            A row for each point: ``sector`` (``"process"`` or ``"regen"``); ``angle``, in degrees from the
            start of the process sector; ``depth``, from 0 where the process air enters to 1 where the
            regeneration air does; ``t_matrix`` (°C); ``loading``, in kg of water per kg of dry desiccant;
            ``t_air`` (°C) and ``w_air`` (kg/kg).
        """
        return field_table(self, *self._solved_finely(inputs, "a table of fields is"))
