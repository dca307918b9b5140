"""Dense linear algebra for the wheel's Newton steps. Rows are padded to a multiple of ``LANES``."""

from desicool.components.core.jit import Doubles, kernel, offset
from desicool.components.core.lanes import LANES, fetch, put


@kernel
def invert(matrix: Doubles, size: int, stride: int, pivots: Doubles) -> bool:
    """Invert in place by Gauss-Jordan elimination, and say whether the determinant is positive.

    Each row picks its pivot, so rows need no common scale.
    """
    positive = True
    for k in range(size):
        row, best = offset(matrix, k * stride), k
        for column in range(k + 1, size):
            if abs(row[column]) > abs(row[best]):
                best = column
        pivots[k] = best
        positive ^= (best != k) ^ (row[best] < 0.0)
        if best != k:
            for start in range(0, size * stride, stride):
                matrix[start + k], matrix[start + best] = matrix[start + best], matrix[start + k]
        scale, row[k] = 1.0 / row[k], 1.0
        for column in range(0, stride, LANES):
            put(row, column, scale * fetch(row, column))
        for i in range(size):
            other = offset(matrix, i * stride)
            factor = -other[k]
            if i != k:
                for column in range(0, stride, LANES):
                    put(other, column, fetch(other, column) + factor * fetch(row, column))
                other[k] = factor * scale
    for k in range(size - 1, -1, -1):
        row, other = offset(matrix, k * stride), offset(matrix, int(pivots[k]) * stride)
        for column in range(0, stride, LANES):
            kept = fetch(row, column)
            put(row, column, fetch(other, column))
            put(other, column, kept)
    return positive
