"""Sizing a system for itself: at design conditions, and within the air flow per ton of its class."""

import functools
from contextlib import ExitStack
from dataclasses import dataclass, field

import numpy as np

from desicool.components.core.errors import InputError, unknown
from desicool.components.core.variables import Variable
from desicool.systems.assembly.boundary import Boundary
from desicool.systems.assembly.wiring import DESIGN_UNITS, RATING_SIZES, ZONE_SIZES, Wiring
from desicool.systems.definition.contents import Definition
from desicool.systems.definition.own_components import facts_of
from desicool.systems.sizing import classes, conditions, loads, trial

DESIGN_KEYS = (
    Variable("m_supply", "kg/s", "Supply air flow", None, 1e-4, 1e4),
    Variable("q_cooling", "W", "Rated cooling capacity", None, 1.0, 1e9),
    Variable("q_heating", "W", "Heating capacity", None, 0.0, 1e9),
    Variable("margin", "1", "Sizing factor on the zone's loads", 1.2, 0.1, 10.0),
    Variable(
        "cooling_difference", "K", "Supply air below the zone at the peak sensible load", 11.0, 1.0, 30.0
    ),
    Variable(
        "heating_difference", "K", "Supply air above the zone at the peak heating load", 20.0, 1.0, 60.0
    ),
    Variable(
        "drying_difference", "kg/kg", "Supply air below the limit at the peak latent load", 0.002, 1e-4, 0.01
    ),
    Variable("ventilation_only", "1", "1 where the supply is the ventilation air alone", 0.0, 0.0, 1.0),
    Variable("q_zone_cooling", "W", "Cooling capacity of the zone's terminal unit", None, 0.0, 1e9),
    Variable("q_zone_heating", "W", "Heating capacity of the zone's terminal unit", None, 0.0, 1e9),
    Variable("warm_up_days", "1", "Times that the first day is run before the results begin", 0.0, 0.0, 60.0),
    Variable(
        "outdoor_air_credit", "1", "1 where outdoor air lowers the least air flow per ton", 0.0, 0.0, 1.0
    ),
    Variable(
        "most_air", "1", "Most supply air, over what the zone's loads ask for, to hold them", 1.0, 1.0, 4.0
    ),
    Variable("outdoor_share", "1", "Peak ventilation over the supply air flow", None, 0.0, 1.0),
    Variable("built_up", "1", "1 sizes each coil for its own duty, at any air flow per ton", 0.0, 0.0, 1.0),
    Variable("q_precooling", "W", "Rated capacity of a precooling coil", None, 1.0, 1e9, kind="cooling"),
)
_INSIDE = 1.02  # keeps an automatic size in its class at any density that stands for standard air
_DEEPEST_WATER_COIL = 45000.0  # J per kg of air, at its rating
_PRECOOLING = 60000.0  # J per kg of outdoor air, as a first guess
_MOST_AIR = 4.0  # times the flow that the zone asks for


@dataclass
class Sizing:
    """The ``design.*`` signals, the outdoor air for which they were found, and what a user should know."""

    sizes: dict[str, float]
    outdoor_air: conditions.Conditions = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    found: trial.Found | None = None


def read_numbers(system: Definition, section: str, variables: tuple[Variable, ...]) -> dict[str, float]:
    """The checked values of a table of plain numbers, with the defaults of those that have one."""
    known = {variable.name: variable for variable in variables}
    values = {v.name: v.default for v in variables if v.default is not None}
    for name, value in system.section(section).items():
        try:
            if name not in known:
                raise InputError(unknown("key", name, known))
            if known[name].encode(value).ndim:
                raise InputError(f"{name} takes one number")
        except InputError as error:
            raise InputError(f"{system.name}: {section}: {error}") from None
        values[name] = float(value)
    return values


def design_settings(system: Definition) -> dict[str, float]:
    """The system's ``[design]`` table."""
    return read_numbers(system, "design", DESIGN_KEYS)


def _needed(system: Definition) -> list[str]:
    units = system.units.values()
    has_terminal = any(facts_of(unit, load=True).acts_as == "terminal-unit" for unit in units)
    values = str(list(system.entries().values()))
    used = (name for name in RATING_SIZES if f"design.{name}" in values)
    return [*DESIGN_UNITS, *(ZONE_SIZES if has_terminal else ()), *used]


def given_sizes(system: Definition) -> dict[str, float] | None:
    """The sizes, if the system states them all."""
    rule, names = design_settings(system), _needed(system)
    return {name: rule[name] for name in names} if set(names) <= rule.keys() else None


def _fixed_capacity(wiring: Wiring) -> float | None:
    """The capacity that the file gives the cooling equipment itself."""
    units = [
        *classes.refrigerant_coils(wiring),
        *(u for u in wiring.units.values() if u.name == "compressor"),
    ]
    apart = classes.precoolers(wiring)
    given = (unit.table.get("capacity") for unit in units if unit.name not in apart)
    return next((float(value) for value in given if isinstance(value, int | float) and value > 0.0), None)


