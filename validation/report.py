"""Validation figures as terminal text, JSON and a Markdown page."""

import json
import math
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from desicool import __version__
from desicool.components.core.files import write_text
from desicool.components.core.words import table
from desicool.components.registry import component_names
from desicool.systems.loading.system import system_names
from desicool.validation.checks import BASES, KNOWN_MISS, MISS, PASS, Check, grouped
from desicool.validation.topics import TOPICS

Results = Mapping[str, Sequence[Check]]  # by the topic's name on the command line

_FORMAT_VERSION = 1
_HEADER = ("Check", "Ours", "Reference", "Limit", "Unit", "Result")
_STANDINGS_HEADER = ("System or component", "Behind it", "Against", "Error")
_LONGEST_TABLE = 20  # rows on the page
_OPENING = """\
# Validation

The reference against which each built-in system and component is checked, and our error. A signed error is
our value less the reference; an unsigned one is the worst case. **Bold** marks an error over its limit.
"""
_READING = """\
"Nothing" means that no figure here checks it, though the tests hold it to conservation of energy and water,
and a system's components may have rows of their own. "Our own model" checks the solution, but not the
physics.

`desicool validate` prints every row, also of the tables that are cut short here. Name topics to run only
those; `--json` gives every digit, and `--out docs` writes this page. A limit is the largest allowed distance
from the reference, or from zero where there is none, or a range. A row with no limit is for information. A
known miss is past its limit, for the reason under its table. The command exits with 1 if any other figure
misses, or a known miss has grown.

"Schultz" is K. J. Schultz's 1987 thesis on rotary desiccant dehumidifiers; "Chant" is E. E. Chant's 1990
progress report on desiccant-enhanced cooling.
"""


NOTHING = "Nothing"


class Standing(NamedTuple):
    """One row of the opening table. ``kind`` is ``component`` or ``system``."""

    kind: str
    subjects: list[str]
    basis: str
    against: str = ""
    error: str = ""


def _two_figures(number: float, signed: bool) -> str:
    return np.format_float_positional(number, 2, unique=False, fractional=False, trim="-", sign=signed)


def _span(checks: Sequence[Check]) -> str:
    """The errors of one quantity: from lowest to highest, or the largest if they are magnitudes."""
    first, errors = checks[0], [check.error for check in checks]
    signed = first.reference is not None
    ends = (np.min(errors), np.max(errors)) if signed else (np.max(errors),)
    figures = " to ".join(dict.fromkeys(_two_figures(end, signed) for end in ends))
    unit = "%" if first.error_unit == "%" else f" {first.error_unit}"
    text = f"{first.quantity} {figures}{unit}".strip()
    return text if all(check.passed for check in checks) else f"**{text}**"


def standings(checks: Iterable[Check], complete: bool) -> list[Standing]:
    """The rows for systems, then for components. Only a ``complete`` run can tell what has no check."""
    backed = {key: group for key, group in grouped(checks, lambda check: check.evidence).items() if key}
    strangers = {name for key in backed for name in key.subjects} - {*component_names(), *system_names()}
    if strangers:
        raise ValueError(f"checks speak for what is no component or system: {sorted(strangers)}")
    rows = []
    for kind, names in (("system", system_names()), ("component", component_names())):
        found = []
        for evidence, members in backed.items():
            if subjects := [name for name in names if name in evidence.subjects]:
                quantities = grouped(members, lambda check: (check.quantity, check.error_unit))
                error = "; ".join(map(_span, quantities.values()))
                found.append(Standing(kind, subjects, evidence.basis, evidence.against, error))
        rows += sorted(found, key=lambda row: (names.index(row.subjects[0]), BASES.index(row.basis)))
        bare = [name for name in names if not any(name in row.subjects for row in found)]
        if complete and bare:
            rows.append(Standing(kind, bare, NOTHING))
    return rows


def _sections(checks: Iterable[Check]) -> dict[str, list[Check]]:
    return grouped(checks, lambda check: check.topic)


def _standings(results: Results) -> list[Standing]:
    checks = (check for checks in results.values() for check in checks)
    return standings(checks, complete=results.keys() >= set(TOPICS))


def _figure(number: float, digits: int) -> str:
    if not math.isfinite(number) or 0.0 < abs(number) < 1e-4:
        return f"{number:.0e}"
    return f"{number:.0f}" if abs(number) >= 10 ** (digits - 1) else f"{number:.{digits}g}"


def _row(check: Check) -> tuple[str, ...]:
    reference = limit = ""
    if check.reference is not None:
        reference = _figure(check.reference, 5)
    if check.limit is not None:
        limit = f"{100.0 * check.limit:.3g}%" if check.relative else _figure(check.limit, 3)
    ours = _figure(check.value, 3 if limit or reference else 2)
    if check.between is not None:
        ours, limit = _figure(check.value, 4), " to ".join(_figure(end, 4) for end in check.between)
    if check.reference and math.isfinite(check.value) and abs(check.value) >= 1e-4:
        # As many decimals as the reference shows, and at least three figures.
        decimals = max(len(reference.partition(".")[2]), 2 - math.floor(math.log10(abs(check.value))))
        ours = f"{check.value:.{decimals}f}"
    return check.label, ours, reference, limit, check.unit, check.result


def _table(checks: Sequence[Check]) -> list[list[str]]:
    """The header and the rows, without the columns that are empty."""
    rows = [_row(check) for check in checks]
    used = [column for column in range(len(_HEADER)) if any(row[column] for row in rows)]
    return [[row[column] for column in used] for row in (_HEADER, *rows)]


