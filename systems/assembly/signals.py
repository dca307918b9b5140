"""Signals: the graph of every quantity in a system, with units."""

from dataclasses import dataclass, field
from typing import Any

from desicool.components.core.errors import InputError
from desicool.systems.engine import layout
from desicool.systems.engine.interpreter import operate

CONSTANT, BOUNDARY, CONTROL, OUTPUT, ARITHMETIC = "constant", "boundary", "control", "output", "arithmetic"

PREVIOUS = "previous"  # its key is a signal, and it has the value which that had after the last step

# What one kelvin is worth in other units, so that one tolerance serves every signal.
_SCALES = {"kg/kg": 2500.0, "1": 10.0, "kg/s": 10.0, "W": 1e-3, "Pa": 0.1, "J/kg": 1e-3}
_RESULT_UNITS = {layout.ABOVE: "1", layout.ENTHALPY: "J/kg", layout.HUMIDITY: "kg/kg"}
_RESULT_UNITS |= {layout.ENTROPY: "J/(kg.K)", layout.WATER_POTENTIAL: "J/kg"}
_SPELLINGS = {"°C": "degC", "degc": "degC", "C": "degC", "kg/kgda": "kg/kg", "-": "1", "J/s": "W"}


def normal_unit(unit: str) -> str:
    """Our spelling of a unit; empty where it is not known."""
    return _SPELLINGS.get(unit, unit)


def scale_of(unit: str) -> float:
    return _SCALES.get(unit, 1.0)


@dataclass(eq=False, slots=True)
class Signal:
    """A constant (``key`` is its value), a named source, or an operation (``key``) on two operands."""

    kind: str
    key: Any
    unit: str = ""
    operands: tuple["Signal", ...] = field(default=(), repr=False)

    def equals(self, value: float) -> bool:
        return self.kind == CONSTANT and self.key == value


def _unit_of_sum(operation: int, left: Signal, right: Signal) -> str:
    if not left.unit or not right.unit:
        # Adding a bare number is how a user converts a unit, so the result has none that we know.
        return left.unit or right.unit if operation in (layout.MINIMUM, layout.MAXIMUM) else ""
    if left.unit == right.unit:
        return "K" if left.unit == "degC" and operation == layout.SUBTRACT else left.unit
    if {left.unit, right.unit} == {"degC", "K"} and operation in (layout.ADD, layout.SUBTRACT):
        return "degC"
    raise InputError(f"unit mismatch: {left.unit} cannot be combined with {right.unit}")


def _unit_of(operation: int, left: Signal, right: Signal) -> str:
    if operation == layout.MULTIPLY:
        return right.unit if left.unit == "1" else left.unit if right.unit == "1" else ""
    if operation == layout.DIVIDE:
        return left.unit if right.unit == "1" else "1" if left.unit and left.unit == right.unit else ""
    return _RESULT_UNITS.get(operation) or _unit_of_sum(operation, left, right)


class Graph:
    """Makes signals, folding constants and sharing repeats."""

    def __init__(self) -> None:
        self._signals: dict[tuple[Any, ...], Signal] = {}

    def signal(self, kind: str, key: Any, unit: str = "", operands: tuple[Signal, ...] = ()) -> Signal:
        identity = (kind, key, unit, operands)
        return self._signals.get(identity) or self._signals.setdefault(identity, Signal(*identity))

    def constant(self, value: float, unit: str = "") -> Signal:
        return self.signal(CONSTANT, float(value), unit)

    def apply(self, operation: int, left: Signal, right: Signal) -> Signal:
        unit = _unit_of(operation, left, right)
        if operation == layout.DIVIDE and right.equals(0.0):
            raise InputError("division by zero")
        if left.kind == right.kind == CONSTANT:
            return self.constant(operate(operation, left.key, right.key), unit)
        if operation == layout.MULTIPLY:
            if left.equals(0.0) or right.equals(0.0):
                return self.constant(0.0, unit)
            for one, other in ((left, right), (right, left)):
                if one.equals(1.0) and other.unit == unit:
                    return other
        if operation == layout.ADD and (left.equals(0.0) or right.equals(0.0)):
            return right if left.equals(0.0) else left
        return self.signal(ARITHMETIC, operation, unit, (left, right))

    def humidity_ratio(self, t: Signal, rh: Signal, pressure: Signal) -> Signal:
        return self.apply(layout.HUMIDITY, t, self.apply(layout.DIVIDE, rh, pressure))

    def total(self, signals: list[Signal]) -> Signal:
        if len(signals) < 2:
            return signals[0] if signals else self.constant(0.0)
        half = len(signals) // 2
        return self.apply(layout.ADD, self.total(signals[:half]), self.total(signals[half:]))

    def product(self, left: Signal, right: Signal) -> Signal:
        return self.apply(layout.MULTIPLY, left, right)

    def difference(self, left: Signal, right: Signal) -> Signal:
        return self.apply(layout.SUBTRACT, left, right)
