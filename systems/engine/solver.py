"""Converging a system's loops and controls within one time step."""

import math

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, kernel, offset
from desicool.components.core.variables import T_MIN
from desicool.systems.engine import direction, jacobian, like_steps
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import evaluate_loop, part
from desicool.systems.engine.vectors import Workspace, copy, workspace

TOLERANCE = 1e-4  # kelvin, or its equal in each signal's scale
_CONTROL_RANGE = 5.0  # kelvin that a control's whole range counts as, in the length of a step
_LEAST_DAMPING = 1e-6
_FROST_STEP = 10.0  # kelvin by which a trial temperature may fall, if it ends below freezing
_SMALL_JUMP, _AT_JUMP = 0.05, 1e-6  # kelvin; and the bracket of a control that has met a jump
_QUICK_STEPS, _CAREFUL_STEPS, _CREEPING_STEPS = 30, 150, 400
_HALVINGS, _UNSOLVED_HALVINGS, _STEPS_WHILE_PINNED = 30, 3, 40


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
def _cool_gradually(plan: Doubles, w: Workspace) -> None:
    """Keep a wild step from deep frost, where a wheel may search for seconds and find no answer."""
    for index in range(w.tears):
        if part(plan, plan[at.TEARS] + index * at.TEAR_SIZE)[at.LOW] == T_MIN:
            w.trial[index] = max(w.trial[index], min(w.current[index] - _FROST_STEP, 0.0))


@kernel
def _length(w: Workspace) -> float:
    longest = 0.0
    for index in range(w.unknowns):
        within_bounds = min(max(w.step[index], -w.current[index]), 1.0 - w.current[index])
        longest = max(longest, abs(w.step[index] if index < w.tears else _CONTROL_RANGE * within_bounds))
    return longest


@kernel
def _evaluate(plan: Doubles, x: Doubles, dt: float, unknowns: Doubles, errors: Doubles) -> float:
    """The residual at these unknowns, once they are confined; -1 if a unit fails there."""
    _confine(plan, unknowns)
    return _residual(plan, unknowns, errors) if evaluate_loop(plan, x, dt, unknowns, errors) else -1.0


@kernel
def _try_step(plan: Doubles, x: Doubles, dt: float, damping: float, stride: float) -> float:
    """Evaluate the next trial point and return its residual; -1 if it cannot be evaluated."""
    w = workspace(plan)
    while not direction.find_step(plan, w, damping) or _length(w) > stride:
        damping = max(4.0 * damping, 1e-2 if stride == math.inf else 0.0)
        if damping > 1e6:
            return -1.0
    for index in range(w.unknowns):
        w.trial[index] = w.current[index] + w.step[index]
    _cool_gradually(plan, w)
    residual = _evaluate(plan, x, dt, w.trial, w.trial_errors)
    for index in range(w.unknowns):
        w.step[index] = w.trial[index] - w.current[index]
    return residual


@kernel
def _accept(w: Workspace) -> None:
    copy(w.trial, w.current, w.width)
    copy(w.trial_errors, w.errors, w.height)


@kernel
def _iterate_quickly(plan: Doubles, x: Doubles, dt: float, residual: float) -> bool:
    """Broyden's method on the Jacobian that the last time step left, renewed when progress stalls."""
    w, stalls = workspace(plan), 0
    for _ in range(_QUICK_STEPS):
        if stalls >= 3 or plan[at.JACOBIAN_KNOWN] == 0.0:
            stalls = 0
            if not jacobian.differentiate(plan, x, dt):
                return False
        reached = _try_step(plan, x, dt, _LEAST_DAMPING, math.inf)
        if reached < 0.0:
            return False
        jacobian.update(w)
        _accept(w)
        if reached < TOLERANCE:
            return True
        stalls += reached > 0.5 * residual
        residual = reached
    return False


@kernel
def _iterate_carefully(plan: Doubles, x: Doubles, dt: float, residual: float, steps: int) -> bool:
    """Damped steps on fresh Jacobians: slow, but they follow the controls to a stable operating point."""
    w, damping, moved = workspace(plan), 4.0, True
    for _ in range(steps):
        if moved and not jacobian.differentiate(plan, x, dt):
            return False
        reached = _try_step(plan, x, dt, damping, math.inf)
        if 0.0 <= reached < TOLERANCE:
            _accept(w)
            return True
        # Heavy damping is accepted in any case: no linear model holds across a kink.
        moved = reached >= 0.0 and (
            reached < 0.7 * residual or damping > 200.0 or jacobian.model_error(w, residual) < 0.3
        )
        if moved:
            _accept(w)
            damping, residual = max(damping / 3.0, _LEAST_DAMPING), reached
        else:
            damping = max(4.0 * damping, 1e-2)
    return False


@kernel
def _creep(plan: Doubles, x: Doubles, dt: float) -> bool:
    """Ever shorter steps, each taken whatever it finds. They cross ground where a control has no effect."""
    for count in range(_CREEPING_STEPS):
        if not jacobian.differentiate(plan, x, dt):
            return False
        reached = _try_step(plan, x, dt, _LEAST_DAMPING, 0.5 * 0.98**count)
        if reached < 0.0:
            return False
        _accept(workspace(plan))
        if reached < TOLERANCE:
            return True
    return False


