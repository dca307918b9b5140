"""Laying a wired system out as the one array that the compiled solver runs."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from desicool.components.core.batch import width
from desicool.components.core.component import Component
from desicool.components.core.errors import InputError
from desicool.components.core.variables import Variable
from desicool.systems.assembly.controls import Control
from desicool.systems.assembly.ordering import Order, order_units, sources_of
from desicool.systems.assembly.signals import (
    ARITHMETIC,
    BOUNDARY,
    CONSTANT,
    CONTROL,
    PREVIOUS,
    Signal,
    scale_of,
)
from desicool.systems.assembly.wiring import Wiring
from desicool.systems.engine import layout as at
from desicool.systems.engine.direction import spare_size
from desicool.systems.engine.like_steps import memory_size
from desicool.systems.engine.vectors import lasting_size

_BEFORE, _LOOP, _AFTER = range(3)
_FIRST_GUESSES = {"degC": 20.0, "kg/kg": 0.008}


@dataclass
class Plan:
    """A system ready to run, once each unit's row holds the address of its step function."""

    work: np.ndarray
    state_count: int
    inputs: list[str]
    outputs: list[str]
    rows: dict[str, int]
    components: dict[str, Component]
    order: Order


@dataclass
class Network:
    """The units and controls that some signals depend on."""

    inputs: dict[str, list[Signal]] = field(default_factory=dict)
    controls: dict[str, Control] = field(default_factory=dict)

    @property
    def terms(self) -> list[Signal]:
        return [term for control in self.controls.values() for term in (*control.demands, *control.limits)]


def reach(wiring: Wiring, signals: list[Signal]) -> Network:
    """Follow signals back to everything that makes them; both come in the order of the file."""
    found, pending = Network(), list(signals)
    while pending:
        sources, pending = sources_of(pending), []
        for source in sources:
            if source.kind == CONTROL and source.key not in found.controls:
                control = found.controls[source.key] = wiring.control(source.key)
                pending += control.demands + control.limits
            elif source.kind != CONTROL and source.key[0] not in found.inputs:
                found.inputs[source.key[0]] = wiring.inputs(source.key[0])
                pending += found.inputs[source.key[0]]
    return Network(
        {name: found.inputs[name] for name in wiring.units if name in found.inputs},
        {name: found.controls[name] for name in wiring.control_tables if name in found.controls},
    )


def _finite_bounds(variable: Variable) -> tuple[float, float]:
    return max(variable.low, -sys.float_info.max), min(variable.high, sys.float_info.max)


