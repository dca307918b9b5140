"""Validation figures as terminal text, JSON and a Markdown page."""

import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from desicool import __version__
from desicool.components.core.files import write_text
from desicool.validation.checks import Check

Results = Mapping[str, Sequence[Check]]  # by the topic's name on the command line

_FORMAT_VERSION = 1
_HEADER = ("Check", "Ours", "Reference", "Limit", "Unit", "Result")
_INTRODUCTION = """\
# Validation

`desicool validate` recomputes every figure here, and exits with 1 if one misses its limit. Name topics to run
only those; `--json` gives every digit. `desicool validate --out docs` writes this page.

A limit is the largest allowed distance from the reference, or from zero where there is none. A row with no
limit is for information. "Schultz" is K. J. Schultz's 1987 thesis on rotary desiccant dehumidifiers;
"Chant" is E. E. Chant's 1990 progress report on desiccant-enhanced cooling.
"""


def _sections(checks: Iterable[Check]) -> dict[str, list[Check]]:
    sections: dict[str, list[Check]] = {}
    for check in checks:
        sections.setdefault(check.topic, []).append(check)
    return sections


def _figure(number: float, digits: int) -> str:
    if not math.isfinite(number) or 0.0 < abs(number) < 1e-4:
        return f"{number:.0e}"
    return f"{number:.0f}" if abs(number) >= 10 ** (digits - 1) else f"{number:.{digits}g}"


def _row(check: Check) -> tuple[str, ...]:
    reference = limit = result = ""
    if check.reference is not None:
        reference = _figure(check.reference, 5)
    if check.limit is not None:
        limit = f"{100.0 * check.limit:.3g}%" if check.relative else _figure(check.limit, 3)
        result = "pass"
    ours = _figure(check.value, 2 if check.limit is None and not reference else 3)
    if check.reference and math.isfinite(check.value) and abs(check.value) >= 1e-4:
        # As many decimals as the reference shows, and at least three figures.
        decimals = max(len(reference.partition(".")[2]), 2 - math.floor(math.log10(abs(check.value))))
        ours = f"{check.value:.{decimals}f}"
    return check.label, ours, reference, limit, check.unit, result if check.passed else "MISS"


def _table(checks: Sequence[Check]) -> list[list[str]]:
    """The header and the rows, without the columns that are empty."""
    rows = [_row(check) for check in checks]
    used = [column for column in range(len(_HEADER)) if any(row[column] for row in rows)]
    return [[row[column] for column in used] for row in (_HEADER, *rows)]


def _once(sentences: Iterable[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, sentences)))


def misses(results: Results) -> list[Check]:
    """The checks that did not pass."""
    return [check for checks in results.values() for check in checks if not check.passed]


def verdict(results: Results) -> str:
    """One sentence on the whole run."""
    judged = sum(check.limit is not None or not check.passed for group in results.values() for check in group)
    missed = len(misses(results))
    return f"{judged - missed} of {judged} figures are within their limits."


def as_text(checks: Sequence[Check]) -> str:
    """Aligned tables for a terminal, with the explanation of any miss."""
    lines = []
    for title, section in _sections(checks).items():
        table = _table(section)
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines.append(title)
        for label, *cells in table:
            aligned = [label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]
            lines.append(f"  {'  '.join(aligned)}".rstrip())
        if explanation := _once(check.note for check in section if not check.passed):
            lines.append(f"  {explanation}")
        lines.append("")
    return "\n".join(lines)


def as_json(results: Results) -> str:
    """Every check with all its digits; a value that is not a number is null."""

    def number(value: float | None) -> float | None:
        return float(value) if value is not None and math.isfinite(value) else None

    records = [
        {
            "topic": topic,
            "title": check.topic,
            **{name: number(getattr(check, name)) for name in ("value", "reference", "limit")},
            **{name: getattr(check, name) for name in ("label", "unit", "relative", "passed")},
            **{name: getattr(check, name) for name in ("method", "source", "note")},
        }
        for topic, checks in results.items()
        for check in checks
    ]
    document = {"format": _FORMAT_VERSION, "version": __version__, "passed": not misses(results)}
    return json.dumps({**document, "checks": records}, indent=2)


def _markdown_table(checks: Sequence[Check]) -> list[str]:
    header, *rows = _table(checks)
    rule = ["---" if name in ("Check", "Unit", "Result") else "--:" for name in header]
    return [f"| {' | '.join(cell.replace('|', '&#124;') for cell in row)} |" for row in (header, rule, *rows)]


def write_page(results: Results, folder: Path) -> Path:
    """Write ``validation.md`` into ``folder``, and its parity plots into ``images`` there."""
    from desicool.validation.parity import save_parity_plots

    lines = [_INTRODUCTION, verdict(results)]
    if missed := _sections(misses(results)):
        lines[-1] += f" The misses are explained under: {'; '.join(missed)}."
    for topic, checks in results.items():
        for title, section in _sections(checks).items():
            lines += ["", f"## {title}", "", *_markdown_table(section)]
            if parities := [check.parity for check in section if check.parity]:
                picture = f"images/validation-{'-'.join(re.findall('[a-z0-9]+', title.lower()))}.png"
                save_parity_plots(parities, folder / picture)
                lines += ["", f"![Ours against the reference, point by point]({picture})"]
            lines.append("")
            for name in ("method", "source", "note"):
                if text := _once(getattr(check, name) for check in section):
                    lines.append(f"- **{name.title()}.** {text}")
            lines.append(f"- **Command.** `desicool validate {topic}`")
    write_text(folder / "validation.md", "\n".join(lines) + "\n")
    return folder / "validation.md"
