"""The kernel of an air handler: size its units when its parameters change, then solve its plan.

Its work array holds a header, the system's plan, a second plan that computes the units' parameters from the
sizes, where each of those goes, and how each output behaves while the unit cycles.
"""

import numpy as np

from desicool.components.core import jit
from desicool.components.core.batch import positions
from desicool.components.core.component import Component
from desicool.components.core.jit import BAD_INPUT, OUT_OF_RANGE, Doubles, call_step, kernel
from desicool.components.core.variables import Variable
from desicool.systems.air_handling.wiring import SIZES, SizedWiring
from desicool.systems.assembly.plan import Plan, build_plan
from desicool.systems.engine import layout as at
from desicool.systems.engine.direction import control_row
from desicool.systems.engine.interpreter import part
from desicool.systems.engine.stepping import STEP
from desicool.systems.engine.vectors import lasting_size

# The header. The plan follows it at once, and the entries from SIZING on hold positions.
WARM, SOLVER, TARGET_COUNT, RETURN, OUTDOOR, START_SIZE = range(6)
SIZING, INPUTS, TARGETS, VALUES, KINDS, IDLE, IDLE_START, PLAN = range(6, 14)
# An output is a state of the air or of a control, a flow of air, or a flow of energy or water.
_STATE, _AIR_FLOW, _DUTY = range(3)
_AIR_FLOWS = ("m_supply", "m_fresh")
_M_SUPPLY = 2  # among the outputs
_SIZE_COUNT = len(SIZES)
# Below this share of its design flow a unit runs at that share for part of the time. Its controls have
# no answer for a trickle, and a host's solver passes through one whenever the fan starts or stops.
LEAST_FLOW = 0.1
# Between these shares its effect on the air fades out. A host's stopped fan is seldom at exactly zero.
_TRICKLE, _NO_FLOW = 1e-5, 1e-7


class _Solver(Component):
    """Stands for the loop solver among the kernels that an air handler calls, so it is compiled only once."""

    name = "loop-solver"

    @classmethod
    def _compiled(cls) -> jit.Entry:  # type: ignore[override]
        return STEP


@kernel
def _set_idle(work: Doubles, is_idle: float) -> None:
    """Change between running and standing idle, which have a warm start each. Idle controls stay off."""
    plan, kept = part(work, PLAN), part(work, work[IDLE_START])
    plan[at.WARM], kept[0] = kept[0], plan[at.WARM]
    plan[at.JACOBIAN_KNOWN], kept[1] = kept[1], plan[at.JACOBIAN_KNOWN]
    scratch = part(plan, plan[at.SCRATCH])
    for index in range(int(work[START_SIZE])):
        scratch[index], kept[2 + index] = kept[2 + index], scratch[index]
    for index in range(int(plan[at.CONTROL_COUNT])):
        control_row(plan, index)[at.PINNED] = is_idle


@kernel
def _stand_idle(p: Doubles, x: Doubles, y: Doubles, work: Doubles, dt: float) -> int:
    inputs = part(work, work[INPUTS])
    inputs[int(work[RETURN])] = 0.0
    _set_idle(work, 1.0)
    status = call_step(work[SOLVER], p, inputs, x, y, part(work, PLAN), dt)
    _set_idle(work, 0.0)
    return status


@kernel
def _cycle(p: Doubles, x: Doubles, y: Doubles, work: Doubles, dt: float, least: float) -> int:
    """Stand idle for part of the time, and run at the flow ``least`` for the rest."""
    plan, inputs, idle = part(work, PLAN), part(work, work[INPUTS]), part(work, work[IDLE])
    at_return, at_outdoor = int(work[RETURN]), int(work[OUTDOOR])
    share, m_outdoor = inputs[at_return] / least, inputs[at_outdoor]
    effect = min((inputs[at_return] / p[0] - _NO_FLOW) / (_TRICKLE - _NO_FLOW), 1.0)
    status = _stand_idle(p, x, idle, work, 0.0)
    if status > OUT_OF_RANGE:
        return status
    inputs[at_return] = least
    inputs[at_outdoor] = m_outdoor / share if m_outdoor < least * share else max(m_outdoor, least)
    status = call_step(work[SOLVER], p, inputs, x, y, plan, share * dt)
    for index in range(int(plan[at.OUTPUT_COUNT])):
        kind = work[int(work[KINDS]) + index]
        weight = effect if kind == _STATE else share if kind == _AIR_FLOW else share * effect
        y[index] = weight * y[index] + (1.0 - weight) * idle[index]
    return status


