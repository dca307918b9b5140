"""Newton's method for the matrix state that one revolution brings back to itself."""

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, kernel, offset
from desicool.components.wheel import sorption
from desicool.components.wheel.pss_grid import TOTALS, Level, Problem
from desicool.components.wheel.pss_linear import invert
from desicool.components.wheel.pss_sweep import LATENT, sweep

STALE = 1e9
_TOLERANCE = 3e-6


@kernel
def start_cold(problem: Problem, table: Doubles, level: Level) -> None:
    """A matrix that runs from equilibrium with one inlet to equilibrium with the other."""
    process, regen = problem.process, problem.regen
    first = sorption.position_in_air(table, process.t, process.w, problem.pressure)
    last = sorption.position_in_air(table, regen.t, regen.w, problem.pressure)
    if process.ntu_mass == 0.0:
        first = last = sorption.position_of_loading(table, 0.0)
    depth = 0.0
    for cell in range(level.cells):
        share = depth + 0.5 * level.widths[cell]
        share += (1.0 - share) / (1.0 + 10.0 * regen.gamma)
        position, t = first + share * (last - first), process.t + share * (regen.t - process.t)
        level.nodes[2 * cell], level.nodes[2 * cell + 1] = position, t
        level.state[2 * cell] = sorption.loading_at(table, position)[0]
        level.state[2 * cell + 1] = sorption.enthalpy_at(table, problem.c_matrix, position, t)[0] / LATENT
        depth += level.widths[cell]


@kernel
def _halve(coarse: Doubles, count: int, gap: int, fine: Doubles, fine_gap: int) -> None:
    """Values for both halves of each of ``count`` cells, along a limited slope."""
    for i in range(count):
        middle = coarse[i * gap]
        before = middle - coarse[(i - 1) * gap] if i > 0 else coarse[gap] - middle if count > 1 else 0.0
        after = coarse[(i + 1) * gap] - middle if i + 1 < count else before
        tilt = 0.5 * before * after / (before + after) if before * after > 0.0 else 0.0
        fine[2 * i * fine_gap], fine[(2 * i + 1) * fine_gap] = middle - tilt, middle + tilt


@kernel
def start_from(coarse: Level, fine: Level) -> None:
    """Interpolate a solved level on to the next."""
    cells, row = coarse.cells, 4 * coarse.cells
    for kind in range(2):
        _halve(offset(coarse.state, kind), cells, 2, offset(fine.state, kind), 2)
        for step in range(coarse.steps):
            _halve(
                offset(coarse.nodes, 2 * cells * step + kind),
                cells,
                2,
                offset(fine.nodes, 2 * row * step + kind),
                2,
            )
    for column in range(row):
        before = 0.0
        for step in range(coarse.steps):
            node = offset(fine.nodes, 2 * row * step + column)
            after = node[2 * row] - node[0] if step + 1 < coarse.steps else before
            tilt = 0.5 * before * after / (before + after) if before * after > 0.0 else 0.0
            node[0], node[row], before = node[0] - tilt, node[0] + tilt, after


@kernel
def _product(level: Level, a: Doubles, b: Doubles, c_matrix: float) -> float:
    """The mean product of two changes of state, in K²; 0.003 kg/kg of loading counts as a kelvin."""
    total, scale = 0.0, (LATENT / (c_matrix + 500.0)) ** 2
    for cell in range(level.cells):
        i = 2 * cell
        total += (level.widths[cell] + 1e-3) * (1e5 * a[i] * b[i] + scale * a[i + 1] * b[i + 1])
    return total


@kernel
def _advance(problem: Problem, table: Doubles, level: Level, limit: float, careful: bool) -> None:
    """Move on by one revolution, and then by the rest of the Newton step as far as is safe."""
    for cell in range(level.cells):
        i = 2 * cell
        loading, enthalpy = level.state[i] + level.change[i], level.state[i + 1] + level.change[i + 1]
        wetting, heating = level.move[i] - level.change[i], level.move[i + 1] - level.change[i + 1]
        if careful:
            position = sorption.position_of_loading(table, loading)
            along = min(max(wetting / sorption.loading_at(table, position)[1], -limit), limit)
            most = abs(sorption.loading_at(table, position + along)[0] - loading)
            if wetting > 0.0:
                most = max(most, -loading)
            share = most / abs(wetting) if abs(wetting) > most else 1.0
            _, _, slope = sorption.matrix_enthalpy(
                table, problem.c_matrix, 0.5 * (problem.process.t + problem.regen.t), loading
            )
            heating -= slope / LATENT * wetting * (1.0 - share)
            wetting *= share
        level.state[i], level.state[i + 1] = loading + wetting, enthalpy + heating
        level.last_move[i], level.last_move[i + 1] = level.move[i], level.move[i + 1]


@kernel
def solve(problem: Problem, table: Doubles, level: Level, fresh: bool, caution: float, tune) -> bool:
    """Bring ``level`` to periodic steady state, and leave what its air gives up in ``level.totals``."""
    size, stride, inverse = 2 * level.cells, level.stride, level.inverse
    last, radius, tolerance, slow, shift = STALE, (20.0 / caution), tune[10], False, 0.0
    for turn in range(int(60 * caution)):
        slopes = level.drift[0] > tune[11] or slow
        squares = sweep(problem, table, level, tolerance, slopes, fresh and turn == 0)
        tune[21] += level.cells * level.steps
        tune[22] += 1
        residual = _product(level, level.change, level.change, problem.c_matrix) ** 0.5
        if not residual < 1e30:
            return False
        shift = 0.0
        for _ in range(30):
            if slopes:
                tune[23] += level.cells * level.steps
                for i in range(size * stride):
                    inverse[i] = -level.jacobian[i]
                for i in range(size):
                    inverse[i * stride + i] += shift + 1e-30
                invert(inverse, size, stride, level.move)
                level.drift[0] = 0.0
            for i in range(size):
                move = 0.0
                for k in range(size):
                    move += inverse[i * stride + k] * level.change[k]
                level.move[i] = (1.0 + shift) * move
            distance = _product(level, level.move, level.move, problem.c_matrix) ** 0.5
            if distance < radius + 2.0 * residual or not slopes:
                break
            shift = max(3.0 * shift, 0.1 * residual / (radius + residual))
        level.drift[0] += distance if shift == 0.0 else STALE
        if not slopes and not distance < 2.0 * last + 1.0:
            level.drift[0] = STALE
            continue
        error = tune[12] * distance * level.drift[0] + tune[13] * squares
        if not slopes and turn > 0:
            error = max(error, tune[14] * distance * distance / last)
        turning = _product(level, level.move, level.last_move, problem.c_matrix) if turn else 0.0
        _advance(problem, table, level, 20.0 / caution, distance > 1.0)
        if error < _TOLERANCE:
            for total in range(TOTALS):
                for k in range(size):
                    level.totals[total] += level.total_slopes[total * stride + k] * level.move[k]
            return True
        slow = distance > 0.2 * last
        if turning < -0.3 * distance * last and distance > 0.3 * last:
            radius = 0.5 * min(radius, distance)
        elif turning > 0.0:
            radius = min(radius * 1.5, (20.0 / caution))
        last = distance
        tolerance = min(max(tune[15] * distance, tune[16]), tune[10]) if turn < 8 else 1e-3
    return False
