"""Whole years: against EnergyPlus and each other, by fan, desiccant and engine, and ten years against one."""

import dataclasses
import tracemalloc
from collections.abc import Callable
from typing import Any

import energyplus_reference
import numpy as np
from timing import least_seconds, pair

from desicool.components.wheel.fitting.isotherm import isotherm_parameters
from desicool.systems import Result, load_system, simulate
from desicool.systems.loading.system import definition_of
from desicool.weather import Weather, read_weather

_MATERIALS = ("type3", "aqsoa-z01", "aqsoa-z02", "aqsoa-z05")
_QUARTER_HOUR = 900.0


def _repeated(year: Weather, years: int) -> Weather:
    arrays = {name: np.tile(a, years) for name, a in vars(year).items() if isinstance(a, np.ndarray)}
    arrays["time"] = year.time[0] + np.arange(years * len(year.time)) * np.timedelta64(1, "h")
    return dataclasses.replace(year, **arrays)


def _memory(weather: Weather) -> tuple[float, float]:
    """Bytes at the peak of a run, and bytes in its table of results."""
    tracemalloc.start()
    result = simulate("dec", weather)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak, result.hourly.memory_usage().sum()


def _year(
    system: str, weather: Weather | str, settings: dict | None = None, **options: Any
) -> Callable[[], object]:
    loaded = load_system(system, settings, wheel=options.pop("wheel", None))
    return lambda: simulate(loaded, weather, **options)


def _against_energyplus() -> list[tuple]:
    # Both programs read their weather file inside the timing.
    energyplus = min(energyplus_reference.seconds() for _ in range(2))
    pss, ntu = least_seconds(
        [_year("dec", "miami", step=_QUARTER_HOUR, wheel=name) for name in ("pss", "ntu")]
    )
    label = "EnergyPlus year over `dec` year with `{}`, both at four steps an hour"
    return [
        (label.format("pss"), energyplus / pss, 10, pair(energyplus, pss)),
        (label.format("ntu"), energyplus / ntu, 20, pair(energyplus, ntu)),
    ]


def _against_each_other(year: Weather) -> list[tuple]:
    heat_pipe, dec, gel = least_seconds([_year(name, year) for name in ("heat-pipe", "dec", "pennington")])
    (fmu,) = least_seconds([_year("dec", year, engine="fmu")], 2)
    rows = [
        ("`dec` year with `pss` over `heat-pipe` year", dec, heat_pipe, 4),
        ("`pennington` year with `pss` over `heat-pipe` year", gel, heat_pipe, 12),
        ("`dec` year, `fmu` engine over `direct`", fmu, dec, 10),
    ]
    return [(label, top / bottom, aim, pair(top, bottom), "at most") for label, top, bottom, aim in rows]


def _unchecked(system: str, weather: Weather, settings: dict[str, Any]) -> Callable[[], Result]:
    """A year without the extra days that test a user's settings for an effect, which a baseline lacks."""
    variant = definition_of(system, settings).varied({})
    return lambda: simulate(variant, weather)


def _fans(year: Weather) -> list[tuple]:
    rows = []
    for name in ("dec", "heat-pipe"):
        times = least_seconds(
            [_unchecked(name, year, {"fan.kind": kind}) for kind in ("variable", "constant")]
        )
        label = f"`{name}` year with a variable fan over the same with a constant one"
        rows.append((label, times[0] / times[1], 1.5, pair(*times), "at most"))
    return rows


def _step_shaped_mof() -> dict[str, Any]:
    """Like aluminium fumarate: 0.35 kg/kg taken up between 20 and 30% RH."""
    rh = np.unique(np.r_[0.01, 0.02, np.arange(0.05, 0.96, 0.05), 0.25 + 0.015 * np.arange(-4, 5)].round(4))
    return isotherm_parameters(rh, 0.35 / (1.0 + np.exp((0.25 - rh) / 0.015)) + 0.12 * rh**0.7)


def _desiccants(year: Weather) -> list[tuple]:
    wheels = {f"`{name}`": {"material": name} for name in _MATERIALS}
    wheels["a step-shaped MOF"] = _step_shaped_mof()
    jobs = [
        _unchecked("pennington", year, {f"wheel.{key}": value for key, value in wheel.items()})
        for wheel in ({}, *wheels.values())
    ]
    gel, *times = least_seconds(jobs, 1)
    rows = []
    for name, job, seconds in zip(wheels, jobs[1:], times, strict=True):
        detail = f"{pair(seconds, gel)}; {job().summary['failed_hours']} failed hours"
        rows.append((f"`pennington` year with {name} over silica gel", seconds / gel, 5, detail, "at most"))
    return rows


def _ten_years(year: Weather) -> list[tuple]:
    decade = _repeated(year, 10)
    one, ten = least_seconds([_year("dec", year), _year("dec", decade)], 2)
    peak, results = _memory(decade)
    sizes = f"{peak / 1e6:.0f} MB and {results / 1e6:.0f} MB"
    return [
        ("Ten years over one", ten / one, 11, pair(ten, one), "at most"),
        ("Ten years, memory allocated over the size of the results", peak / results, 2, sizes, "at most"),
    ]


def measure() -> list[tuple]:
    year = read_weather("miami")
    return (
        _against_energyplus() + _against_each_other(year) + _fans(year) + _desiccants(year) + _ten_years(year)
    )