class _Builder:
    def __init__(self, wiring: Wiring, network: Network, as_fmus: bool) -> None:
        self.wiring, self.network, self.as_fmus = wiring, network, as_fmus
        self.blocks: dict[int, Any] = {}  # by position; all else is zero
        self.size = self.state_count = 0
        self.header = np.zeros(at.HEADER_SIZE)
        self.add(self.header)
        self.programs: tuple[list[float], ...] = ([], [], [])
        self.stage: dict[int, int] = {}  # the part of the program that last sets a position
        self.slots: dict[Any, int] = {}
        self.guesses: dict[Signal, int] = {}
        self.kept: dict[Signal, int] = {}  # signals whose last value is wanted in the next step
        self.rows: dict[str, int] = {}
        self.components: dict[str, Component] = {}

    def reserve(self, count: int = 1) -> int:
        self.size += count
        return self.size - count

    def add(self, values: Any) -> int:
        block = self.blocks[self.size] = np.asarray(values, dtype=float).ravel()
        return self.reserve(len(block))

    def once(self, key: Any, make: Callable[[], int]) -> int:
        if key not in self.slots:
            self.slots[key] = make()
        return self.slots[key]

    def outputs_of(self, name: str) -> int:
        return self.once(("outputs", name), lambda: self.reserve(self.wiring.units[name].output_width))

    def computed(self, signal: Signal) -> int:
        """Where a unit writes this output."""
        name, output = signal.key
        return self.outputs_of(name) + self.wiring.units[name].output_positions[output]

    def slot(self, signal: Signal, stage: int, known: dict[Signal, int]) -> int:
        """Where to read a signal at this point of the program, emitting any arithmetic that it needs."""
        if signal not in known:
            known[signal] = self._new_slot(signal, stage, known)
        return known[signal]

    def _new_slot(self, signal: Signal, stage: int, known: dict[Signal, int]) -> int:
        if signal.kind == CONSTANT:
            return self.once((CONSTANT, signal.key), lambda: self.add([signal.key]))
        if signal.kind in (BOUNDARY, CONTROL):
            return self.slots[signal.kind, signal.key]
        if signal.kind == PREVIOUS:
            return self.kept.setdefault(signal.key, self.once(signal, self.reserve))
        if signal.kind != ARITHMETIC:
            return self.computed(signal) if signal.key[0] in self.rows else self.guesses[signal]
        left = self.slot(signal.operands[0], stage, known)
        right = self.slot(signal.operands[1], stage, known)
        if (signal.key, left, right) not in self.slots:
            result = self.slots[signal.key, left, right] = self.reserve()
            varies = max(self.stage.get(left, _BEFORE), self.stage.get(right, _BEFORE)) > _BEFORE
            self.stage[result] = stage if varies else _BEFORE
            self.programs[self.stage[result]].extend((signal.key, result, left, right))
        return self.slots[signal.key, left, right]

    def call(self, name: str, stage: int, row: np.ndarray, position: int) -> None:
        unit, known = self.wiring.units[name], dict[Signal, int]()
        sources = [
            (self.slot(signal, stage, known), *_finite_bounds(variable))
            for signal, variable in zip(self.network.inputs[name], unit.inputs.values(), strict=True)
        ]
        parameters, work = np.zeros(1), np.zeros(1)
        states, stateful = 1, not unit.table.get("stateless", False)  # an FMU's one state is its time
        if unit.kind:
            with self.wiring.at(f"units.{name}"):
                component = self.components[name] = unit.kind(**self.wiring.parameters(name))
            stateful = bool(component.states)
            if not self.as_fmus:
                parameters, work = component._parameter_vector(), component._initial_work()
                states = width(component.states) * stateful
        elif stage == _LOOP and stateful and unit.fmu and not unit.fmu.can_roll_back:
            raise InputError(
                f"{self.wiring.name}: units.{name}: this FMU is in a loop but cannot get and set its state; "
                "if its outputs depend on its present inputs alone, say stateless = true"
            )
        row[at.PARAMETERS_AT], row[at.WORK_AT] = self.add(parameters), self.add(work)
        row[at.INPUTS_AT], row[at.STATES_AT] = (
            self.reserve(len(sources) + 1),
            self.reserve(states + 1),
        )
        row[at.OUTPUTS_AT], row[at.SOURCES_AT], row[at.SOURCE_COUNT] = (
            self.outputs_of(name),
            self.add(sources),
            len(sources),
        )
        row[at.SAVED_AT], row[at.STATE_COUNT], row[at.STATEFUL] = self.state_count, states, stateful
        self.state_count += states
        self.rows[name] = position
        first = self.outputs_of(name)
        self.stage |= dict.fromkeys(range(first, first + unit.output_width), stage)
        self.programs[stage].extend((at.CALL, position, 0, 0))

    def tear_row(self, signal: Signal) -> list[float]:
        name, output = signal.key
        users = [
            variable
            for unit, signals in self.network.inputs.items()
            for source, variable in zip(signals, self.wiring.units[unit].inputs.values(), strict=True)
            if source is signal
        ]
        bounds = [(v.low, v.high) for v in (self.wiring.units[name].outputs[output], *users)]
        low, high = max(-1e30, *(b[0] for b in bounds)), min(1e30, *(b[1] for b in bounds))
        dry_bulb = (slot for s, slot in self.guesses.items() if s.key == (name, f"t_{output[2:]}"))
        partner = next(dry_bulb, 0) if signal.unit == "kg/kg" else 0
        start = _FIRST_GUESSES.get(signal.unit, users[0].default if users else 0.0)
        scale = scale_of(signal.unit)
        if signal.unit == "W":  # the scale suits 1 kg/s of air or more; less air is moved further by a watt
            scale /= min(self.wiring.design.get("m_supply") or 1.0, 1.0)
        if name == "zone" and signal.unit == "kg/kg":
            scale *= 3.0  # in a dry zone the water balance is a small difference between large flows
        return [self.guesses[signal], self.computed(signal), scale, low, high, start, partner]

    def control_rows(self) -> list[tuple[int, ...]]:
        rows, first = list[tuple[int, ...]](), 0
        for name, control in self.network.controls.items():
            limits = first + len(control.demands)
            end, joined = limits + len(control.limits), sum(1 << index for index in control.joined)
            rows.append((self.slots[CONTROL, name], first, limits, end, joined, 0))
            first = end
        return rows


