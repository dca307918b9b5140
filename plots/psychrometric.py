"""State points on a psychrometric chart."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from desicool.components import moist_air
from desicool.components.core import psychrometrics as psy
from desicool.components.core.errors import InputError
from desicool.components.core.variables import T_MAX, T_MIN
from desicool.plots.canvas import BLUE, FAINT, GREY, RED, canvas, label, one
from desicool.plots.cycle import Cycle, cycle_at, cycle_of, moment, representative_step, step_at
from desicool.systems import DesignPoint, Result

Limits = tuple[tuple[float, float], tuple[float, float]]  # °C and g/kg
_ASPECT = np.array([1.3, 1.0])  # of the usual axes, for judging distances on the page


def chart_limits(cycles: list[Cycle]) -> Limits:
    """Round limits with room for every state and its number."""

    def padded(values: list[float], least: float) -> tuple[float, float]:
        margin = max(0.12 * (max(values) - min(values)), least)
        return math.floor(min(values) - margin), math.ceil(max(values) + margin)

    states = [state for cycle in cycles for state in cycle.states]
    (cold, hot), (dry, wet) = padded([s.t for s in states], 3.0), padded([1e3 * s.w for s in states], 1.0)
    return (max(cold, T_MIN), min(hot, T_MAX)), (max(dry, 0.0), wet)


def _draw_paper(ax: Axes, limits: Limits, pressure: float, taken: np.ndarray) -> None:
    """Lines of relative humidity and of enthalpy; their labels keep clear of the ``taken`` places."""
    (cold, hot), (dry, wet) = limits
    t = np.linspace(cold, hot, 80)
    saturated = moist_air.saturation_pressure(t)

    def curve(rh: float) -> np.ndarray:
        vapour = np.minimum(rh * saturated, 0.9 * pressure)
        return 1e3 * psy.MOLAR_MASS_RATIO * vapour / (pressure - vapour)

    levels = (0.05, 0.2, 0.5) if hot - cold > 45.0 else (0.2, 0.4, 0.6, 0.8)
    lines = [np.column_stack([t, curve(rh)]) for rh in levels]
    ax.add_collection(LineCollection(lines, colors="#b9c0c9", linewidths=0.7, zorder=0.6))
    ax.plot(t, curve(1.0), color=GREY, linewidth=1.2, zorder=0.6)
    written = (taken / _ASPECT).tolist()
    for rh in (1.0, *reversed(levels)):
        w = curve(rh)
        x = min(float(np.interp(wet - 0.05 * (wet - dry), w, t)), hot - 0.06 * (hot - cold))
        y = float(np.interp(x, t, w))
        across, up = (x - cold) / (hot - cold), (y - dry) / (wet - dry)
        if (
            across > 0.05
            and up > 0.04
            and all(abs(across - a) > 0.11 or abs(up - b) > 0.06 for a, b in written)
        ):
            written.append((across, up))
            box = {"facecolor": ax.get_facecolor(), "linewidth": 0.0, "pad": 0.5}
            ax.text(x, y, f"{rh:.0%}", color=GREY, size=8.5, ha="center", va="center", bbox=box, zorder=0.7)

    least, most = psy.enthalpy(cold, dry / 1e3), psy.enthalpy(hot, wet / 1e3)
    lines = []
    for enthalpy in np.arange(math.ceil(least / 1e4) * 1e4, most, 1e4):
        w = 1e3 * np.array([(enthalpy - psy.enthalpy(bulb, 0.0)) / psy.vapour_enthalpy(bulb) for bulb in t])
        lines.append(np.column_stack([t, w])[w <= curve(1.0)])
    ax.add_collection(LineCollection(lines, colors=FAINT, linewidths=0.6, zorder=0.5))


def _number_places(points: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each point, the nearby place that is farthest from the lines and the other numbers."""
    along = np.linspace(0.0, 1.0, 25)[:, None, None]
    taken = np.vstack([points, (ends[:, 0] + along * (ends[:, 1] - ends[:, 0])).reshape(-1, 2)])
    angles = np.linspace(0.0, 2.0 * np.pi, 16, endpoint=False) - np.pi / 4.0
    ring = 0.06 * np.column_stack([np.cos(angles), np.sin(angles)])
    places = []
    for index, point in enumerate(points):
        trials = point + ring
        room = np.linalg.norm(trials[:, None] - taken, axis=2)
        room[:, index] = np.inf
        inside = ((trials > 0.03) & (trials < _ASPECT - 0.03)).all(axis=1)
        # Beside two close points, a number must be nearer to its own.
        own = room[:, : len(points)].min(axis=1) >= np.linalg.norm(ring, axis=1)
        places.append(trials[np.argmax(room.min(axis=1).round(3) + 2 * inside + own)])
        taken = np.vstack([taken, places[-1] + 0.3 * ring])
    return np.array(places)


