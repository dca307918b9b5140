"""Converging a system's loops and controls within one time step."""

import math

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, kernel, offset
from desicool.components.core.variables import T_MIN
from desicool.systems.engine import direction
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import evaluate_loop, part

TOLERANCE = 1e-4  # kelvin, or its equal in each signal's scale
_TEAR_PROBE, _CONTROL_PROBE = 0.02, 1e-3
_CONTROL_WEIGHT = 25.0  # a control's whole range counts as five kelvin in Broyden's update
_LEAST_DAMPING = 1e-6
_FROST_STEP = 10.0  # kelvin by which a trial temperature may fall, if it ends below freezing
_QUICK_STEPS, _CAREFUL_STEPS, _CREEPING_STEPS = 30, 150, 400
_HALVINGS, _UNSOLVED_HALVINGS, _STEPS_WHILE_PINNED = 30, 3, 40


def scratch_size(tears: int, controls: int, terms: int) -> int:
    """Doubles that the solver keeps at ``SCRATCH``."""
    count, rows = tears + controls, direction.padded(tears + terms)
    return 4 * count + 2 * rows + rows * count + direction.scratch_size(tears, controls, terms)


@kernel
def _arrays(plan: Doubles) -> tuple[Doubles, ...]:
    """Accepted and current unknowns, the trial ones, the step, both errors, the Jacobian and the rest."""
    count = int(plan[at.TEAR_COUNT] + plan[at.CONTROL_COUNT])
    rows = direction.column_height(plan)
    first = part(plan, plan[at.SCRATCH])
    errors = offset(first, 4 * count)
    jacobian = offset(errors, 2 * rows)
    current, trial, step = offset(first, count), offset(first, 2 * count), offset(first, 3 * count)
    return first, current, trial, step, errors, offset(errors, rows), jacobian, offset(jacobian, rows * count)


@kernel
def _copy(source: Doubles, target: Doubles, count: float) -> None:
    for index in range(int(count)):
        target[index] = source[index]


@kernel
def _residual(plan: Doubles, unknowns: Doubles, errors: Doubles) -> float:
    tears, worst = int(plan[at.TEAR_COUNT]), 0.0
    for index in range(tears):
        worst = max(worst, abs(errors[index]))
    terms = offset(errors, tears)
    for index in range(int(plan[at.CONTROL_COUNT])):
        value = unknowns[tears + index]
        control = direction.control_row(plan, index)
        error = terms[direction.governing_term(control, terms)] * (1.0 - control[at.PINNED])
        # A control near a bound has little left to give, however large its error.
        worst = max(worst, min(abs(error), 100.0 * (1.0 - value if error > 0.0 else value)))
    return worst


@kernel
def _confine(plan: Doubles, unknowns: Doubles) -> None:
    """Keep controls in 0..1, tears in their bounds, and trial air from being far above saturation."""
    tears = int(plan[at.TEAR_COUNT])
    for index in range(tears):
        tear = part(plan, plan[at.TEARS] + index * at.TEAR_SIZE)
        high = tear[at.HIGH]
        if tear[at.DRY_BULB] > 0.0:
            saturated = psy.saturation_humidity_ratio(
                plan[int(tear[at.DRY_BULB])], plan[int(plan[at.PRESSURE])]
            )
            high = min(high, 1.2 * saturated + 5e-4)
        unknowns[index] = min(max(unknowns[index], tear[at.LOW] * tear[at.SCALE]), high * tear[at.SCALE])
        plan[int(tear[at.GUESS])] = unknowns[index] / tear[at.SCALE]
    for index in range(tears, tears + int(plan[at.CONTROL_COUNT])):
        unknowns[index] = min(max(unknowns[index], 0.0), 1.0)


@kernel
def _cool_gradually(plan: Doubles, current: Doubles, trial: Doubles) -> None:
    """Keep a wild step from deep frost, where a wheel may search for seconds and find no answer."""
    for index in range(int(plan[at.TEAR_COUNT])):
        if part(plan, plan[at.TEARS] + index * at.TEAR_SIZE)[at.LOW] == T_MIN:
            trial[index] = max(trial[index], min(current[index] - _FROST_STEP, 0.0))


@kernel
def _differentiate(plan: Doubles, x: Doubles, dt: float) -> bool:
    _, current, trial, _, errors, trial_errors, jacobian, _ = _arrays(plan)
    tears = int(plan[at.TEAR_COUNT])
    count, rows = tears + int(plan[at.CONTROL_COUNT]), direction.column_height(plan)
    plan[at.JACOBIAN_KNOWN] = 0.0
    _copy(current, trial, count)
    for column in range(count - 1, -1, -1):  # controls first: they leave most units' inputs as they were
        probe, ceiling = _CONTROL_PROBE, 1.0
        if column < tears:
            tear = part(plan, plan[at.TEARS] + column * at.TEAR_SIZE)
            probe, ceiling = _TEAR_PROBE, tear[at.HIGH] * tear[at.SCALE]
        if current[column] + probe > ceiling:
            probe = -probe
        trial[column] += probe
        if not evaluate_loop(plan, x, dt, trial, trial_errors):
            return False
        trial[column] = current[column]
        for row in range(rows):
            jacobian[column * rows + row] = (trial_errors[row] - errors[row]) / probe
    plan[at.JACOBIAN_KNOWN] = 1.0
    return True


