"""HTML in which whatever is not marked as markup is text, and charts as inline SVG."""

import html
import io
import re
from collections.abc import Iterable, Sequence

from matplotlib import rc_context
from matplotlib.figure import Figure

from desicool.plots.canvas import printable


class Markup(str):
    """Text that is already HTML."""


def joined(parts: Iterable[str]) -> Markup:
    return Markup(
        "".join(part if isinstance(part, Markup) else html.escape(printable(part)) for part in parts)
    )


def tag(element: str, *children: str, **attributes: str) -> Markup:
    """``element`` is a tag's name, then any classes, each after a dot."""
    name, *classes = element.split(".")
    attributes |= {"class": " ".join(classes)} if classes else {}
    opening = "".join(f' {key.replace("_", "-")}="{joined([value])}"' for key, value in attributes.items())
    return Markup(f"<{name}{opening}>{joined(children)}</{name}>")


def table(kind: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Markup:
    """A table of the class ``kind``, in which each row starts with its heading."""
    head = tag("thead", tag("tr", *(tag("th", cell, scope="col") for cell in header))) if header else ""
    body = (tag("tr", tag("th", row[0], scope="row"), *(tag("td", cell) for cell in row[1:])) for row in rows)
    return tag(f"table.{kind}", head, tag("tbody", *body))


def preformatted(text: str) -> Markup:
    return tag("pre", Markup("\n".join(joined([line]) for line in text.splitlines())))


def svg(figure: Figure, description: str, serial: int) -> Markup:
    """A figure that scales with the page. ``serial`` keeps its ids apart from those of the others."""
    buffer = io.StringIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": str(serial)}):
        figure.savefig(buffer, format="svg", transparent=True)
    text = buffer.getvalue()
    box = re.findall(r'viewBox="([^"]*)"', text)[0]
    body = text[text.index('<g id="figure_1">') : text.rindex("</svg>")]
    body = re.sub(r'<g id="[^"]*"', "<g", body)
    # Only within tags, so that text stays as it is: a hundredth of a point is fine enough.
    body = re.sub(r"<path [^>]*>", lambda path: re.sub(r"(\.\d\d)\d+|\s+(?=\s)", r"\1", path[0]), body)
    return tag("svg", Markup(re.sub(r">\s+<", "><", body)), viewBox=box, role="img", aria_label=description)
