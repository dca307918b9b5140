"""One validation figure. Each topic's module returns a list of them from ``checks()``."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True, eq=False)
class Parity:
    """Our values against the reference's, point by point.

    Within a topic, points of the same ``quantity`` share a plot, and ``series`` names each set in its legend.
    """

    quantity: str
    unit: str
    reference: ArrayLike
    ours: ArrayLike
    series: str = ""


@dataclass(frozen=True, kw_only=True)
class Check:
    """Our ``value`` beside a ``reference``, a ``limit`` or both.

    ``limit`` is the largest allowed distance from the reference, or from zero where there is none; with
    ``relative`` it is a share of the reference. A check with no limit is only for information.

    ``topic`` is the heading of the check's table. ``source``, ``method`` and ``note`` are sentences that are
    printed under the table, once however many checks repeat them. A miss needs a ``note`` that explains it.
    """

    topic: str
    label: str
    value: float
    unit: str = ""
    reference: float | None = None
    limit: float | None = None
    relative: bool = False
    source: str = ""
    method: str = ""
    note: str = ""
    parity: Parity | None = None

    @property
    def difference(self) -> float:
        """What the limit applies to."""
        reference = self.reference or 0.0
        return (self.value - reference) / (abs(reference) if self.relative else 1.0)

    @property
    def passed(self) -> bool:
        """False for a figure that is past its limit or is not a number."""
        return math.isfinite(self.value) and (self.limit is None or bool(abs(self.difference) <= self.limit))


def rms(errors: ArrayLike) -> float:
    """Root mean square."""
    return float(np.sqrt(np.mean(np.square(errors))))


def largest(errors: ArrayLike) -> float:
    """The largest magnitude."""
    return float(np.max(np.abs(errors)))
