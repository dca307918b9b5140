"""Parity plots: our values against the reference's."""

import math
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from desicool.components.core.files import replacing
from desicool.validation.checks import Parity

_PANEL_INCHES = 3.4
_MARKERS = "os^Dv"


def save_parity_plots(parities: Sequence[Parity], path: Path) -> None:
    """One PNG, with a panel for each quantity."""
    panels: dict[tuple[str, str], list[Parity]] = {}
    for parity in parities:
        panels.setdefault((parity.quantity, parity.unit), []).append(parity)
    rows = math.ceil(len(panels) / 3)
    columns = math.ceil(len(panels) / rows)
    figure = Figure(figsize=(_PANEL_INCHES * columns, _PANEL_INCHES * rows), dpi=100, layout="constrained")
    for index, ((quantity, unit), members) in enumerate(panels.items(), start=1):
        axes = figure.add_subplot(rows, columns, index)
        for parity, marker in zip(members, cycle(_MARKERS)):
            points = np.ravel(parity.reference), np.ravel(parity.ours)
            axes.plot(*points, marker, markersize=4, fillstyle="none", label=parity.series)
        limits = min(axes.get_xlim() + axes.get_ylim()), max(axes.get_xlim() + axes.get_ylim())
        axes.plot(limits, limits, color="0.6", linewidth=0.8, zorder=0)
        suffix = f", {unit}" if unit else ""
        axes.set(
            xlim=limits, ylim=limits, aspect="equal", xlabel=f"Reference{suffix}", ylabel=f"Ours{suffix}"
        )
        axes.set_title(quantity, fontsize="medium")
        if any(parity.series for parity in members):
            axes.legend(fontsize="small", frameon=False, loc="upper left")
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    # A palette makes the file a third of the size.
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    with replacing(path) as scratch:
        picture.quantize(64, Image.Quantize.MAXCOVERAGE).save(scratch, format="png", optimize=True)
