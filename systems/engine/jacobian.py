"""The loop's Jacobian: found by finite differences, and kept up to date by the steps that are taken."""

import math

from desicool.components.core.jit import Doubles, kernel, offset
from desicool.components.core.lanes import clear
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import evaluate_loop, part
from desicool.systems.engine.vectors import Workspace, add_multiple, copy, workspace

_TEAR_PROBE, _CONTROL_PROBE = 0.02, 1e-3
_CONTROL_WEIGHT = 200.0  # the slopes to a control vary as if its range were 14 K
_LEAST_DRIFT, _MOST_DRIFT = 1e-3, 100.0  # K


@kernel
def differentiate(plan: Doubles, x: Doubles, dt: float) -> bool:
    w = workspace(plan)
    plan[at.JACOBIAN_KNOWN] = 0.0
    copy(w.current, w.trial, w.width)
    for column in range(w.unknowns - 1, -1, -1):  # controls first: they leave most units' inputs as they were
        probe, ceiling = _CONTROL_PROBE, 1.0
        if column < w.tears:
            tear = part(plan, plan[at.TEARS] + column * at.TEAR_SIZE)
            probe, ceiling = _TEAR_PROBE, tear[at.HIGH] * tear[at.SCALE]
        if w.current[column] + probe > ceiling:
            probe = -probe
        w.trial[column] += probe
        if not evaluate_loop(plan, x, dt, w.trial, w.trial_errors):
            return False
        w.trial[column] = w.current[column]
        for row in range(w.height):
            w.jacobian[column * w.height + row] = (w.trial_errors[row] - w.errors[row]) / probe
    clear(w.covariance, w.unknowns * w.width)
    plan[at.JACOBIAN_KNOWN] = 1.0
    return True


@kernel
def _find_misses(w: Workspace) -> None:
    """Leave in ``spare`` the errors of the trial point, less those that the linear model expected."""
    copy(w.trial_errors, w.spare, w.height)
    add_multiple(w.spare, -1.0, w.errors, w.height)
    for k in range(w.unknowns):
        add_multiple(w.spare, -w.step[k], offset(w.jacobian, k * w.height), w.height)


@kernel
def model_error(w: Workspace, residual: float) -> float:
    """The linear model's error at the trial point, over the change that it expected or over ``residual``."""
    _find_misses(w)
    missed, moved = 0.0, residual
    for row in range(w.height):
        missed = max(missed, abs(w.spare[row]))
        moved = max(moved, abs(w.trial_errors[row] - w.errors[row] - w.spare[row]))
    return missed / moved


@kernel
def update(w: Workspace) -> None:
    """Make the Jacobian fit the last step: Broyden's update, as a Kalman filter.

    The slopes drift at random as the unknowns move, so the correction goes to the directions that have not
    been tried for longest. Broyden's own would undo what the iterations just before it had found.
    """
    _find_misses(w)
    gains, squares, variance = offset(w.spare, w.height), 0.0, 1e-300
    for k in range(w.unknowns):
        squares += w.step[k] * w.step[k] * (1.0 if k < w.tears else _CONTROL_WEIGHT)
    drift = min(math.sqrt(squares) + _LEAST_DRIFT, _MOST_DRIFT)
    clear(gains, w.width)
    for k in range(w.unknowns):
        w.covariance[k * w.width + k] += drift * (1.0 if k < w.tears else _CONTROL_WEIGHT)
    for k in range(w.unknowns):
        add_multiple(gains, w.step[k], offset(w.covariance, k * w.width), w.width)
    for k in range(w.unknowns):
        variance += gains[k] * w.step[k]
    for k in range(w.unknowns):
        gain = gains[k] / variance
        add_multiple(offset(w.jacobian, k * w.height), gain, w.spare, w.height)
        add_multiple(offset(w.covariance, k * w.width), -gain, gains, w.width)
