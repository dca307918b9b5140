"""Functions made of arithmetic and square roots alone, which give the same bits on every platform.

C libraries differ in the last bit, and an accelerated iteration can make that the sixth digit.
"""

import math

from desicool.components.core.jit import kernel

_HALVINGS = 8


@kernel
def expm1(x: float) -> float:
    """``exp(x) - 1``, with ``x`` held within ±50."""
    small, value = min(max(x, -50.0), 50.0) / (1 << _HALVINGS), 0.0
    for order in range(12, 0, -1):
        value = small * (1.0 / order) * (1.0 + value)
    for _ in range(_HALVINGS):
        value *= value + 2.0
    return value


@kernel
def log1p(x: float) -> float:
    """``log(1 + x)`` for ``x`` from 0 to 1000."""
    for _ in range(_HALVINGS):
        x /= 1.0 + math.sqrt(1.0 + x)
    value = 0.0
    for order in range(12, 0, -1):
        value = x * (1.0 / order - value)
    return value * (1 << _HALVINGS)
