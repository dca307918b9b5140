"""Newton's method for the matrix state that one revolution brings back to itself."""

import math

from desicool.components.core.jit import Doubles, inline_kernel, kernel
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.grid import DRIFT, Level
from desicool.components.wheel.pss.linear import invert
from desicool.components.wheel.pss.sweep import Effort, sweep
from desicool.components.wheel.sectors import KELVIN_PER_HUMIDITY, LATENT, TOTALS, Problem

STALE = 1e9  # the drift of a Jacobian that must be found afresh
# K, for the estimated error of the outlets. The loop solver and the fit take differences of them.
_TOLERANCE = 3e-6


@kernel
def _product(level: Level, a: Doubles, b: Doubles, c_matrix: float) -> float:
    """The mean product of two changes of state, in K²; 0.003 kg/kg of loading counts as a kelvin."""
    total, scale = 0.0, (LATENT / (c_matrix + 500.0)) ** 2
    for cell in range(level.cells):
        i = 2 * cell
        total += (level.widths[cell] + 1e-3) * (1e5 * a[i] * b[i] + scale * a[i + 1] * b[i + 1])
    return total


@kernel
def _newton_move(level: Level, c_matrix: float, radius: float, slopes: bool) -> tuple[float, bool]:
    """Set ``level.move``; gives its size, and whether it was shortened to stay within ``radius``.

    Shifting the Jacobian shortens the move as turning the wheel a limited number of times would. It is
    also shifted while its determinant has the sign of an unstable state, as it can under a film of water:
    Newton's move would run against the wheel's own drift, and circle where there is no periodic state.
    """
    size, stride, inverse = 2 * level.cells, level.stride, level.inverse
    residual, shift, distance = math.sqrt(_product(level, level.change, level.change, c_matrix)), 0.0, 0.0
    stable = True
    for _ in range(30):
        if slopes:
            for i in range(size * stride):
                inverse[i] = -level.jacobian[i]
            for i in range(size):
                inverse[i * stride + i] += shift + 1e-30  # a loading that cannot change has no slope
            stable = invert(inverse, size, stride, level.move)
        for i in range(size):
            move = 0.0
            for k in range(size):
                move += inverse[i * stride + k] * level.change[k]
            level.move[i] = (1.0 + shift) * move
        distance = math.sqrt(_product(level, level.move, level.move, c_matrix))
        if (stable and distance < radius + 2.0 * residual) or not slopes or not residual < STALE:
            break
        shift = max(3.0 * shift, 0.1 * residual / (radius + residual))
    return distance, shift > 0.0


@kernel
def _advance(problem: Problem, table: Doubles, level: Level, reach: float) -> None:
    """Move on by one revolution, then by the rest of Newton's move, up to ``reach`` along the isotherm."""
    for i in range(0, 2 * level.cells, 2):
        loading, enthalpy = level.state[i] + level.change[i], level.state[i + 1] + level.change[i + 1]
        wetting, heating = level.move[i] - level.change[i], level.move[i + 1] - level.change[i + 1]
        if reach > 0.0:
            position = sorption.position_of_loading(table, loading)
            along = min(max(wetting / sorption.loading_at(table, position)[1], -reach), reach)
            most = max(abs(sorption.loading_at(table, position + along)[0] - loading), -loading)
            allowed = min(max(wetting, -most), most)
            t = 0.5 * (problem.process.t + problem.regen.t)
            heating -= (wetting - allowed) * sorption.matrix_enthalpy(table, 0.0, t, loading)[2] / LATENT
            wetting = allowed
        level.state[i], level.state[i + 1] = loading + wetting, enthalpy + heating
        level.last_move[i], level.last_move[i + 1] = level.move[i], level.move[i + 1]


@inline_kernel
def _correct_totals(level: Level) -> float:
    """Add the effect of the move to the totals; gives the largest, in kelvin."""
    largest = 0.0
    for total in range(TOTALS):
        effect = 0.0
        for k in range(2 * level.cells):
            effect += level.total_slopes[total * level.stride + k] * level.move[k]
        level.totals[total] += effect
        largest = max(largest, abs(effect) * KELVIN_PER_HUMIDITY)
    return largest


@inline_kernel
def flooding(table: Doubles, level: Level) -> float:
    """The most free water in any cell, in kg/kg. A matrix that frosts has far to go before it repeats."""
    wettest = 0.0
    for cell in range(level.cells):
        wettest = max(wettest, level.state[2 * cell])
    return max(wettest - sorption.saturated_loading(table), 0.0)


@kernel
def solve(problem: Problem, table: Doubles, level: Level, fresh: bool, caution: float) -> bool:
    """Bring ``level`` to periodic steady state, and leave what its air gives up in ``level.totals``.

    ``caution``, 1 or more, makes the moves shorter and allows more of them.
    """
    # Errors of second order are far larger on an isotherm with a step in it.
    longest, curvature = 20.0 / caution, min(max(0.5 * sorption.steepness(table), 1.0) ** 5, 30.0)
    near = 6.0 * math.sqrt(_TOLERANCE / curvature)
    radius, last, node_tolerance, slow = longest, STALE, 1.0, False
    for turn in range(int(60 * caution)):
        slopes = level.notes[DRIFT] > 1.0 or slow
        squares = sweep(problem, table, level, Effort(node_tolerance, near, slopes, fresh and turn == 0))
        distance, shortened = _newton_move(level, problem.c_matrix, radius, slopes)
        if not distance < STALE:
            return False
        level.notes[DRIFT] = STALE if shortened else distance if slopes else level.notes[DRIFT] + distance
        if not slopes and distance > 2.0 * min(last, 10.0) + 1.0:
            continue  # the old Jacobian misleads
        turning = _product(level, level.move, level.last_move, problem.c_matrix) if turn else 0.0
        _advance(problem, table, level, longest if distance > 1.0 else 0.0)

        # The totals are corrected for the move, so what is left of their error is of second order.
        effect = max(_correct_totals(level), distance)
        error = 0.004 * effect * (level.notes[DRIFT] + effect - distance) + 0.003 * squares
        remainder = 0.0 if slopes else 0.3 * effect * distance / last  # of moves that shrink at this rate
        if max(curvature * error, math.sqrt(curvature) * remainder) < _TOLERANCE:
            return True
        if turning < -0.3 * distance * last and distance > 0.3 * last:
            radius = 0.5 * min(radius, distance)
        elif turning > 0.0:
            radius = min(1.5 * radius, longest * (1.0 + 20.0 * flooding(table, level)))
        slow, last = distance > 0.2 * last, distance
        node_tolerance = min(max(0.05 * distance, 2.0 * near), 1.0) if turn < 8 else 2.0 * near
    return False