@kernel
def _solve_the_rest(plan: Doubles, x: Doubles, dt: float, index: int, value: float) -> bool:
    """Solve the loop with control ``index`` held at ``value``."""
    w, control = workspace(plan), direction.control_row(plan, index)
    w.current[w.tears + index], control[at.PINNED] = value, 1.0
    residual = _evaluate(plan, x, dt, w.current, w.errors)
    solved = residual >= 0.0
    if residual >= TOLERANCE:
        solved = _iterate_carefully(plan, x, dt, residual, _STEPS_WHILE_PINNED)
    control[at.PINNED] = 0.0
    return solved


@kernel
def _bisect(plan: Doubles, x: Doubles, dt: float, index: int) -> bool:
    """Halve the range of one control by the sign of its error. It needs no slope to follow.

    A wheel with a stepped isotherm can jump by its discretisation error. A control whose set point lies in
    so small a jump stays at its edge, where all else is solved.
    """
    w = workspace(plan)
    terms, low, high, unsolved = offset(w.errors, w.tears), 0.0, 1.0, 0
    for count in range(_HALVINGS):
        value = 1.0 * count if count < 2 else 0.5 * (low + high)
        if not _solve_the_rest(plan, x, dt, index, value):
            # Far past its limits a control asks for air that no unit can give, so the answer is lower.
            high, unsolved = value, unsolved + 1
            if count == 0 or unsolved > _UNSOLVED_HALVINGS:
                return False
            _start_from_rest(plan, x, dt, 0.0)
        elif _residual(plan, w.current, w.errors) < (_SMALL_JUMP if high - low < _AT_JUMP else TOLERANCE):
            return True
        elif terms[direction.governing_term(direction.control_row(plan, index), terms)] > 0.0:
            low = value
        else:
            high = value
    return False


@kernel
def _start_from_rest(plan: Doubles, x: Doubles, dt: float, level: float) -> None:
    """Put every control at ``level`` and let the air go round a few times."""
    w = workspace(plan)
    for index in range(w.tears):
        tear = part(plan, plan[at.TEARS] + index * at.TEAR_SIZE)
        w.current[index] = tear[at.START] * tear[at.SCALE]
    for index in range(w.tears, w.unknowns):
        w.current[index] = level
    for _ in range(3):
        if _evaluate(plan, x, dt, w.current, w.errors) >= 0.0:
            for index in range(w.tears):
                w.current[index] += w.errors[index]


@kernel
def _start(plan: Doubles, x: Doubles, dt: float, is_warm: bool, level: float) -> float:
    """The residual at the last time step's answer, or else at rest with the controls at ``level``."""
    w = workspace(plan)
    if is_warm and plan[at.WARM] != 0.0:
        copy(w.accepted, w.current, w.width)
    else:
        _start_from_rest(plan, x, dt, level)
    return _evaluate(plan, x, dt, w.current, w.errors)


@kernel
def _search(plan: Doubles, x: Doubles, dt: float) -> bool:
    """The slow methods in turn: damped steps, bisection of each control, thrice from rest, twice creeping."""
    from_rest = 1 + int(plan[at.CONTROL_COUNT])
    creeping = from_rest + 3
    for attempt in range(creeping + 2):
        level = min(0.5 * max(attempt - from_rest, 0), 1.0)
        residual = _start(plan, x, dt, attempt < from_rest or attempt == creeping, level)
        if residual < TOLERANCE:
            solved = residual >= 0.0
        elif 1 <= attempt < from_rest:
            solved = _bisect(plan, x, dt, from_rest - 1 - attempt)
        elif attempt >= creeping:
            solved = _creep(plan, x, dt)
        else:
            solved = _iterate_carefully(plan, x, dt, residual, _CAREFUL_STEPS)
        if solved:
            return True
    return False


@kernel
def converge(plan: Doubles, x: Doubles, dt: float) -> bool:
    """Solve the loop, leaving its signals at the answer; False if every attempt fails."""
    w, passes = workspace(plan), plan[at.EVALUATIONS]
    copy(w.errors, w.spare, w.height)
    residual = _start(plan, x, dt, True, 0.0)
    is_keyed = residual > like_steps.LARGE_CHANGE and plan[at.LIKE_STEPS] != 0.0 and plan[at.WARM] != 0.0
    is_recalled = is_keyed and like_steps.recall(plan, w, w.spare)
    if is_recalled:
        residual = _evaluate(plan, x, dt, w.current, w.errors)
    solved = residual >= 0.0 and (residual < TOLERANCE or _iterate_quickly(plan, x, dt, residual))
    if not solved and not _search(plan, x, dt):
        plan[at.JACOBIAN_KNOWN] = 0.0
        return False
    copy(w.current, w.accepted, w.width)
    if is_recalled or (is_keyed and plan[at.EVALUATIONS] - passes >= like_steps.HARD_STEP):
        like_steps.keep(plan, w)
    return True