def build_plan(
    wiring: Wiring, outputs: Mapping[str, Signal], as_fmus: bool = False, recalls: bool = False
) -> Plan:
    """The plan that computes ``outputs`` from the wiring's boundary signals.

    One that ``recalls`` may start a step from a like one, which pays in a run of many days.
    """
    network = reach(wiring, list(outputs.values()))
    order = order_units(network.inputs, network.terms)
    build = _Builder(wiring, network, as_fmus)
    header, inputs = build.header, list(wiring.boundary)

    header[at.INPUTS], header[at.INPUT_COUNT] = build.size, len(inputs)
    build.slots |= {(BOUNDARY, name): build.reserve() for name in inputs}
    header[at.PRESSURE] = build.slots[BOUNDARY, "weather.pressure"]
    build.slots |= {(CONTROL, name): build.reserve() for name in network.controls}
    build.guesses = {signal: build.reserve() for signal in order.tears}
    unknowns = [*build.guesses.values(), *(build.slots[CONTROL, name] for name in network.controls)]
    build.stage |= dict.fromkeys(unknowns, _LOOP)

    table = np.zeros((len(network.inputs), at.UNIT_SIZE))
    header[at.UNITS], header[at.UNIT_COUNT] = build.add(table), len(table)
    terms: list[int] = []
    with wiring.at(""):
        for stage, names in enumerate((order.before, order.loop, order.after)):
            for name in names:
                index = len(build.rows)
                build.call(name, stage, table[index], int(header[at.UNITS]) + index * at.UNIT_SIZE)
            if stage == _LOOP:
                terms = [build.slot(term, _LOOP, {}) for term in network.terms]
        known: dict[Signal, int] = {}
        results = [build.slot(signal, _AFTER, known) for signal in outputs.values()]
        for signal, slot in build.kept.items():
            source = build.slot(signal, _AFTER, known)
            build.programs[_AFTER].extend((at.MAXIMUM, slot, source, source))

    tears = [build.tear_row(signal) for signal in order.tears]
    header[at.OUTPUTS], header[at.OUTPUT_COUNT] = build.add(results), len(results)
    header[at.TERMS], header[at.TERM_COUNT] = build.add(terms), len(terms)
    header[at.TEARS], header[at.TEAR_COUNT] = build.add(tears), len(tears)
    header[at.CONTROLS], header[at.CONTROL_COUNT] = build.add(build.control_rows()), len(network.controls)
    header[[at.BEFORE_LOOP, at.LOOP, at.AFTER_LOOP]] = [build.add(program) for program in build.programs]
    header[at.PROGRAM_END] = build.size
    counts = len(tears), len(network.controls), len(terms)
    header[at.SCRATCH] = build.reserve(lasting_size(*counts) + spare_size(*counts))
    header[at.LIKE_STEPS] = build.reserve(memory_size(*counts)) if recalls else 0.0
    work = np.zeros(build.size)
    for start, block in build.blocks.items():
        work[start : start + len(block)] = block
    return Plan(work, build.state_count, inputs, list(outputs), build.rows, build.components, order)