@kernel
def _length(plan: Doubles, current: Doubles, step: Doubles) -> float:
    tears, longest = int(plan[at.TEAR_COUNT]), 0.0
    for index in range(tears + int(plan[at.CONTROL_COUNT])):
        within_bounds = min(max(step[index], -current[index]), 1.0 - current[index])
        longest = max(longest, abs(step[index] if index < tears else _CONTROL_WEIGHT**0.5 * within_bounds))
    return longest


@kernel
def _try_step(plan: Doubles, x: Doubles, dt: float, damping: float, stride: float) -> float:
    """Evaluate the next trial point and return its residual; -1 if it cannot be evaluated."""
    _, current, trial, step, errors, trial_errors, jacobian, scratch = _arrays(plan)
    while (
        not direction.find_step(plan, current, errors, jacobian, damping, scratch, step)
        or _length(plan, current, step) > stride
    ):
        damping = max(4.0 * damping, 1e-2 if stride == math.inf else 0.0)
        if damping > 1e6:
            return -1.0
    count = int(plan[at.TEAR_COUNT] + plan[at.CONTROL_COUNT])
    for index in range(count):
        trial[index] = current[index] + step[index]
    _cool_gradually(plan, current, trial)
    _confine(plan, trial)
    for index in range(count):
        step[index] = trial[index] - current[index]
    return _residual(plan, trial, trial_errors) if evaluate_loop(plan, x, dt, trial, trial_errors) else -1.0


@kernel
def _surprise(plan: Doubles) -> Doubles:
    """The errors of the trial point, less those that the linear model expected."""
    _, _, _, step, errors, trial_errors, jacobian, surprise = _arrays(plan)
    rows = direction.column_height(plan)
    direction.copy_columns(trial_errors, surprise, rows)
    direction.add_multiple(surprise, -1.0, errors, rows)
    for k in range(int(plan[at.TEAR_COUNT] + plan[at.CONTROL_COUNT])):
        direction.add_multiple(surprise, -step[k], offset(jacobian, k * rows), rows)
    return surprise


@kernel
def _model_error(plan: Doubles, residual: float) -> float:
    """The linear model's error at the trial point, over the change that it expected or over ``residual``."""
    _, _, _, _, errors, trial_errors, _, _ = _arrays(plan)
    surprise, missed, moved = _surprise(plan), 0.0, residual
    for row in range(direction.column_height(plan)):
        missed = max(missed, abs(surprise[row]))
        moved = max(moved, abs(trial_errors[row] - errors[row] - surprise[row]))
    return missed / moved


@kernel
def _learn(plan: Doubles) -> None:
    """Broyden's update."""
    _, _, _, step, _, _, jacobian, _ = _arrays(plan)
    tears, rows, surprise = int(plan[at.TEAR_COUNT]), direction.column_height(plan), _surprise(plan)
    count, length = tears + int(plan[at.CONTROL_COUNT]), 1e-300
    for k in range(count):
        length += step[k] * step[k] * (1.0 if k < tears else _CONTROL_WEIGHT)
    for k in range(count):
        gain = step[k] * (1.0 if k < tears else _CONTROL_WEIGHT) / length
        direction.add_multiple(offset(jacobian, k * rows), gain, surprise, rows)


@kernel
def _accept(plan: Doubles) -> None:
    _, current, trial, _, errors, trial_errors, _, _ = _arrays(plan)
    _copy(trial, current, plan[at.TEAR_COUNT] + plan[at.CONTROL_COUNT])
    _copy(trial_errors, errors, plan[at.TEAR_COUNT] + plan[at.TERM_COUNT])


@kernel
def _iterate_quickly(plan: Doubles, x: Doubles, dt: float, residual: float) -> bool:
    """Broyden's method on the Jacobian that the last time step left, renewed when progress stalls."""
    stalls = 0
    for _ in range(_QUICK_STEPS):
        if stalls >= 3 or plan[at.JACOBIAN_KNOWN] == 0.0:
            stalls = 0
            if not _differentiate(plan, x, dt):
                return False
        reached = _try_step(plan, x, dt, _LEAST_DAMPING, math.inf)
        if reached < 0.0:
            return False
        _learn(plan)
        _accept(plan)
        if reached < TOLERANCE:
            return True
        stalls += reached > 0.5 * residual
        residual = reached
    return False


