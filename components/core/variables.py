"""The declaration of one parameter, input, state or output."""

import dataclasses
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from desicool.components.core.errors import InputError, PointError, unknown
from desicool.components.core.kinds import KINDS

T_MIN, T_MAX = -90.0, 200.0
W_MAX = 0.5
M_MAX = 1e4


@dataclass(frozen=True)
class Variable:
    """A named quantity with its unit, default, bounds and description.

    With ``choices`` the value is one of those words, and a kernel sees its position. With ``size`` it is
    a row of up to that many numbers, and a kernel sees them padded with zeros. ``kind`` tells apart the
    quantities that share a unit, such as air and water in kg/s, for showing and typing them in other units.
    """

    name: str
    unit: str
    description: str
    default: Any = 0.0
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str, ...] = ()
    size: int = 0
    kind: str = dataclasses.field(default="", compare=False)  # stored classes hold variables without one

    def __post_init__(self) -> None:
        if self.kind and self.kind not in KINDS.get(self.unit, ()):
            raise InputError(unknown(f"kind of quantity in {self.unit}", self.kind, KINDS.get(self.unit, ())))

    @property
    def width(self) -> int:
        """How many doubles a kernel sees."""
        return max(self.size, 1)

    def encode(self, value: Any) -> np.ndarray:
        """The checked number, or array of numbers, that stands for ``value``."""
        if self.choices:
            if type(value) is str and value in self.choices:
                return np.array(float(self.choices.index(value)))
            return self._encode_choice(np.asarray(value))
        # Wiring a system checks thousands of plain numbers, for which NumPy's checks are slow.
        is_plain = type(value) in (float, int) and abs(value) < 1e300 and not self.size
        if is_plain and self.low <= value <= self.high:
            return np.array(value, dtype=float)
        try:
            if value is None or np.asarray(value).dtype.kind in "USbc":
                raise TypeError
            numbers = np.asarray(value, dtype=float)
        except (TypeError, ValueError, OverflowError):
            raise PointError(self.name, f"must be a number, not {value!r}") from None
        self._check_bounds(numbers)
        if not self.size:
            return numbers
        if numbers.ndim != 1 or len(numbers) > self.size:
            raise PointError(self.name, f"must be a list of at most {self.size} numbers")
        return np.concatenate([numbers, np.zeros(self.size - len(numbers))])

    def _encode_choice(self, words: np.ndarray) -> np.ndarray:
        positions = np.full(words.shape, -1.0)
        for position, choice in enumerate(self.choices):
            positions[words.astype(str) == choice] = position
        if (positions < 0).any():
            index = int(np.argmin(positions))
            reason = "has an " + unknown("value", str(words.flat[index]), self.choices)
            raise PointError(self.name, reason, index if words.ndim else None)
        return positions

    def _check_bounds(self, numbers: np.ndarray) -> None:
        valid = np.isfinite(numbers) & (numbers >= self.low) & (numbers <= self.high)
        if not valid.all():
            index = int(np.argmin(valid))
            raise PointError(self.name, self.fault(numbers.flat[index]), index if numbers.ndim else None)

    def fault(self, number: float) -> str:
        """Why ``number``, which is out of bounds, is refused."""
        if not math.isfinite(number):
            return f"is {number}, not a finite number"
        unit = "" if self.unit == "1" else f" {self.unit}"
        return f"is {number:g}, outside {self.low:g} to {self.high:g}{unit}"


def parameter(
    default: Any, unit: str, description: str, low: float, high: float, size: int = 0, kind: str = ""
) -> Any:
    """Declare a numeric parameter as a field of a component; ``size`` makes it a row of numbers.

    Several components may share one declaration, if each gives it the same name.
    """
    variable = Variable("", unit, description, default, low, high, size=size, kind=kind)
    return dataclasses.field(default=default, metadata={"variable": variable})


def choice(default: str, choices: Iterable[str], description: str) -> Any:
    """Declare a parameter that is one of several words. Add new words at the end: FMUs number them."""
    words = tuple(choices)
    variable = Variable("", "1", description, default, 0, len(words) - 1, words)
    return dataclasses.field(default=default, metadata={"variable": variable})


def temperature(name: str, description: str, default: float = 20.0) -> Variable:
    return Variable(name, "degC", description, default, T_MIN, T_MAX)


def humidity(name: str, description: str, default: float = 0.0) -> Variable:
    return Variable(name, "kg/kg", description, default, 0.0, W_MAX)


def flow(name: str, description: str, default: float = 0.0, kind: str = "") -> Variable:
    return Variable(name, "kg/s", description, default, 0.0, M_MAX, kind=kind)


def fraction(name: str, description: str, default: float = 0.0) -> Variable:
    return Variable(name, "1", description, default, 0.0, 1.0)


def power(name: str, description: str, kind: str = "") -> Variable:
    return Variable(name, "W", description, kind=kind)


def electricity(name: str, description: str) -> Variable:
    return power(name, description, "electric_power")


def pressure_drop(name: str, description: str, default: float = 0.0, kind: str = "") -> Variable:
    return Variable(name, "Pa", description, default, 0.0, kind=kind)


def air(port: str, label: str, t: float = 20.0, w: float = 0.007, m: float = 1.0) -> tuple[Variable, ...]:
    """The three variables of the air stream at ``port``."""
    return (
        temperature(f"t_{port}", f"{label} temperature", t),
        humidity(f"w_{port}", f"{label} humidity ratio", w),
        flow(f"m_{port}", f"{label} dry-air flow", m),
    )


def ports(variables: Iterable[Variable]) -> list[str]:
    """The air ports among ``variables``: each has its ``t_``, ``w_`` and ``m_``."""
    names = [variable.name for variable in variables]
    stems = [name[2:] for name in names if name.startswith("t_")]
    return [stem for stem in stems if f"w_{stem}" in names and f"m_{stem}" in names]


PRESSURE = Variable("pressure", "Pa", "Barometric pressure", 101325.0, 30000.0, 120000.0, kind="pressure")
