"""The loop solver's vectors and matrices.

A matrix is stored by column. Columns and vectors are padded with zeros to fill whole vector registers.
"""

from typing import NamedTuple

from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import LANES, fetch, padded, put
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import part


class Workspace(NamedTuple):
    """The tears are the first unknowns. ``width`` and ``height`` count the unknowns and errors, padded."""

    tears: int
    unknowns: int
    width: int
    height: int
    accepted: Doubles  # the unknowns that solved the last time step
    current: Doubles
    trial: Doubles
    step: Doubles
    errors: Doubles
    trial_errors: Doubles
    jacobian: Doubles
    covariance: Doubles  # of the error in any one row of the Jacobian
    spare: Doubles


def lasting_size(tears: int, controls: int, terms: int) -> int:
    """Doubles of a workspace before its spare ones."""
    count, width, height = tears + controls, padded(tears + controls), padded(tears + terms)
    return 4 * width + 2 * height + count * (height + width)


@kernel
def workspace(plan: Doubles) -> Workspace:
    tears = int(plan[at.TEAR_COUNT])
    count = tears + int(plan[at.CONTROL_COUNT])
    width, height = padded(count), padded(tears + int(plan[at.TERM_COUNT]))
    first = part(plan, plan[at.SCRATCH])
    errors = offset(first, 4 * width)
    covariance = offset(errors, (2 + count) * height)
    return Workspace(
        tears,
        count,
        width,
        height,
        first,
        offset(first, width),
        offset(first, 2 * width),
        offset(first, 3 * width),
        errors,
        offset(errors, height),
        offset(errors, 2 * height),
        covariance,
        offset(covariance, count * width),
    )


@inline_kernel
def copy(source: Doubles, target: Doubles, size: int) -> None:
    for start in range(0, size, LANES):
        put(target, start, fetch(source, start))


@inline_kernel
def add_multiple(target: Doubles, factor: float, source: Doubles, size: int) -> None:
    for start in range(0, size, LANES):
        put(target, start, fetch(target, start) + factor * fetch(source, start))


@kernel
def eliminate(matrix: Doubles, pivots: int, height: int, columns: int) -> bool:
    """Gauss-Jordan elimination of the first ``pivots`` columns, with pivots from the first as many rows."""
    for index in range(pivots):
        pivot_column, best = offset(matrix, index * height), index
        for row in range(index + 1, pivots):
            if abs(pivot_column[row]) > abs(pivot_column[best]):
                best = row
        if not abs(pivot_column[best]) > 1e-13:
            return False
        inverse = 1.0 / pivot_column[best]
        for k in range(index, columns if best != index else 0):
            column = offset(matrix, k * height)
            column[index], column[best] = column[best], column[index]
        for k in range(index + 1, columns):
            column = offset(matrix, k * height)
            factor = column[index] * inverse
            if factor != 0.0:
                add_multiple(column, -factor, pivot_column, height)
                column[index] = factor
    return True
