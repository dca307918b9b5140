"""The fitted part of the ``ntu`` surrogate: a small, smooth network from features to four corrections."""

import math

import numpy as np

from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.wheel.fast.network_weights import DEPTH, WEIGHTS, WIDTH
from desicool.components.wheel.fast.two_waves import FEATURES

CORRECTIONS = 4
SCRATCH_SIZE = FEATURES + DEPTH * WIDTH + CORRECTIONS

# Layer after layer: the biases, then a row for each input.
_WEIGHTS = np.array(WEIGHTS.split(), dtype=float)


@inline_kernel
def _layer(values: Doubles, inputs: int, outputs: int, start: int) -> Doubles:
    """Write a layer's sums after its inputs. Four inputs a pass let the compiler use vector instructions."""
    sums, row = offset(values, inputs), np.uint64(outputs)
    for j in range(outputs):
        sums[j] = _WEIGHTS[np.uint64(start + j)]
    for i in range(0, inputs, 4):
        a, b, c, d = values[i], values[i + 1], values[i + 2], values[i + 3]
        for j in range(outputs):
            k = np.uint64(start + (i + 1) * outputs + j)
            front = a * _WEIGHTS[k] + b * _WEIGHTS[k + row]
            sums[j] += front + (c * _WEIGHTS[k + row + row] + d * _WEIGHTS[k + row + row + row])
    return sums


@inline_kernel
def _activate(sums: Doubles) -> Doubles:
    for j in range(WIDTH):
        sums[j] = 0.5 * (sums[j] + math.sqrt(1.0 + sums[j] * sums[j]))
    return sums


@kernel
def corrections(scratch: Doubles) -> Doubles:
    """The corrections for the features at the start of ``scratch``."""
    values, start = _activate(_layer(scratch, FEATURES, WIDTH, 0)), (FEATURES + 1) * WIDTH
    for _ in range(DEPTH - 1):
        values = _activate(_layer(values, WIDTH, WIDTH, start))
        start += (WIDTH + 1) * WIDTH
    return _layer(values, WIDTH, CORRECTIONS, start)