def _once(sentences: Iterable[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, sentences)))


def _with_result(results: Results, result: str) -> list[Check]:
    return [check for checks in results.values() for check in checks if check.result == result]


def misses(results: Results) -> list[Check]:
    """The checks that fail a run: misses that are not known, or have grown."""
    return _with_result(results, MISS)


def verdict(results: Results, places: bool = True) -> str:
    """How many figures miss their limits, and with ``places`` in which tables."""
    sentences = []
    for name, result in (("Known misses", KNOWN_MISS), ("New or grown misses", MISS)):
        missed = _with_result(results, result)
        where = f" ({'; '.join(_sections(missed))})" if missed and places else ""
        sentences.append(f"{name}: {len(missed)}{where}.")
    return " ".join(sentences)


def summary(results: Results) -> str:
    """The page's opening table and the misses, for a terminal."""
    lines = []
    for row in _standings(results):
        text = f"{', '.join(row.subjects)}: {'. '.join(filter(None, (row.basis, row.against, row.error)))}"
        plain = re.sub(r"\*\*(.+?)\*\*", r"\1 (a miss)", text).replace("`", "")
        lines.append(textwrap.fill(plain, 100, initial_indent="  ", subsequent_indent="      "))
    heading = ["What stands behind each, and the error", *lines, ""] if lines else []
    return "\n".join([*heading, verdict(results)])


def _reason(check: Check) -> str:
    """Why a figure is known to miss, if it still does."""
    if check.passed or check.known_value is None:
        return ""
    if check.result == MISS:
        return f"{check.known_miss} {check.label} has moved further out from {check.known_value:g}."
    return check.known_miss


def as_text(checks: Sequence[Check]) -> str:
    """Aligned tables for a terminal, with the explanation of any miss."""
    lines = []
    for title, section in _sections(checks).items():
        lines += [title, textwrap.indent(table(_table(section)), "  ")]
        if explanation := _once(_reason(check) or check.note for check in section if not check.passed):
            lines.append(textwrap.fill(explanation, 100, initial_indent="  ", subsequent_indent="  "))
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
            **{name: getattr(check, name) for name in ("label", "unit")},
            "relative": bool(check.relative),
            "passed": check.passed,
            **{name: getattr(check, name) for name in ("method", "source", "note", "known_miss")},
            "known_value": number(check.known_value),
            "between": check.between and [number(end) for end in check.between],
            "result": check.result.lower(),
        }
        for topic, checks in results.items()
        for check in checks
    ]
    document = {"format": _FORMAT_VERSION, "version": __version__, "passed": not misses(results)}
    counts = Counter(check.result for checks in results.values() for check in checks)
    totals = {"within_limits": counts[PASS], "known_misses": counts[KNOWN_MISS], "misses": counts[MISS]}
    evidence = [row._asdict() | {"error": row.error.replace("*", "")} for row in _standings(results)]
    return json.dumps({**document, **totals, "evidence": evidence, "checks": records}, indent=2)


def _markdown_table(header: Sequence[str], *rows: Sequence[str]) -> list[str]:
    rule = ["--:" if name in ("Ours", "Reference", "Limit") else "---" for name in header]
    return [f"| {' | '.join(cell.replace('|', '&#124;') for cell in row)} |" for row in (header, rule, *rows)]


def _abridged(section: list[Check]) -> list[Check]:
    """Of a long table, the misses and each quantity's median and largest error."""
    if len(section) <= _LONGEST_TABLE:
        return section
    quantities = grouped(section, lambda check: (check.quantity, check.unit)).values()
    ranked = [sorted(checks, key=lambda check: abs(check.error)) for checks in quantities]
    typical_and_worst = [checks[place] for checks in ranked for place in (len(checks) // 2, -1)]
    return [check for check in section if not check.passed or check in typical_and_worst]


def write_page(results: Results, folder: Path) -> Path:
    """Write ``validation.md`` into ``folder``, and its parity plots into ``images`` there."""
    from desicool.validation.parity import save_parity_plots

    rows = [(", ".join(f"`{name}`" for name in row.subjects), *row[2:]) for row in _standings(results)]
    lines = [
        _OPENING,
        *_markdown_table(_STANDINGS_HEADER, *rows),
        "",
        _READING,
        verdict(results, places=False),
    ]
    for topic, checks in results.items():
        for title, section in _sections(checks).items():
            shown = _abridged(section)
            lines += ["", f"## {title}", "", *_markdown_table(*_table(shown))]
            if len(shown) < len(section):
                lines += [
                    "",
                    f"Of {len(section)} rows, these are the misses, the medians and the worst.",
                ]
            if parities := [check.parity for check in section if check.parity]:
                picture = f"images/validation-{'-'.join(re.findall('[a-z0-9]+', title.lower()))}.png"
                save_parity_plots(parities, folder / picture)
                lines += ["", f"![Ours against the reference, point by point]({picture})"]
            lines.append("")
            for name in ("method", "source", "note"):
                if text := _once(getattr(check, name) for check in section):
                    lines.append(f"- **{name.title()}.** {text}")
            if text := _once(map(_reason, section)):
                lines.append(f"- **Known miss.** {text}")
            lines.append(f"- **Command.** `desicool validate {topic}`")
    write_text(folder / "validation.md", "\n".join(lines) + "\n")
    return folder / "validation.md"
