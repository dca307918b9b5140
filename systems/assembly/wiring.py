"""Resolving a system's names into signals, and refusing wiring faults before anything runs."""

import functools
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, NoReturn

from desicool.components.core.errors import InputError, unknown
from desicool.components.core.variables import Variable
from desicool.systems.assembly.air_paths import trace_air
from desicool.systems.assembly.controls import KEYS as CONTROL_KEYS
from desicool.systems.assembly.controls import ConditionReader, Control
from desicool.systems.assembly.equipment import Unit, make_unit
from desicool.systems.assembly.expressions import UnknownNameError, read_expression
from desicool.systems.assembly.limits import MOST_LOAD, find_limiters
from desicool.systems.assembly.ordering import sources_of
from desicool.systems.assembly.signals import (
    BOUNDARY,
    CONSTANT,
    CONTROL,
    OUTPUT,
    PREVIOUS,
    Graph,
    Signal,
    normal_unit,
)
from desicool.systems.assembly.zone_role import DERIVED, ZoneRole, check_set_points
from desicool.systems.definition.contents import Definition
from desicool.systems.engine.layout import MAXIMUM, MINIMUM

if TYPE_CHECKING:
    from desicool.fmus.loading import LoadedFmu

DESIGN_UNITS = {"m_supply": "kg/s", "q_cooling": "W", "q_heating": "W"}
ZONE_SIZES = {"q_zone_cooling": "W", "q_zone_heating": "W"}  # only for a system with a terminal unit
RATING_SIZES = {"outdoor_share": "1", "q_precooling": "W"}  # only for a system that rates a unit by them
_ZONE_FLOWS = ("m_supply", "m_extract", "m_fresh")
_WEATHER_NAMES = {"t_ambient": "t_outdoor", "irradiance": "ghi"}


class _PlacedError(InputError):
    """An error whose message already says where it is."""


