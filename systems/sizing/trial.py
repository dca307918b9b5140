"""Trying sizes: the whole system, with its own controls, in steady state at the peak design hours."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from typing import NamedTuple

import numpy as np

from desicool.components.core.variables import Variable
from desicool.systems.assembly.ordering import sources_of
from desicool.systems.assembly.plan import build_plan, reach
from desicool.systems.assembly.signals import Signal
from desicool.systems.assembly.wiring import Wiring
from desicool.systems.definition.contents import Definition
from desicool.systems.results.totals import HUMIDITY_ALLOWANCE, TEMPERATURE_ALLOWANCE
from desicool.systems.sizing.classes import precoolers
from desicool.systems.sizing.conditions import Series
from desicool.systems.solving import run_plan

_NO_STORAGE = {"volume": 1.0, "heat_capacity": 0.0, "furnishings": 1.0, "moisture_buffer": 1.0}
_LOADS = (
    *("ua", "window_aperture", "roof_aperture", "infiltration"),
    *("sensible_per_person", "latent_per_person", "sensible_gain", "latent_gain"),
)
_AIM = 0.98  # just short of the limit, beyond which a trial says only that it is too small
_TOLERANCE, _MOST_TRIALS = 2e-4, 14
_NEAR = 1e-3  # from here one more secant is within the tolerance, and needs no trial
_FLOW_TOLERANCE = 1.03


class Outcome(NamedTuple):
    """The largest share of the cooling that was in use, NaN with no solution; and what was not held."""

    in_use: float
    unmet: list[str]


class Found(NamedTuple):
    """A capacity, what it does not hold, and the share in use extrapolated to an unlimited capacity."""

    capacity: float
    unmet: list[str]
    idle: float


def can_be_tried(wiring: Wiring) -> bool:
    known = wiring.units["zone"].facts.acts_as in ("zone", "load-zone")
    return known and any(unit.facts.in_use for unit in wiring.units.values())


def in_use(wiring: Wiring) -> dict[str, Signal]:
    """The share of its capacity that each cooling machine uses."""
    return {
        name: wiring.graph.product(wiring.own_duty(unit), wiring.signal(f"{name}.{unit.facts.in_use}"))
        for name, unit in wiring.units.items()
        if unit.facts.in_use
    }


def _watched(wiring: Wiring) -> dict[str, Signal]:
    """What is in use, and each excess that a control works against."""
    signals = in_use(wiring)
    sources = sources_of(reach(wiring, list(signals.values())).terms)
    for label, state, limit, allowance in (
        ("the temperature", "t_zone", "t_cool", TEMPERATURE_ALLOWANCE),
        ("the humidity limit", "w_zone", "w_max", HUMIDITY_ALLOWANCE),
    ):
        if wiring.signal(f"zone.{state}") in sources:
            signals[label] = wiring.expression(f"zone.{state} - zone.{limit} - {allowance}", "sizing")
    return signals


def at_full_flow(
    system: Definition,
    variables: dict[str, Variable],
    design: dict[str, float],
    margin: float,
    resources: ExitStack,
) -> Wiring:
    """The system with its fan at full flow, and a zone with no storage and ``margin`` times its loads."""
    system = system.copy()
    if "fan_speed" in system.controls:
        system.controls["fan_speed"] = 1.0
    wiring = Wiring(system, variables, design, resources)
    zone = wiring.units["zone"]
    zone.table["runtime"] = 1.0
    wiring.runtime = wiring.graph.constant(1.0, "1")
    if zone.facts.acts_as == "zone":
        scaled = {name: margin * wiring.signal(f"zone.{name}").key for name in _LOADS}
        wiring.overrides["zone"] = _NO_STORAGE | {
            name: min(value, zone.parameters[name].high) for name, value in scaled.items()
        }
    return wiring


def with_margin(hours: Series, margin: float) -> Series:
    return {name: margin * values if name.startswith("loads.") else values for name, values in hours.items()}


def trial(
    system: Definition,
    variables: dict[str, Variable],
    hours: Series,
    design: dict[str, float],
    margin: float,
    precooling: bool = False,
) -> Outcome:
    """Run ``hours`` with these sizes. The share in use is that of the precoolers, or else of the others."""
    with ExitStack() as resources:
        wiring = at_full_flow(system, variables, design, margin, resources)
        signals = _watched(wiring)
        run = run_plan(build_plan(wiring, signals), wiring, with_margin(hours, margin), 3600.0)
    worst, apart = dict(zip(signals, run.values.max(axis=0), strict=True)), precoolers(wiring)
    shares = [worst[name] for name in worst if name in wiring.units and (name in apart) == precooling]
    unmet = [name for name in worst if name not in wiring.units and worst[name] > 0.0]
    return Outcome(float(np.max(shares or np.nan)), unmet)


def least_capacity(
    outcome_of: Callable[[float], Outcome], start: float, low: float, high: float, idle: float = 0.0
) -> Found | None:
    """The capacity from ``low`` to ``high`` that is just all in use; None if the trials have no solution.

    The share in use is nearly a straight line in the inverse of the capacity, so secants find it quickly.
    ``idle`` is a guess at where that line starts.
    """
    too_small, enough = 0.0, math.inf
    capacity, known = min(max(start, low), high), [(0.0, idle)]
    for _ in range(_MOST_TRIALS):
        outcome = outcome_of(capacity)
        if math.isnan(outcome.in_use):
            return None
        found, is_short = Found(capacity, outcome.unmet, idle), outcome.in_use > _AIM
        if abs(outcome.in_use - _AIM) < _TOLERANCE or capacity == (high if is_short else low):
            break
        too_small, enough = (capacity, enough) if is_short else (too_small, capacity)
        guess = 1.6 * capacity if enough == math.inf else math.nan
        if outcome.in_use < 0.999:
            known.append((1.0 / capacity, outcome.in_use))
            (x0, y0), (x1, y1) = known[-2:]
            idle = min(max(y1 - x1 * (y1 - y0) / (x1 - x0), -1.0), 0.9) if x1 != x0 else idle
            inverse = x1 + (_AIM - y1) * (x1 - x0) / (y1 - y0) if y1 != y0 else math.inf
            guess = 1.0 / inverse if inverse > 0.0 else math.nan
            if abs(outcome.in_use - _AIM) < _NEAR and max(too_small, low) < guess < min(enough, high):
                return Found(guess, outcome.unmet, idle)
        if not too_small < max(guess, low) < enough:
            guess = 0.5 * (max(too_small, low) + enough) if enough < math.inf else 1.6 * capacity
        capacity = min(max(guess, low), high)
    return found


def least_flow(
    search: Callable[[float, float], Found | None], short: Found, low: float, high: float
) -> tuple[float, Found]:
    """The least supply flow up to ``high`` that holds the zone, by bisection, and its capacity.

    More air need not be as cold or as dry, which helps a coil that is at its frost limit or its water's
    temperature. ``search`` takes a flow and a first capacity. ``short`` is what it found at ``low``; that
    stands if no flow holds.
    """
    enough = search(high, short.capacity) if high > low else None
    if enough is None or enough.unmet:
        return low, short
    while high > _FLOW_TOLERANCE * low:
        middle = math.sqrt(low * high)
        found = search(middle, enough.capacity)
        if found is None or found.unmet:
            low = middle
        else:
            high, enough = middle, found
    return high, enough
