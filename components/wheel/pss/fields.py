"""The matrix and the air by angle and depth, read from a solved wheel's finest grid."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from desicool.components.core.batch import Points
from desicool.components.core.lanes import LANES
from desicool.components.wheel import case as cases
from desicool.components.wheel.base import WheelBase
from desicool.components.wheel.materials import sorption
from desicool.components.wheel.pss.grid import NODE_BLOCK, POSITION, T_NODE, Level, part_of
from desicool.components.wheel.pss.levels import finest_level
from desicool.components.wheel.pss.profile import working_point
from desicool.components.wheel.sectors import PROCESS, PURGE, REGEN, Problem, conductance, matrix_problem

if TYPE_CHECKING:
    import pandas as pd

_QUANTITIES = ("t_matrix", "loading", "t_air", "w_air")


class _Field(NamedTuple):
    """``values`` by quantity, by share of the sector's time, and by depth from the process inlet."""

    shares: np.ndarray
    depths: np.ndarray
    values: np.ndarray


def _edges(sizes: np.ndarray) -> np.ndarray:
    edges = np.concatenate([[0.0], np.cumsum(sizes)])
    return edges / edges[-1]


def _at_edges(values: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """From the middles of the pieces of the last axis to their edges: linear, and parabolic at the ends."""

    def at_start(values: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        middles = (np.cumsum(sizes) - 0.5 * sizes)[:3] / sizes[0]
        return values[..., : len(middles)] @ np.linalg.inv(np.vander(middles, increasing=True))[:1].T

    inner = values[..., :-1] + np.diff(values) * sizes[:-1] / (sizes[:-1] + sizes[1:])
    return np.concatenate([at_start(values, sizes), inner, at_start(values[..., ::-1], sizes[::-1])], axis=-1)


def _nodes(level: Level, parts: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    """Each node's isotherm position and temperature, by step and by cell in the air's direction."""
    places = []
    for part in (part_of(level, which) for which in parts):
        step, cell = np.ogrid[: part.steps, : level.cells]
        block = part.block + step // LANES * level.cells + step % LANES + cell
        places.append(NODE_BLOCK * block + step % LANES)
    place = np.concatenate(places)
    return level.nodes[place + POSITION], level.nodes[place + T_NODE]


def _sector(level: Level, problem: Problem, table: np.ndarray, is_regen: bool) -> _Field:
    sector, way = (problem.regen, -1) if is_regen else (problem.process, 1)
    position, t_matrix = _nodes(level, (REGEN,) if is_regen else (PURGE, PROCESS))
    widths = level.widths[: level.cells][::way]
    durations = level.durations[level.process_end if is_regen else 0 :][: len(position)]
    loading = np.vectorize(lambda at: sorption.loading_at(table, at)[0])(position)
    w_surface = np.vectorize(lambda at, t: sorption.humidity_at(table, at, t, problem.pressure)[0])(
        position, t_matrix
    )
    air = np.empty((2, level.cells + 1, len(durations)))
    air[0, 0], air[1, 0] = sector.t, sector.w
    for cell, width in enumerate(widths):
        cooling = conductance(sector.ntu, width) * (air[0, cell] - t_matrix[:, cell])
        drying = conductance(sector.ntu_mass, width) * (air[1, cell] - w_surface[:, cell])
        air[:, cell + 1] = air[:, cell] - width * np.array([cooling, drying])
        loading[:, cell] -= sector.lag * drying  # a node holds the loading at the surface
    matrix = _at_edges(np.array([t_matrix, loading]), widths).transpose(0, 2, 1)
    values = _at_edges(np.concatenate([matrix, air]), durations).transpose(0, 2, 1)
    return _Field(_edges(durations), _edges(widths[::way]), values[:, :, ::way])


def _revolution(level: Level, problem: Problem, table: np.ndarray) -> list[_Field]:
    process, regen = (_sector(level, problem, table, is_regen) for is_regen in (False, True))
    # The matrix changes fastest as it enters a sector, so its state there is best known from the one before.
    process.values[:2, 0], regen.values[:2, 0] = regen.values[:2, -1], process.values[:2, -1]
    return [process, regen]


def _on_grid_of(other: _Field, field: _Field) -> np.ndarray:
    values = np.apply_along_axis(lambda line: np.interp(other.shares, field.shares, line), 1, field.values)
    return np.apply_along_axis(lambda line: np.interp(other.depths, field.depths, line), 2, values)


def field_table(
    wheel: WheelBase, points: Points, table: np.ndarray, memories: list[np.ndarray]
) -> "pd.DataFrame":
    """The table of ``Wheel.fields``, from the material's ``table`` and the memory of each matrix."""
    import pandas as pd

    p, u, case = working_point(wheel, points, "fields")
    matrices = []
    for index, memory in enumerate(memories):
        share, c_matrix = cases.matrix_part(p, index)
        problem = matrix_problem(p, u, case, c_matrix)[0]
        matrices.append((share, _revolution(finest_level(memory), problem, table)))
    frames = []
    spans = {"process": (0.0, case.process_share), "regen": (case.process_share, 1.0)}
    for side, (name, (start, end)) in enumerate(spans.items()):
        grid = matrices[0][1][side]
        values = np.sum([share * _on_grid_of(grid, fields[side]) for share, fields in matrices], axis=0)
        values[[1, 3]] = values[[1, 3]].clip(min=0.0)  # extrapolation may pass zero
        angle, depth = np.meshgrid(360.0 * (start + (end - start) * grid.shares), grid.depths, indexing="ij")
        columns = {"angle": angle, "depth": depth, **dict(zip(_QUANTITIES, values, strict=True))}
        frames.append(pd.DataFrame({"sector": name, **{key: c.ravel() for key, c in columns.items()}}))
    return pd.concat(frames, ignore_index=True)