def _size(
    system: Definition,
    boundary: Boundary,
    hours: conditions.Series,
    which: np.ndarray,
    first: dict[str, float],
    near: trial.Found | None,
) -> tuple[Sizing, bool]:
    rule, needed = design_settings(system), _needed(system)
    steady, depends = loads.steady_loads(system, boundary.variables, hours, first)
    if rule["ventilation_only"] and "m_supply" not in rule and not steady["m_outdoor"].any():
        raise InputError(
            f"{system.name} supplies the ventilation air alone, and here there is none: set "
            "signals.m_outdoor in kg/s, and give any file of loads without the ventilation"
        )
    m_zone = rule.get("m_supply") or loads.zone_flow(steady, rule)
    # Outdoor air that is given as a share of the supply keeps that share, whatever the flow.
    outdoor_share = float(steady["m_outdoor"].max()) / (first["m_supply"] if depends else m_zone)
    sizing = Sizing({})
    with ExitStack() as resources:
        wiring = Wiring(system, boundary.variables, first, resources)
        allowed = classes.equipment_class(wiring, outdoor_share)
        capacity, can_be_tried = rule.get("q_cooling") or _fixed_capacity(wiring), trial.can_be_tried(wiring)
    least, most = allowed.low * _INSIDE * classes.CFM_PER_TON, allowed.high / _INSIDE * classes.CFM_PER_TON
    flow_is_fixed = "m_supply" in rule or allowed is not classes.MIXED_AIR
    m_ventilation = min(outdoor_share, 1.0) * m_zone
    m_credited = rule["outdoor_air_credit"] * classes.OUTDOOR_AIR_CREDIT * m_ventilation

    peaks = {name: values[loads.peak_hours(steady, which)] for name, values in hours.items()}
    # With little or no outdoor air a precooling coil is rated for a hundredth of the supply.
    m_precooled = max(m_ventilation, 0.01 * m_zone)
    precooling = {"q_precooling": _PRECOOLING * m_precooled}
    plain_reheat = functools.cache(lambda m: loads.reheat_capacities(steady, m, rule))

    def sizes_at(capacity: float, m_wanted: float) -> dict[str, float]:
        m = m_wanted if flow_is_fixed else min(max(m_wanted, least * capacity - m_credited), most * capacity)
        ventilation_load = m * 1e4 * rule["ventilation_only"]  # its air may be 10 K from the zone's
        sizes = {
            "m_supply": m,
            "q_cooling": capacity,
            "q_heating": plain_reheat(m)[1],
            "q_zone_cooling": rule["margin"] * max(steady["load_sensible"].max(), 0.0) + ventilation_load,
            "q_zone_heating": rule["margin"] * max(steady["load_heating"].max(), 0.0) + ventilation_load,
            "outdoor_share": min(m_ventilation / (m_zone if depends else m), 1.0),
            **precooling,
        }
        return {name: float(rule.get(name, sizes[name])) for name in needed}

    def capacity_range(m: float) -> tuple[float, float]:
        # A flow that the user fixes gets the capacity that it needs, and a warning if that is not sold.
        low, high = max(m / most, 2000.0 * m), (2e5 if least else _DEEPEST_WATER_COIL) * m
        if least and "m_supply" not in rule:
            high = m_zone / least if flow_is_fixed else (_MOST_AIR * m_zone + m_credited) / least
        return low, high

    def search(m: float, start: float, idle: float = 0.0) -> trial.Found | None:
        def outcome_of(capacity: float) -> trial.Outcome:
            return trial.trial(system, boundary.variables, peaks, sizes_at(capacity, m), rule["margin"])

        return trial.least_capacity(outcome_of, start, *capacity_range(m), idle)

    def precooling_outcome(trying: float) -> trial.Outcome:
        sizes = sizes_at(capacity or _DEEPEST_WATER_COIL * m_zone / 2.0, m_zone) | {"q_precooling": trying}
        return trial.trial(system, boundary.variables, peaks, sizes, rule["margin"], precooling=True)

    if can_be_tried and "q_precooling" in set(needed) - rule.keys():
        start = precooling["q_precooling"]
        if precooler := trial.least_capacity(precooling_outcome, start, 0.2 * start, 3.0 * start):
            precooling["q_precooling"] = precooler.capacity
    m_wanted = m_zone
    if capacity is None:
        low, high = capacity_range(m_zone)
        capacity = min(max(plain_reheat(m_zone)[0], low), high)
        start, idle = (near.capacity, near.idle) if near else (1.3 * capacity, 0.0)
        if can_be_tried and (found := search(m_zone, start, idle)):
            if found.unmet and "m_supply" not in rule and allowed is not classes.OUTDOOR_AIR:
                m_wanted, found = trial.least_flow(search, found, m_zone, rule["most_air"] * m_zone)
            capacity, sizing.found = found.capacity, found
            sizing.warnings += [
                f"no size of this equipment holds {what} at the design conditions" for what in found.unmet
            ]
        elif can_be_tried:
            sizing.warnings.append("the design conditions have no solution, so it is sized as plain reheat")
    sizing.sizes = sizes_at(capacity, m_wanted)
    return sizing, depends


def sizing_of(system: Definition, boundary: Boundary, near: Sizing | None = None) -> Sizing:
    """Supply flow and capacities for this zone in this weather, where the system does not give them.

    ``near``, the sizing of a like system, saves trials.
    """
    if given := given_sizes(system):
        return Sizing(given)
    hours, found = conditions.hourly(boundary), {}
    if boundary.facts["loads"]:  # each load goes with the weather of its own hour
        which = np.zeros(len(hours["weather.t_outdoor"]), dtype=int)
    else:
        found = conditions.design_conditions(hours)
        hours, which = conditions.design_hours(hours, found)
    first = {"m_supply": 1.0, "q_cooling": 16000.0} | dict.fromkeys(
        ("q_heating", "q_precooling", *ZONE_SIZES), 1e4
    )
    first["outdoor_share"] = 1.0
    first |= {name: value for name, value in design_settings(system).items() if name in first}
    sizing, depends = _size(system, boundary, hours, which, first, near.found if near else None)
    if depends:  # the outdoor air may be given as a share of the supply
        sizing, _ = _size(system, boundary, hours, which, first | sizing.sizes, sizing.found)
    sizing.outdoor_air = found
    return sizing


def size(system: Definition, boundary: Boundary) -> dict[str, float]:
    """The sizes alone."""
    return sizing_of(system, boundary).sizes
