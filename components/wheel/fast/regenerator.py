"""Effectiveness of exchangers with one potential."""

import math

from desicool.components.core.jit import kernel
from desicool.components.wheel.fast.correlation_constants import KNEE_GROWTH

# The knee of a matrix at one temperature, whose effectiveness is x tanh(1/x), matched at x = 1.
_LUMPED_KNEE = -math.log(2.0) / math.log(math.tanh(1.0))


@kernel
def counterflow(rate_a: float, rate_b: float, ntu_a: float, ntu_b: float) -> float:
    """What a counterflow exchanger moves per unit of inlet difference, given each side's capacity rate."""
    least, most = min(rate_a, rate_b), max(rate_a, rate_b)
    resistance = 1.0 / (ntu_a * rate_a) + 1.0 / (ntu_b * rate_b)
    decay = (1.0 / least - 1.0 / most) / resistance
    # This arrangement of the usual formula has no 0/0 at equal rates.
    mean = (1.0 - math.exp(-decay)) / decay if decay > 1e-4 else 1.0 - decay * (0.5 - decay / 6.0)
    return 1.0 / (resistance / mean + 1.0 / most)


@kernel
def rotary(rate_a: float, rate_b: float, ntu_a: float, ntu_b: float, growth: float = KNEE_GROWTH) -> float:
    """The same for a rotary regenerator, with the rates in units of the matrix's capacity rate.

    It is the smaller of what the matrix can carry and what a counterflow exchanger moves, with a rounded knee
    that sharpens as NTU grows.
    """
    limit = counterflow(rate_a, rate_b, ntu_a, ntu_b)
    ntu = 1.0 / (min(rate_a, rate_b) * (1.0 / (ntu_a * rate_a) + 1.0 / (ntu_b * rate_b)))
    knee = math.sqrt(_LUMPED_KNEE**2 + growth * ntu)
    least, most = min(limit, 1.0), max(limit, 1.0)
    return least * (1.0 + (least / most) ** knee) ** (-1.0 / knee)
