"""First guesses for a level: from the inlets, from the coarser level, or from its own last solution."""

from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import LANES, clear
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.grid import (
    ENTHALPY,
    LOADING,
    NODE_BLOCK,
    POSITION,
    T_NODE,
    Level,
    Part,
    first_block,
    part_of,
)
from desicool.components.wheel.sectors import LATENT, PROCESS, PURGE, REGEN, Problem


@kernel
def start_cold(problem: Problem, table: Doubles, level: Level) -> None:
    """A matrix that runs from equilibrium with one inlet to equilibrium with the other."""
    process, regen = problem.process, problem.regen
    first = sorption.position_in_air(table, process.t, process.w, problem.pressure)
    last = sorption.position_in_air(table, regen.t, regen.w, problem.pressure)
    if process.ntu_mass == 0.0:
        first = last = sorption.position_of_loading(table, 0.0)
    clear(level.nodes, NODE_BLOCK * level.blocks)  # for the lanes that have no node
    depth = 0.0
    for cell in range(level.cells):
        share = depth + 0.5 * level.widths[cell]
        share += (1.0 - share) / (1.0 + 10.0 * regen.gamma)
        position, t = first + share * (last - first), process.t + share * (regen.t - process.t)
        level.latest[2 * cell], level.latest[2 * cell + 1] = position, t
        level.state[2 * cell + LOADING] = sorption.loading_at(table, position)[0]
        level.state[2 * cell + ENTHALPY] = (
            sorption.enthalpy_at(table, problem.c_matrix, position, t)[0] / LATENT
        )
        depth += level.widths[cell]


@inline_kernel
def _tilt(before: float, after: float) -> float:
    """A quarter of the slope between two differences, limited so that it makes no new extreme."""
    return 0.5 * before * after / (before + after) if before * after > 0.0 else 0.0


@kernel
def _halve(coarse: Doubles, count: int, gap: int, fine: Doubles, half: int) -> None:
    """Split ``count`` values that lie ``gap`` apart into pairs that lie ``half`` apart."""
    before = coarse[gap] - coarse[0]
    for i in range(count):
        middle = coarse[i * gap]
        after = coarse[(i + 1) * gap] - middle if i + 1 < count else before
        tilt, before = _tilt(before, after), after
        fine[2 * i * half], fine[(2 * i + 1) * half] = middle - tilt, middle + tilt


@inline_kernel
def _row(level: Level, part: Part, step: int, unknown: int) -> Doubles:
    """One unknown of the nodes of a step, ``NODE_BLOCK`` apart."""
    return offset(level.nodes, NODE_BLOCK * first_block(level, part, step) + step % LANES + unknown)


@kernel
def _halve_nodes(coarse: Level, fine: Level, which: int, unknown: int) -> None:
    """Split the nodes of a part in time, and then in depth."""
    source, target = part_of(coarse, which), part_of(fine, which)
    for step in range(source.steps):
        earlier, later = max(step - 1, 0), min(step + 1, source.steps - 1)
        last, now = _row(coarse, source, earlier, unknown), _row(coarse, source, step, unknown)
        following = _row(coarse, source, later, unknown)
        early, late = _row(fine, target, 2 * step, unknown), _row(fine, target, 2 * step + 1, unknown)
        for i in range(0, NODE_BLOCK * coarse.cells, NODE_BLOCK):
            before, after = now[i] - last[i], following[i] - now[i]
            tilt = _tilt(after if earlier == step else before, before if later == step else after)
            early[2 * i], late[2 * i] = now[i] - tilt, now[i] + tilt
        _halve(early, coarse.cells, 2 * NODE_BLOCK, early, NODE_BLOCK)
        _halve(late, coarse.cells, 2 * NODE_BLOCK, late, NODE_BLOCK)


@kernel
def start_from(coarse: Level, fine: Level) -> None:
    """Interpolate a solved level on to the next."""
    for kind in (LOADING, ENTHALPY):
        _halve(offset(coarse.state, kind), coarse.cells, 2, offset(fine.state, kind), 2)
    clear(fine.nodes, NODE_BLOCK * fine.blocks)  # for the lanes that have no node
    for which in (PURGE, PROCESS, REGEN):
        for unknown in (POSITION, T_NODE):
            _halve_nodes(coarse, fine, which, unknown)


@inline_kernel
def resume(level: Level, coarse: Level, follows: bool) -> None:
    """Start from the level's last solution, moved as that of the ``coarse`` level has just moved."""
    for i in range(2 * level.cells):
        level.start[i], parent = level.state[i], i // 4 * 2 + i % 2
        if follows:
            level.state[i] += coarse.state[parent] - coarse.start[parent]
