"""The matplotlib plots of runs: source energy by end use and by month, and the zone's humidity."""

from collections.abc import Iterable

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from desicool.plots.canvas import canvas, label, legend_below, line_style, rule
from desicool.plots.chart_data import (
    as_results,
    by_month,
    course,
    end_use_bars,
    energy_unit,
    one,
    span,
    time_ticks,
    while_occupied,
)
from desicool.plots.style import BLUE, FAINT, INK, PALE, RED
from desicool.systems import Result
from desicool.systems.comparison.rows import MONTHS
from desicool.tables.units import shown_as


def _name(result: Result, remark: str = "") -> str:
    return label(result.name) + (" (incomplete)" if result.summary["failed_hours"] else remark)


def energy_by_end_use(
    results: Result | Iterable[Result], *, ax: Axes | None = None, units: str = "si"
) -> Figure:
    """A bar of source energy for each system: electricity by end use, and gas.

    Args:
        results: One result or several.
        ax: The axes to draw on; by default a new figure.
        units: ``"si"`` or ``"ip"``.

    Returns:
        The figure.
    """
    results = as_results(results)
    figure, ax = canvas(ax, 1.3 + 0.48 * len(results))
    shown, bars, ends = end_use_bars(results, units)
    starts, keys = np.zeros(len(results)), []
    for _, colour, lengths in bars:
        keys.append(ax.barh(range(len(results)), lengths, 0.46, starts, color=colour, ec="white", lw=0.5)[0])
        starts = starts + lengths
    decimals = 0 if ends.max() >= 100.0 else 1 if ends.max() >= 10.0 else 2
    for row, (result, end) in enumerate(zip(results, ends, strict=True)):
        unmet = result.summary["unmet_temperature_hours"] or result.summary["unmet_humidity_hours"]
        name = _name(result, " (unmet hours)" if unmet else "")
        ax.annotate(name, (0.0, row - 0.23), (4, 3), textcoords="offset points").set_in_layout(False)
        ax.annotate(f"{end:,.{decimals}f}", (end, row), (4, -0.5), textcoords="offset points", va="center")
    ax.set(xlim=(0.0, 1.17 * ends.max() or 1.0), ylim=(len(results) - 0.55, -0.7), yticks=[])
    ax.set_xlabel(f"Source energy, {shown.label}")
    ax.locator_params("x", nbins=5)
    if bars:
        legend_below(ax, keys, [each.label for each in bars], 3.7)
    return figure


def _mark_months(ax: Axes, first: int, last: int, partial: set[int]) -> None:
    """Ticks for months that are counted from January 1970."""
    count, months = last - first + 1, range(first, last + 1)
    if count > 24:
        ticks = [month for month in months if month % 12 == 0][:: 1 + count // 72]
        ax.set_xticks(ticks, [str(1970 + month // 12) for month in ticks])
    else:
        letters = 3 if ax.bbox.width / ax.figure.dpi / min(count, 12) > 0.33 else 1
        ticks = list(months[:: 1 if count <= 13 else 2])
        ax.set_xticks(ticks, [MONTHS[month % 12][:letters] for month in ticks])
    ax.set_xlim(first - 0.5, last + 0.5)
    for month in partial:
        ax.axvspan(month - 0.5, month + 0.5, color=FAINT, alpha=0.6, linewidth=0.0, zorder=0)
    if partial:
        ax.set_xlabel("Shaded: only part of the month")


def energy_by_month(
    results: Result | Iterable[Result], *, ax: Axes | None = None, units: str = "si"
) -> Figure:
    """Each system's source energy, month by month.

    Args:
        results: One result or several.
        ax: The axes to draw on; by default a new figure.
        units: ``"si"`` or ``"ip"``.

    Returns:
        The figure.
    """
    results = as_results(results)
    figure, ax = canvas(ax)
    series = [by_month(result) for result in results]
    # Typical years from different files carry different year numbers, but belong on one calendar.
    one_year = all(
        months[0].astype("datetime64[Y]") == months[-1].astype("datetime64[Y]") for months, *_ in series
    )
    largest = max(np.nan_to_num(energy).max() for _, energy, _ in series)
    unit = energy_unit(largest, units)
    lines, shown, partial = [], set(), set()
    for index, (months, energy, whole) in enumerate(series):
        x = months.astype(int) % 12 if one_year else months.astype(int)
        lines += ax.plot(x, unit(energy), markevery=1 + len(x) // 25, **line_style(index))
        shown.update(x.tolist())
        partial.update(x[~whole].tolist())
    _mark_months(ax, min(shown), max(shown), partial)
    ax.set(ylim=(0.0, 1.08 * unit(largest) or 1.0), ylabel=f"Source energy, {unit.label}")
    ax.locator_params("y", nbins=5)
    rule(ax)
    legend_below(ax, lines, [_name(result) for result in results], 3.7 if partial else 2.3)
    return figure


def _mark_time(ax: Axes) -> None:
    first, last = ax.get_xlim()
    start = np.datetime64(dates.num2date(first).replace(tzinfo=None), "s")
    ticks = time_ticks(start, 86400.0 * (last - first), max(3, int(ax.bbox.width / ax.figure.dpi * 1.3)))
    ax.set_xticks([first + seconds / 86400.0 for seconds in ticks], ticks.values())


def zone_humidity(result: Result, *, ax: Axes | None = None, units: str = "si") -> Figure:
    """The zone's humidity ratio and its limit. A long run shows each period's mean and range.

    Args:
        result: A run.
        ax: The axes to draw on; by default a new figure.
        units: ``"si"`` or ``"ip"``.

    Returns:
        The figure.
    """
    shown = shown_as("humidity_ratio", units)
    w = course(one(result), shown(result.columns["w_zone"]))
    limit = course(result, shown(while_occupied(result, "w_max"))).low
    figure, ax = canvas(ax, 3.2)
    edges, x = (dates.date2num(result.time[0]) + seconds / 86400.0 for seconds in (w.edges, w.middles))

    drawn: list = ax.plot(x, w.mean, color=BLUE, lw=1.0, marker="o" if len(x) <= 48 else "", markersize=3)
    if w.period:
        drawn.append(ax.fill_between(x, w.low, w.high, color=PALE, linewidth=0.0))
    across = np.concatenate([edges[:1], x, edges[-1:]]), np.pad(limit, 1, mode="edge")
    drawn += ax.plot(*across, color=RED, linewidth=1.4, dashes=(3, 3))
    if w.failed.any():
        marks = x[w.failed], np.full(w.failed.sum(), 0.04)
        drawn += ax.plot(*marks, "x", color=INK, ms=4, transform=ax.get_xaxis_transform())
    ax.xaxis_date()
    ax.callbacks.connect("xlim_changed", _mark_time)  # also when the user zooms in
    ax.set_xlim(edges[0], edges[-1])
    low, high = span([w.low, w.high, limit], shown(5e-4))
    ax.set(ylim=(max(low, 0.0), high), ylabel=f"Zone humidity, {shown.label}")
    ax.locator_params("y", nbins=6, steps=[1, 2, 5, 10])
    rule(ax)
    legend_below(ax, drawn, [text for text, _ in w.legend("limit")], 2.3)
    return figure
