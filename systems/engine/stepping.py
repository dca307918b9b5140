"""A whole system as one step kernel, and a run of many steps."""

import ctypes
from collections.abc import Iterable
from typing import Any

from desicool.components.core import jit
from desicool.components.core.calling.air import CONVERTER
from desicool.components.core.jit import NOT_CONVERGED, OK, OUT_OF_RANGE, Doubles, call_step, offset
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import part, run_program
from desicool.systems.engine.solver import converge


def step_system(p: Doubles, u: Doubles, x: Doubles, y: Doubles, plan: Doubles, dt: float) -> int:
    """One time step of a plan. A step that fails leaves ``x`` and ``y`` as they were."""
    inputs, units = part(plan, plan[at.INPUTS]), int(plan[at.UNIT_COUNT])
    for index in range(int(plan[at.INPUT_COUNT])):
        inputs[index] = u[index]
    for index in range(units):
        unit = part(plan, plan[at.UNITS] + index * at.UNIT_SIZE)
        unit[at.STALE] = max(unit[at.STALE], unit[at.STATEFUL])
        if plan[at.WARM] == 0.0:
            unit[at.STALE] = 1.0
            plan[int(unit[at.WORK_AT])] = plan[at.JACOBIAN_KNOWN] = plan[at.STEPS_KEPT] = 0.0

    plan[at.FAULT_UNIT] = 0.0
    if not run_program(plan, plan[at.BEFORE_LOOP], plan[at.LOOP], x, dt) or not converge(plan, x, dt):
        return NOT_CONVERGED
    plan[at.WARM] = 1.0
    if not run_program(plan, plan[at.AFTER_LOOP], plan[at.PROGRAM_END], x, dt):
        return NOT_CONVERGED

    status = OK
    for index in range(units):
        unit = part(plan, plan[at.UNITS] + index * at.UNIT_SIZE)
        states, saved = part(plan, unit[at.STATES_AT]), part(x, unit[at.SAVED_AT])
        for state in range(int(unit[at.STATE_COUNT])):
            saved[state] = states[state]
        if unit[at.STATUS] == OUT_OF_RANGE:
            unit[at.STEPS_OUT_OF_RANGE] += 1.0
            status = OUT_OF_RANGE
    outputs = part(plan, plan[at.OUTPUTS])
    for index in range(int(plan[at.OUTPUT_COUNT])):
        y[index] = plan[int(outputs[index])]
    return status


def _march(address: float, steps: int, u: Doubles, x: Doubles, y: Doubles, plan: Doubles, dt: float) -> int:
    for step in range(steps):
        u_row, y_row = (
            offset(u, step * int(plan[at.INPUT_COUNT])),
            offset(y, step * int(plan[at.OUTPUT_COUNT])),
        )
        if call_step(address, plan, u_row, x, y_row, plan, dt) == NOT_CONVERGED:
            return step
    return steps


STEP = jit.Entry(step_system, jit.StepFunction, "the loop solver")
# march(step address, steps, u, x, y, plan, dt) returns how many steps ran before one failed.
MARCH = jit.Entry(
    _march,
    ctypes.CFUNCTYPE(
        ctypes.c_int64, ctypes.c_double, ctypes.c_int64, *[ctypes.c_void_p] * 4, ctypes.c_double
    ),
    "the time loop",
)


def compile_for_run(kinds: Iterable[Any]) -> None:
    """Compile the solver and these component classes side by side, where the cache lacks them."""
    jit.compile_together([STEP, MARCH, CONVERTER, *kinds])
