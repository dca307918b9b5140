"""Several doubles at a time, in the processor's vector registers. Compiled code only.

numba cannot vectorise our short loops by itself, so they are written on ``Lanes``. These take ``+ - * /``,
``abs``, ``min`` and ``max`` as numbers do, so a kernel with no branch serves for both. ``<``, ``>`` and
``==`` give a ``Mask``, which takes ``&`` and ``~``; a mask times lanes is zero where the mask is false. There
is no fused multiply-add, so every processor gives the same bits.

    spread(x)                 x in every lane
    lane_numbers()            0, 1, 2, ...
    fetch(doubles, i)         the lanes that start at doubles[i]; put(doubles, i, lanes) stores them
    lane(lanes, k)            one lane; with_lane(lanes, k, x) changes one
    shift_in(x, lanes)        each lane moved up by one, and x in the first
    where(mask, a, b)         a where the mask is true, else b; any_lane(mask) asks whether it is anywhere
    rows_at(table, width, x)  for each lane, row int(x) of a table, to index by column; and x - int(x)
    padding(doubles)          how many to skip, so that no lanes after that straddle two cache lines
"""

from typing import Any

from desicool.components.core.jit import Doubles, inline_kernel, intrinsics, kernel

LANES = 8
Lanes = Any
Mask = Any

_COMPILED = "desicool.components.core.lanes_ir"
spread, lane_numbers, fetch, put = intrinsics(_COMPILED, "spread", "lane_numbers", "fetch", "put")
lane, with_lane, shift_in = intrinsics(_COMPILED, "lane", "with_lane", "shift_in")
where, any_lane, rows_at, padding = intrinsics(_COMPILED, "where", "any_lane", "rows_at", "padding")


@inline_kernel
def padded(count: int) -> int:
    """``count`` rounded up to a multiple of ``LANES``."""
    return (count + LANES - 1) // LANES * LANES


@kernel
def clear(values: Doubles, count: int) -> None:
    """Set ``count`` doubles to zero."""
    for i in range(count):
        values[i] = 0.0