def _arrowhead(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    length = np.linalg.norm(end - start)
    ahead = (end - start) / length * (0.022 if length > 0.09 else 0.0)
    middle, aside = (start + end) / 2.0, 0.7 * np.array([-ahead[1], ahead[0]])
    return np.array([middle + ahead, middle - ahead + aside, middle - ahead - aside])


def draw_cycle(ax: Axes, cycle: Cycle, limits: Limits) -> None:
    """The chart, with the states numbered from 1."""
    origin, scale = np.array(limits)[:, 0], np.diff(limits).ravel() / _ASPECT
    states = np.array([(state.t, 1e3 * state.w) for state in cycle.states])
    pairs = np.array([(change.start, change.end) for change in cycle.changes], dtype=int).reshape(-1, 2)
    on_page = (states - origin) / scale
    colours = [BLUE if change.supplies else RED for change in cycle.changes]
    if cycle.changes:
        dashes: Any = [(0, (2.5, 1.5)) if change.mixing else "solid" for change in cycle.changes]
        widths = [1.2 if change.mixing else 2.0 for change in cycle.changes]
        ax.add_collection(
            LineCollection(list(states[pairs]), colors=colours, linestyles=dashes, linewidths=widths)
        )
        heads = [origin + scale * _arrowhead(*ends) for ends in on_page[pairs]]
        ax.add_collection(PolyCollection(heads, facecolors=colours, linewidths=0.0, zorder=2))
    ax.plot(*states.T, "o", color="black", markerfacecolor="white", markersize=5, zorder=3)
    places = _number_places(on_page, on_page[pairs])
    _draw_paper(ax, limits, cycle.pressure, np.vstack([on_page, places]))
    for number, (x, y) in enumerate(origin + scale * places, 1):
        ax.text(x, y, str(number), ha="center", va="center", weight="bold", zorder=4)
    ax.set(xlim=limits[0], ylim=limits[1], xlabel="Dry bulb, °C", ylabel="Humidity ratio, g/kg")
    ax.locator_params(nbins=6, steps=[1, 2, 5, 10])


def psychrometric_chart(source: Result | DesignPoint, time: Any = None, *, ax: Axes | None = None) -> Figure:
    """The state points of a design point, or of a run at ``time``, at the site's pressure.

    ``time`` is a datetime or text such as ``"2001-07-15 14:00"``; the default is a typical busy hour.
    Air on its way to the zone is blue and other air is orange; mixing and the zone's own line are dashed.
    Branches with no flow are left out.
    """
    if isinstance(source, DesignPoint):
        if time is not None:
            raise InputError("a design point has no time")
        cycle, when = cycle_of(source), "design point"
    else:
        step = representative_step([one(source)]) if time is None else step_at(one(source), time)
        if step is None:
            raise InputError(f"every hour of {source.name} failed, so it has no state points")
        cycle, when = cycle_at(source, step), moment(source._time[step])
    figure, axes = canvas(ax, 4.4)
    if ax is None:
        figure.set_figwidth(8.0)
    draw_cycle(axes, cycle, chart_limits([cycle]))
    axes.set_title(f"{label(source.name)}: {when}, {cycle.pressure / 1e3:.1f} kPa", size="medium")
    key = "\n".join(f"{number}  {label(state.outlets[0])}" for number, state in enumerate(cycle.states, 1))
    axes.text(1.03, 1.0, key, transform=axes.transAxes, va="top", size="small", linespacing=1.5)
    return figure
