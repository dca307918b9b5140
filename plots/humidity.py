"""The zone's humidity through a run."""

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from desicool.plots.canvas import BLUE, RED, canvas, legend_below, one, rule
from desicool.plots.cycle import relative_humidity
from desicool.systems import Result

_MOST_POINTS = 400
_PERIODS = {"hourly": 3600, "daily": 86400, "weekly": 7 * 86400, "4-week": 28 * 86400, "yearly": 365 * 86400}


def _period(steps: int, step: float) -> tuple[str, int]:
    """The shortest period that gives few enough points, and the steps in it."""
    if steps <= _MOST_POINTS:
        return "", 1
    sizes = [(name, round(seconds / step)) for name, seconds in _PERIODS.items()]
    return next((each for each in sizes if steps <= 1.5 * _MOST_POINTS * each[1]), sizes[-1])


def _mean(values: np.ndarray, starts: np.ndarray) -> np.ndarray:
    counts = np.add.reduceat(~np.isnan(values), starts, dtype=int)
    return np.add.reduceat(np.nan_to_num(values), starts) / np.where(counts, counts, np.nan)


def humidity_range(results: list[Result]) -> tuple[float, float]:
    """Axis limits in g/kg that suit all these results."""
    columns = [result._columns[name] for result in results for name in ("w_zone", "w_max")]
    low, high = (1e3 * most.reduce([most.reduce(c) for c in columns]) for most in (np.fmin, np.fmax))
    if np.isnan(low):
        return 0.0, 20.0
    margin = max(0.08 * (high - low), 0.5)
    return max(low - margin, 0.0), high + margin


def humidity_in_words(result: Result) -> str:
    """The limit is a humidity ratio, so a zone that is kept cooler has a higher relative humidity."""
    columns, summary = result._columns, result.summary
    t, w, pressure = (columns[name][columns["converged"]] for name in ("t_zone", "w_zone", "pressure"))
    facts = [f"{summary['failed_hours']:,} h failed"] if summary["failed_hours"] else []
    if len(t):
        rh = relative_humidity(t, w, pressure)
        over = f"{round(summary['unmet_humidity_hours'], 2):,} h over the limit"
        facts = [over, f"RH mean {rh.mean():.0%}, peak {rh.max():.0%}", *facts]
    return "; ".join(facts)


def _mark_time(ax: Axes, first: float, last: float) -> None:
    locator = dates.AutoDateLocator(
        tz="UTC", minticks=2, maxticks=max(5, int(1.8 * ax.bbox.width / ax.figure.dpi))
    )
    # A typical year's number means nothing, so it is shown only where there are several years.
    january = "%Y" if last - first > 367.0 else "%b"
    formats = ["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%H:%M:%S"]
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(
        dates.ConciseDateFormatter(
            locator,
            "UTC",
            formats,
            zero_formats=["%Y", january, "%d %b", "%d %b", *formats[4:]],
            show_offset=False,
        )
    )
    ax.set_xlim(first, last)


def zone_humidity(result: Result, *, ax: Axes | None = None) -> Figure:
    """The zone's humidity ratio and its limit. A long run shows each period's mean and range."""
    columns, step = one(result)._columns, result.summary["inputs"]["step"]
    figure, ax = canvas(ax, 3.2)
    w = 1e3 * columns["w_zone"]
    period, size = _period(len(w), step)
    starts = np.arange(0, len(w), size)
    edges = dates.date2num(result._time[0]) + np.append(starts, len(w)) * step / 86400.0
    x = (edges[1:] + edges[:-1]) / 2.0

    name, marker = f"{period} mean" if period else "zone", "o" if len(x) <= 48 else ""
    keys: dict = {name: ax.plot(x, _mean(w, starts), color=BLUE, lw=1.0, marker=marker, markersize=3)[0]}
    if period:
        low, high = np.fmin.reduceat(w, starts), np.fmax.reduceat(w, starts)
        keys["range"] = ax.fill_between(x, low, high, color=BLUE, alpha=0.25, linewidth=0.0)
    limit = 1e3 * np.fmax.reduceat(columns["w_max"], starts)
    across = np.concatenate([edges[:1], x, edges[-1:]]), np.pad(limit, 1, mode="edge")
    keys["limit"] = ax.plot(*across, color=RED, linewidth=1.4, dashes=(3, 3))[0]
    failed = x[np.logical_or.reduceat(~columns["converged"], starts)]
    if len(failed):
        floor = ax.get_xaxis_transform()
        keys["failed"] = ax.plot(
            failed, np.full(len(failed), 0.04), "x", color="black", ms=4, transform=floor
        )[0]
    _mark_time(ax, edges[0], edges[-1])
    ax.set(ylim=humidity_range([result]), ylabel="Zone humidity, g/kg")
    ax.locator_params("y", nbins=6, steps=[1, 2, 5, 10])
    rule(ax)
    legend_below(ax, list(keys.values()), list(keys), 2.3)
    return figure
