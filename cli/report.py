"""The report that ``compare`` and ``run`` write."""

import os
from collections.abc import Sequence
from html import escape

from desicool.components.core.files import write_text
from desicool.systems import Result
from desicool.systems.comparison import rows, verdict


def write_report(results: Sequence[Result], path: str | os.PathLike[str]) -> None:
    """Write one HTML file that needs no network."""
    lines = [["", "", *(result.name for result in results)]]
    lines += [[row.label, row.unit, *map(row.text, results)] for row in rows(results)]
    table = "".join("<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in line) + "</tr>" for line in lines)
    answer = escape(" ".join(verdict(results)))
    write_text(path, f'<!doctype html><meta charset="utf-8"><p>{answer}</p><table>{table}</table>')
