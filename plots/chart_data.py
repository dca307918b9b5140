"""What the charts of a run show, whichever way they are drawn."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from desicool.components.core.errors import InputError
from desicool.plots.style import BLUE, END_USE_COLOURS, INK, PALE, RED
from desicool.systems import Result
from desicool.tables.times.timeline import seconds_in
from desicool.tables.units import Shown, shown_as

_MOST_POINTS = 400
_PERIODS = {"hourly": 3600, "daily": 86400, "weekly": 7 * 86400, "4-week": 28 * 86400, "yearly": 365 * 86400}
# The interval of the ticks and their format, for a run of up to this many days. A typical year's number means
# nothing, so it is shown only where there are several years.
_TIME_TICKS = (("h", "%H:%M", 1.5), ("D", "%d %b", 75.0), ("M", "%b", 550.0), ("Y", "%Y", np.inf))
_LARGER_UNITS = {"kWh": ("MWh", "GWh"), "kBtu": ("MMBtu",)}


def one(result: Result) -> Result:
    if not isinstance(result, Result):
        raise InputError(
            f"expected one result, as simulate, compare and read_result give, not a {type(result).__name__}"
        )
    return result


def as_results(results: Result | Iterable[Result]) -> list[Result]:
    found = [one(each) for each in results] if isinstance(results, Iterable) else [one(results)]
    if not found:
        raise InputError("there are no results to show")
    return found


def energy_unit(largest_kwh: float, units: str) -> Shown:
    """The unit in which an axis needs no more than four figures."""
    shown = shown_as("heat_kwh", units)
    for label in _LARGER_UNITS[shown.label]:
        if shown(largest_kwh) >= 1e4:
            shown = Shown(label, 0, 1e3 * shown.size)
    return shown


class Bars(NamedTuple):
    """One part of a stacked bar chart, with its length in each row."""

    label: str
    colour: str
    lengths: np.ndarray


def end_use_bars(results: Sequence[Result], units: str) -> tuple[Shown, list[Bars], np.ndarray]:
    """The unit of source energy; and in it, each end use that any system has, and each system's total."""
    kwh = {use: np.zeros(len(results)) for use in END_USE_COLOURS}
    for row, summary in enumerate(result.summary for result in results):
        factors = summary["inputs"]["factors"]
        for use, electricity in summary["electricity_by_use_kwh"].items():
            kwh[use][row] = electricity * factors["source_electricity"]
        kwh["gas"][row] = summary["fuel_kwh"] * factors["source_gas"]
    totals = np.sum(list(kwh.values()), axis=0)
    unit = energy_unit(totals.max(), units)
    return (
        unit,
        [Bars(use, END_USE_COLOURS[use], unit(own)) for use, own in kwh.items() if own.any()],
        unit(totals),
    )


def by_month(result: Result) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each month, its source energy in kWh (NaN if every step failed), and whether the run covers it."""
    columns, inputs = result.columns, result.summary["inputs"]
    fuel = max(columns["q_fuel"], columns.get("q_heat", 0.0), key=np.nansum)  # as in the totals
    power = columns["p_electric"] * inputs["factors"]["source_electricity"]
    power += fuel * inputs["factors"]["source_gas"]
    months, starts, steps = np.unique(
        result.time.astype("datetime64[M]"), return_index=True, return_counts=True
    )
    energy = np.add.reduceat(np.nan_to_num(power), starts) * inputs["step"] / 3.6e6
    solved = np.logical_or.reduceat(columns["converged"], starts)
    return months, np.where(solved, energy, np.nan), steps * inputs["step"] >= seconds_in(months)


@dataclass(frozen=True)
class Course:
    """A quantity through a run, by ``period``; that is empty where each step is shown.

    ``edges`` are in seconds from the start. A period with no value is NaN.
    """

    period: str
    edges: np.ndarray
    mean: np.ndarray
    low: np.ndarray
    high: np.ndarray
    failed: np.ndarray

    @property
    def middles(self) -> np.ndarray:
        return (self.edges[1:] + self.edges[:-1]) / 2.0

    def legend(self, limit: str) -> list[tuple[str, str]]:
        """The labels and colours of the line, its range, its ``limit`` and any failed steps."""
        keys = [(f"{self.period} mean", BLUE), ("range", PALE)] if self.period else [("zone", BLUE)]
        return [*keys, (limit, RED), ("failed", INK)] if self.failed.any() else [*keys, (limit, RED)]


def time_ticks(start: np.datetime64, seconds: float, most: int = 6) -> dict[float, str]:
    """Labels by their seconds from ``start``: at ``most`` so many, or twice as many months."""
    unit, form = next((unit, form) for unit, form, days in _TIME_TICKS if seconds / 86400.0 <= days)
    end = start + np.timedelta64(int(seconds), "s")
    first, last = (time.astype(f"datetime64[{unit}]") for time in (start, end))
    times = np.append(np.arange(first, last), last).astype("datetime64[s]")
    times = times[(times >= start) & (times < end)]
    times = times[:: max(1, -(-len(times) // (2 * most if unit == "M" else most)))]
    return {float((time - start).astype(float)): time.item().strftime(form) for time in times}


def course(result: Result, values: np.ndarray) -> Course:
    """By the shortest period that gives few enough points."""
    step, steps = result.summary["inputs"]["step"], len(values)
    sizes = [(name, round(seconds / step)) for name, seconds in _PERIODS.items()]
    fitting = next((each for each in sizes if steps <= 1.5 * _MOST_POINTS * each[1]), sizes[-1])
    period, size = ("", 1) if steps <= _MOST_POINTS else fitting
    starts = np.arange(0, steps, size)
    counts = np.add.reduceat(~np.isnan(values), starts, dtype=int)
    return Course(
        period,
        np.append(starts, steps) * step,
        np.add.reduceat(np.nan_to_num(values), starts) / np.where(counts, counts, np.nan),
        np.fmin.reduceat(values, starts),
        np.fmax.reduceat(values, starts),
        np.logical_or.reduceat(~result.columns["converged"], starts),
    )


def while_occupied(result: Result, name: str) -> np.ndarray:
    """A column with NaN out of hours, when no humidity limit holds."""
    return np.where(result.columns.get("occupied", 1.0) > 0.0, result.columns[name], np.nan)


def span(arrays: Iterable[np.ndarray], least_margin: float) -> tuple[float, float]:
    """Axis limits with room round all these values."""
    values = np.concatenate(list(arrays))
    low, high = (0.0, 0.0) if np.isnan(values).all() else (np.nanmin(values), np.nanmax(values))
    margin = max(0.08 * (high - low), least_margin)
    return float(low - margin), float(high + margin)