@kernel
def _iterate_carefully(plan: Doubles, x: Doubles, dt: float, residual: float, steps: int) -> bool:
    """Damped steps on fresh Jacobians: slow, but they follow the controls to a stable operating point."""
    damping, moved = 4.0, True
    for _ in range(steps):
        if moved and not _differentiate(plan, x, dt):
            return False
        reached = _try_step(plan, x, dt, damping, math.inf)
        if 0.0 <= reached < TOLERANCE:
            _accept(plan)
            return True
        # Heavy damping is accepted in any case: no linear model holds across a kink.
        moved = reached >= 0.0 and (
            reached < 0.7 * residual or damping > 200.0 or _model_error(plan, residual) < 0.3
        )
        if moved:
            _accept(plan)
            damping, residual = max(damping / 3.0, _LEAST_DAMPING), reached
        else:
            damping = max(4.0 * damping, 1e-2)
    return False


@kernel
def _creep(plan: Doubles, x: Doubles, dt: float) -> bool:
    """Ever shorter steps, each taken whatever it finds. They cross ground where a control has no effect."""
    for count in range(_CREEPING_STEPS):
        if not _differentiate(plan, x, dt):
            return False
        reached = _try_step(plan, x, dt, _LEAST_DAMPING, 0.5 * 0.98**count)
        if reached < 0.0:
            return False
        _accept(plan)
        if reached < TOLERANCE:
            return True
    return False


@kernel
def _solve_the_rest(plan: Doubles, x: Doubles, dt: float, index: int, value: float) -> bool:
    """Solve the loop with control ``index`` held at ``value``."""
    _, current, _, _, errors, _, _, _ = _arrays(plan)
    control = direction.control_row(plan, index)
    current[int(plan[at.TEAR_COUNT]) + index], control[at.PINNED] = value, 1.0
    solved = evaluate_loop(plan, x, dt, current, errors)
    residual = _residual(plan, current, errors)
    if solved and residual >= TOLERANCE:
        solved = _iterate_carefully(plan, x, dt, residual, _STEPS_WHILE_PINNED)
    control[at.PINNED] = 0.0
    return solved


@kernel
def _bisect(plan: Doubles, x: Doubles, dt: float, index: int) -> bool:
    """Halve the range of one control by the sign of its error. It needs no slope to follow."""
    _, current, _, _, errors, _, _, _ = _arrays(plan)
    terms, low, high, unsolved = offset(errors, int(plan[at.TEAR_COUNT])), 0.0, 1.0, 0
    for count in range(_HALVINGS):
        value = 1.0 * count if count < 2 else 0.5 * (low + high)
        if not _solve_the_rest(plan, x, dt, index, value):
            # Far past its limits a control asks for air that no unit can give, so the answer is lower.
            high, unsolved = value, unsolved + 1
            if count == 0 or unsolved > _UNSOLVED_HALVINGS:
                return False
            _start_from_rest(plan, x, dt, 0.0)
            _confine(plan, current)
        elif _residual(plan, current, errors) < TOLERANCE:
            return True
        elif terms[direction.governing_term(direction.control_row(plan, index), terms)] > 0.0:
            low = value
        else:
            high = value
    return False


@kernel
def _start_from_rest(plan: Doubles, x: Doubles, dt: float, level: float) -> None:
    """Put every control at ``level`` and let the air go round a few times."""
    _, current, _, _, errors, _, _, _ = _arrays(plan)
    tears = int(plan[at.TEAR_COUNT])
    for index in range(tears):
        tear = part(plan, plan[at.TEARS] + index * at.TEAR_SIZE)
        current[index] = tear[at.START] * tear[at.SCALE]
    for index in range(int(plan[at.CONTROL_COUNT])):
        current[tears + index] = level
    for _ in range(3):
        _confine(plan, current)
        if evaluate_loop(plan, x, dt, current, errors):
            for index in range(tears):
                current[index] += errors[index]


@kernel
def converge(plan: Doubles, x: Doubles, dt: float) -> bool:
    """Solve the loop, leaving its signals at the answer; False if every attempt fails."""
    accepted, current, _, _, errors, _, _, _ = _arrays(plan)
    count = plan[at.TEAR_COUNT] + plan[at.CONTROL_COUNT]
    controls = int(plan[at.CONTROL_COUNT])
    # The order of attempts: quickly, carefully, by halving each control, thrice from rest, twice creeping.
    from_rest, creeping = 2 + controls, 5 + controls
    for attempt in range(creeping + 2):
        if (attempt < from_rest or attempt == creeping) and plan[at.WARM] != 0.0:
            _copy(accepted, current, count)
        else:
            _start_from_rest(plan, x, dt, min(0.5 * max(attempt - from_rest, 0), 1.0))
        _confine(plan, current)
        if not evaluate_loop(plan, x, dt, current, errors):
            continue
        residual = _residual(plan, current, errors)
        if residual < TOLERANCE:
            solved = True
        elif attempt == 0:
            solved = _iterate_quickly(plan, x, dt, residual)
        elif 2 <= attempt < from_rest:
            solved = _bisect(plan, x, dt, from_rest - 1 - attempt)
        elif attempt >= creeping:
            solved = _creep(plan, x, dt)
        else:
            solved = _iterate_carefully(plan, x, dt, residual, _CAREFUL_STEPS)
        if solved:
            _copy(current, accepted, count)
            return True
    plan[at.JACOBIAN_KNOWN] = 0.0
    return False