def step_handler(p: Doubles, u: Doubles, x: Doubles, y: Doubles, work: Doubles, dt: float) -> int:
    plan, inputs = part(work, PLAN), part(work, work[INPUTS])
    first_size, resized = int(plan[at.INPUT_COUNT]) - _SIZE_COUNT, work[WARM] == 0.0
    for index in range(first_size):
        inputs[index] = u[index]
    for index in range(_SIZE_COUNT):
        resized |= inputs[first_size + index] != p[index]
        inputs[first_size + index] = p[index]
    if resized:
        work[WARM] = plan[at.WARM] = work[int(work[IDLE_START])] = 0.0
        values = part(work, work[VALUES])
        call_step(work[SOLVER], p, inputs, x, values, part(work, work[SIZING]), 0.0)
        for index in range(int(work[TARGET_COUNT])):
            target = part(work, work[TARGETS] + 3 * index)  # its position in the plan, and its bounds
            if not target[1] <= values[index] <= target[2]:
                return BAD_INPUT
            plan[int(target[0])] = values[index]
    work[WARM], m_return = 1.0, inputs[int(work[RETURN])]
    if m_return <= _NO_FLOW * p[0]:
        status = _stand_idle(p, x, y, work, dt)
        y[_M_SUPPLY] += m_return
        return status
    if m_return < LEAST_FLOW * p[0]:
        return _cycle(p, x, y, work, dt, LEAST_FLOW * p[0])
    return call_step(work[SOLVER], p, inputs, x, y, plan, dt)


def _kind(output: Variable) -> int:
    if output.name in _AIR_FLOWS:
        return _AIR_FLOW
    return _DUTY if output.unit in ("W", "kg/s") else _STATE


def lay_out(
    wiring: SizedWiring, plan: Plan, outputs: tuple[Variable, ...]
) -> tuple[np.ndarray, dict[int, type[Component]]]:
    """The work array of the air handler with this plan, and the places in it that hold a kernel's address."""
    sized = {key: signal for key, signal in wiring.sized.items() if key[0] in plan.rows}
    targets = []
    for unit, name in sized:
        first = plan.work[plan.rows[unit] + at.PARAMETERS_AT]
        variable = wiring.units[unit].parameters[name]
        targets += [first + positions(plan.components[unit].parameters())[name], variable.low, variable.high]
    sizing = build_plan(wiring, {".".join(key): signal for key, signal in sized.items()})
    header = np.zeros(PLAN)
    start_size = lasting_size(*(int(plan.work[n]) for n in (at.TEAR_COUNT, at.CONTROL_COUNT, at.TERM_COUNT)))
    blocks = [header, plan.work, sizing.work, np.zeros(len(plan.inputs)), np.array(targets)]
    blocks += [np.zeros(len(sized) + 1), np.array([_kind(variable) for variable in outputs])]
    blocks += [np.zeros(len(outputs)), np.zeros(2 + start_size)]
    header[TARGET_COUNT], header[START_SIZE] = len(sized), start_size
    header[[RETURN, OUTDOOR]] = [
        list(plan.inputs).index(f"host.{name}") for name in ("m_return", "m_outdoor")
    ]
    header[SIZING:] = np.cumsum([len(block) for block in blocks])[1:-1]
    links = {PLAN + row + at.ADDRESS: type(plan.components[name]) for name, row in plan.rows.items()}
    return np.concatenate(blocks), {SOLVER: _Solver, **links}
