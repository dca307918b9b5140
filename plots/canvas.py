"""What the plots share: their arguments, figures that need no backend, colours, and labels."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from desicool.components.core.errors import InputError
from desicool.systems import Result

# Okabe and Ito's colours for colour-blind readers, then two of Paul Tol's.
BLUE, ORANGE, GREEN, RED, SKY, PINK, YELLOW, INDIGO, WINE = COLOURS = (
    *("#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#f0e442"),
    *("#332288", "#882255"),
)
GREY, FAINT = "#6b7480", "#dde1e6"
_LINE_COLOURS = (*(colour for colour in COLOURS if colour != YELLOW), GREY)
_MARKERS = "osD^vPX<>*"
_LONGEST_LABEL = 32
_INCHES_PER_LETTER, _INCHES_PER_KEY = 0.07, 0.33


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows a figure that pyplot does not know only if it has this method."""
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


def one(result: Result) -> Result:
    if not isinstance(result, Result):
        raise InputError(
            f"expected one result, as simulate, compare and read_result give, not a {type(result).__name__}"
        )
    return result


def listed(results: Result | Iterable[Result]) -> list[Result]:
    found = [one(each) for each in results] if isinstance(results, Iterable) else [one(results)]
    if not found:
        raise InputError("there are no results to show")
    return found


def new_figure(width: float, height: float) -> Figure:
    return _Figure((width, height), layout="constrained")


def canvas(ax: Axes | None, height: float = 4.0) -> tuple[Figure, Axes]:
    """The caller's axes with their figure, or new ones."""
    ax = new_figure(6.4, height).add_subplot() if ax is None else ax
    ax.spines[["top", "right"]].set_visible(False)
    figure: Any = ax.figure
    return figure.figure, ax  # the whole figure, also from within a subfigure


def rule(ax: Axes, axis: Any = "y") -> None:
    ax.grid(True, axis=axis, color=FAINT, linewidth=0.7)
    ax.set_axisbelow(True)


def line_style(index: int) -> dict[str, Any]:
    """A colour and a marker, so that no line is told by its colour alone."""
    return {
        "color": _LINE_COLOURS[index % len(_LINE_COLOURS)],
        "marker": _MARKERS[index % len(_MARKERS)],
        "markersize": 4.5,
        "linewidth": 1.6,
    }


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " if letter.isspace() else "?" for letter in text)


def label(name: str) -> str:
    """A user's name as matplotlib will show it: on one line, not too long, and never as mathematics."""
    text, half = printable(name), _LONGEST_LABEL // 2
    if len(text) > _LONGEST_LABEL:
        text = f"{text[: half - 1]}…{text[-half:]}"
    # Legends drop a label that starts with an underscore.
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def legend_below(ax: Axes, handles: Sequence[Artist], labels: Sequence[str], drop: float) -> None:
    """A legend ``drop`` lines under the axes, in as many columns as there is room for."""
    room = 1.1 * ax.bbox.width / ax.figure.dpi
    widths = [_INCHES_PER_KEY + _INCHES_PER_LETTER * len(text) for text in labels]
    ax.legend(
        handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0.0),
        borderaxespad=drop,
        borderpad=0.0,
        ncols=len(labels) if sum(widths) <= room else max(1, int(room / max(widths))),
        frameon=False,
        handlelength=1.3,
        handletextpad=0.4,
        columnspacing=1.0,
    )