class _Place(tuple[str, str]):
    """A system's name and a place in it, as a context. It is entered too often to be a generator."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if error and isinstance(error, InputError | RecursionError) and not isinstance(error, _PlacedError):
            reason = "the definitions are nested too deeply" if isinstance(error, RecursionError) else error
            raise _PlacedError(": ".join(str(part) for part in (*self, reason) if part)) from None


class Wiring:
    """The signals of one system, made as they are asked for. ``resources`` closes any FMU that it opens."""

    def __init__(
        self,
        system: Definition,
        boundary: Mapping[str, Variable],
        design: Mapping[str, float],
        resources: ExitStack,
    ) -> None:
        self.name, self.definition = system.name, system
        self.boundary, self.design, self.resources = boundary, design, resources
        self.graph = Graph()
        self.uses_design = False
        self.overrides: dict[str, dict[str, float]] = {}  # parameters that expressions do not see changed
        self._signals: dict[str, Signal | None] = {}
        self.units: dict[str, Unit] = {}
        for name, table in self.definition.units.items():
            with self.at(f"units.{name}"):
                self.units[name] = make_unit(name, table, self._open_fmu)
        with self.at(""):
            self.air = trace_air(self.units)
        self.limiters = find_limiters(system, self.units)
        self.control_tables = system.controls | {each.name: {"unless": each.unless} for each in self.limiters}

    def at(self, place: str) -> _Place:
        """Name the place of any fault that has none yet."""
        return _Place((self.name, place))

    @property
    def _zone(self) -> ZoneRole:
        return ZoneRole(self.graph, self.signal)  # kept, it would be a cycle for the garbage collector

    def _open_fmu(self, path: str) -> "LoadedFmu":
        from desicool.fmus.loading import LoadedFmu  # FMPy is slow to import

        return self.resources.enter_context(LoadedFmu(path))

    def expression(self, value: object, place: str, lookup: Callable[[str], Signal] | None = None) -> Signal:
        with self.at(place):
            return read_expression(value, self.graph, lookup or self.signal)

    def signal(self, name: str) -> Signal:
        """The signal of a name such as ``coil.t_out``, ``weather.t_outdoor`` or ``cooling``."""
        if name not in self._signals:
            self._signals[name] = None
            try:
                self._signals[name] = self._resolve(name)
            except UnknownNameError:
                del self._signals[name]
                raise
        found = self._signals[name]
        if found is None:
            raise InputError(f"{name} is defined in terms of itself")
        return found

    def _resolve(self, name: str) -> Signal:
        owner, _, key = name.partition(".")
        if name in self.boundary:
            return self.graph.signal(BOUNDARY, name, self.boundary[name].unit)
        if name in self.control_tables:
            return self._control_signal(name)
        if (
            owner == "design"
            and key in self.design
            and key in (units := DESIGN_UNITS | ZONE_SIZES | RATING_SIZES)
        ):
            self.uses_design = True
            return self.graph.constant(self.design[key], units[key])
        if owner == "signals" and key in self.definition.signals:
            return self.expression(self.definition.signals[key], name)
        if owner in self.units and (found := self._of_unit(self.units[owner], key)):
            return found
        self._refuse_name(name)

    def _of_unit(self, unit: Unit, key: str) -> Signal | None:
        if key in unit.outputs and not unit.outputs[key].size:
            if unit.role and unit.copies.get(key) in _ZONE_FLOWS:  # the flow while the fan runs
                return self._given(unit, unit.inputs[unit.copies[key]])
            if key in unit.copies:
                return self.signal(f"{unit.name}.{unit.copies[key]}")
            return self.graph.signal(OUTPUT, (unit.name, key), normal_unit(unit.outputs[key].unit))
        if key in unit.inputs:
            return self._input(unit, unit.inputs[key])
        if key in unit.role:
            return self._given(unit, unit.role[key])
        key, is_test, word = key.partition("==")
        variable = unit.parameters.get(key)
        if variable and variable.choices and is_test:
            variable.encode(word)
            return self.graph.constant(self._parameter(unit, key) == word, "1")
        if variable and not (variable.choices or variable.size or is_test):
            return self.graph.constant(self._parameter(unit, key), normal_unit(variable.unit))
        return self._zone.derived(key) if unit.role and key in DERIVED and not is_test else None

    def _refuse_name(self, name: str) -> NoReturn:
        if name.startswith("loads.") and "loads.q_latent" not in self.boundary:
            raise UnknownNameError(f"{name} needs a file of loads (--loads)")
        raise UnknownNameError(name, self._names)

    def _names(self) -> list[str]:
        names = [*self.boundary, *self.definition.controls, *(f"design.{key}" for key in DESIGN_UNITS)]
        names += [f"signals.{key}" for key in self.definition.signals]
        for unit in self.units.values():
            numbers = (*unit.outputs.values(), *unit.inputs.values(), *unit.parameters.values())
            numbers += tuple(unit.role.values())
            names += [f"{unit.name}.{v.name}" for v in numbers if not v.choices and not v.size]
        return names

    def _fitted(self, signal: Signal, variable: Variable) -> Signal:
        """``signal`` as the value of ``variable``, if its unit and any constant value suit."""
        wanted = normal_unit(variable.unit)
        if wanted and signal.unit and signal.unit != wanted:
            raise InputError(
                f"unit mismatch: it takes {wanted} but is given {signal.unit}; "
                "convert with arithmetic, such as + 273.15 or * 1000"
            )
        if signal.kind != CONSTANT:
            return signal
        variable.encode(signal.key)
        return self.graph.constant(signal.key, wanted)

    def _given(self, unit: Unit, variable: Variable) -> Signal:
        """An input as the file gives it, or as it is filled in."""
        name, place = variable.name, f"units.{unit.name}.{variable.name}"
        weather = f"weather.{_WEATHER_NAMES.get(name, name) if unit.kind else name}"
        with self.at(place):
            if name in unit.table:
                signal = self.expression(unit.table[name], place)
            elif name[:2] in ("t_", "w_", "m_") and name[2:] in unit.inlets:
                signal = self.arriving(unit.name, name[2:], name[0])
            elif weather in self.boundary:
                signal = self.signal(weather)
            elif unit.facts.acts_as == "fan" and name == "dp":
                signal = self.graph.total([self._drop(*inlet) for inlet in self.air.served_by(unit.name)])
            elif name in unit.inputs and unit.needs(name):
                raise InputError("is an open input; give it a number or a signal")
            else:
                signal = self.graph.constant(variable.default)
            return self._fitted(signal, variable)

    def _input(self, unit: Unit, variable: Variable) -> Signal:
        name, given = variable.name, self._given(unit, variable)
        if name == "runtime" and unit.name in self._timed_fans:
            # Its share of the time is the whole air handler's. One beyond 1 is still for the fan to refuse.
            return self.graph.apply(MAXIMUM, given, self.graph.constant(1.0, "1"))
        for limiter in (each for each in self.limiters if f"{unit.name}.{name}" in each.loads):
            if variable.unit == "W":  # scaling a boundless demand would do nothing
                most = f"optional({MOST_LOAD} * {limiter.machine}.capacity, 1e12)"
                given = self.graph.apply(MINIMUM, given, self.expression(most, f"units.{limiter.machine}"))
            given = self.graph.product(self.signal(limiter.name), given)
        if name in unit.measured.values():
            return self.graph.signal(PREVIOUS, given, given.unit)
        if not unit.role:
            return given
        if name in _ZONE_FLOWS:
            return self.graph.product(given, self.runtime)
        with self.at(f"units.zone.{name}"):
            if name == "t_heat":
                check_set_points(given, self._given(unit, unit.inputs["t_cool"]))
            return self._zone.in_force(name, given)

    def demand(self, load: str) -> Signal:
        """The input ``unit.input`` as the file gives it, before any machine's limits."""
        name, _, key = load.partition(".")
        return self._given(self.units[name], self.units[name].inputs[key])

    @functools.cached_property
    def _timed_fans(self) -> dict[str, Signal]:
        """The supply fan's ``runtime``, unless it follows the equipment, whose air is then a mean."""
        fans = [self.units[name] for name in self.air.supply_fans() if "runtime" in self.units[name].table]
        given = {fan.name: self._given(fan, fan.inputs["runtime"]) for fan in fans[:1]}
        return {
            name: signal
            for name, signal in given.items()
            if self.units["zone"].role
            and all(s.kind == OUTPUT and self.units[s.key[0]].is_clock for s in sources_of([signal]))
        }

    @functools.cached_property
    def runtime(self) -> Signal:
        """The share of the step for which the air handler runs. Its units are solved as they are when on."""
        zone = self.units.get("zone")
        own = (
            self.signal("zone.runtime") if zone and "runtime" in zone.role else self.graph.constant(1.0, "1")
        )
        return functools.reduce(self.graph.product, self._timed_fans.values(), own)

    def arriving(self, unit: str, inlet: str, quantity: str) -> Signal:
        """The ``t``, ``w`` or ``m`` of the air that is connected to an inlet."""
        if source := self.air.feeds[unit, inlet]:
            return self.signal(f"{source[0]}.{quantity}_{source[1]}")
        return self.signal(f"{unit}.m_{inlet}" if quantity == "m" else f"weather.{quantity}_outdoor")

    def _drop(self, name: str, inlet: str) -> Signal:
        unit, output = self.units[name], f"dp_{inlet}".removesuffix("_in")
        return self.signal(f"{name}.{output}") if output in unit.outputs else self.graph.constant(0.0)

    def _in_air_handler(self, name: str) -> bool:
        """Whether a unit treats the air, or is driven by one that does, as a compressor is."""
        met, pending = {"zone"}, [name]
        while pending:
            if (name := pending.pop()) not in met:
                met.add(name)
                if self.units[name].inlets:
                    return True
                pending += [
                    source.key[0] for source in sources_of(self.inputs(name)) if source.kind == OUTPUT
                ]
        return False

    def share_on(self, unit: Unit) -> Signal:
        """The share of the time for which a unit's fan runs."""
        return self.runtime if self._in_air_handler(unit.name) else self.graph.constant(1.0, "1")

    def duty(self, unit: Unit) -> Signal:
        """The share of the time for which a unit counts."""
        return self.graph.product(self.own_duty(unit), self.share_on(unit))

    def own_duty(self, unit: Unit) -> Signal:
        """The share of the fan's time for which a unit counts."""
        place = f"units.{unit.name}.duty"
        with self.at(place):
            duty = self.expression(unit.table.get("duty", 1.0), place)
            return self._fitted(duty, Variable("duty", "1", "", 1.0, 0.0, 1.0))

    def _parameter(self, unit: Unit, name: str) -> Any:
        variable = unit.parameters[name]
        with self.at(f"units.{unit.name}"):
            value = unit.given_parameters.get(name, variable.default)
        with self.at(f"units.{unit.name}.{name}"):
            if isinstance(value, str) and not variable.choices and not variable.size:
                signal = read_expression(value, self.graph, self.signal)
                if signal.kind != CONSTANT:
                    raise InputError(f"a parameter cannot change during a run, but {value!r} does")
                return self._fitted(signal, variable).key
            if unit.kind and variable.encode(value).ndim > bool(variable.size):
                raise InputError(f"takes one value, not {value!r}")
            return value

    def parameters(self, name: str) -> dict[str, Any]:
        """The values of the parameters that a unit was given."""
        unit = self.units[name]
        with self.at(f"units.{name}"):
            given = {key: self._parameter(unit, key) for key in unit.given_parameters}
        given |= {
            key: str(unit.table[key]) for key in (unit.fmu._texts if unit.fmu else ()) if key in unit.table
        }
        return given | self.overrides.get(name, {})

    def inputs(self, name: str) -> list[Signal]:
        """The signal for each input of a unit."""
        with self.at(f"units.{name}"):
            return [self.signal(f"{name}.{key}") for key in self.units[name].inputs]

    def _is_on(self, name: str) -> bool:
        entry = self.control_tables[name]
        if not isinstance(entry, dict) or "only_if" not in entry:
            return True
        return not self.expression(entry["only_if"], f"controls.{name}.only_if").equals(0.0)

    @property
    def controls(self) -> list[str]:
        """The controls that are not switched off by their ``only_if``."""
        return [name for name in self.definition.controls if self._is_on(name)]

    def _control_signal(self, name: str) -> Signal:
        entry, place = self.control_tables[name], f"controls.{name}"
        if isinstance(entry, dict):
            return (
                self.graph.signal(CONTROL, name, "1") if self._is_on(name) else self.graph.constant(0.0, "1")
            )
        with self.at(place):
            return self._fitted(self.expression(entry, place), Variable(name, "1", "", 0.0, 0.0, 1.0))

    def control(self, name: str) -> Control:
        """A control with its terms."""
        control = Control(self.signal(name))
        others = [other for other in self.definition.controls if other != name]
        reader = ConditionReader(control, self.graph, self.signal, others, self._is_on)
        for key, conditions in self.control_tables[name].items():
            with self.at(f"controls.{name}.{key}"):
                if key not in CONTROL_KEYS:
                    raise InputError(unknown("key", key, CONTROL_KEYS))
                for text in conditions if isinstance(conditions, list) else [conditions]:
                    if key != "only_if":
                        getattr(reader, key)(text)
        control.demands = control.demands or [self.graph.constant(10.0)]
        return control
