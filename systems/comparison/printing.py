"""The verdict as a terminal shows it: its sentences and its tables."""

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from desicool.components.core.words import table
from desicool.systems.comparison.wording import between, energies_of, paragraphs, saving, savings_shown
from desicool.tables.units import shown_as

if TYPE_CHECKING:
    from desicool.systems.comparison.verdict import Verdict


def _filled(sentences: Sequence[str], bullet: str = "") -> str:
    indent = " " * len(bullet)
    return textwrap.fill(
        " ".join(sentences), 100, initial_indent=bullet, subsequent_indent=indent, break_on_hyphens=False
    )


def _ranking_table(verdict: "Verdict", units: str) -> str:
    shown, energies, first = shown_as("heat_kwh", units), energies_of(verdict), verdict.ranking[0]
    lines = [["", f"Source energy, {shown.label}", f"{first} saves", "Over the uncertain inputs"]]
    lines.append([first, shown.number(energies[first]), "", ""])
    for name, each in verdict.leads.items():
        span = "" if each.low is None or each.high is None else between(each.low, each.high)
        lines.append([name, shown.number(energies[name]), f"{each.gap:.1%}", span])
    return table([line if verdict.samples else line[:-1] for line in lines])


def design_columns(verdict: "Verdict") -> tuple[list[str], list[str], str]:
    """The systems in the table of other designs, those whose savings it shows, and their rival."""
    tried = {name for design in verdict.designs for name in design.source_energy_kwh}
    names = [name for name in dict.fromkeys([*verdict.ranking, *energies_of(verdict)]) if name in tried]
    return names, *(savings_shown(verdict) if verdict.leads else ([], ""))


def _designs_table(verdict: "Verdict", units: str) -> str:
    shown, (names, savers, rival) = shown_as("heat_kwh", units), design_columns(verdict)
    lines = [[f"With other designs, {shown.label}", *names, *(f"{name} saves" for name in savers)]]
    for design in verdict.designs:
        held = {name: design.source_energy_kwh[name] for name in design.ranking}
        energies = [shown.number(held[name]) if name in held else "-" for name in names]
        gaps = [saving(held, name, rival) for name in savers]
        lines.append([design.name, *energies, *("-" if gap is None else f"{gap:z.1%}" for gap in gaps)])
    options = ["Repeat it with", *(" ".join(design.options) for design in verdict.designs)]
    rows = [f"{row}  {words}" for row, words in zip(table(lines).splitlines(), options, strict=True)]
    return "\n".join([*rows, designs_note(verdict, rival)])


def designs_note(verdict: "Verdict", rival: str) -> str:
    notes = ["Estimated from sample days."]
    if rival:
        notes.append(f"The savings are against {rival}.")
    if any(set(design_columns(verdict)[0]) - set(design.ranking) for design in verdict.designs):
        notes.append("A dash is a system that does not do the job.")
    if any(set(design_columns(verdict)[0]) - design.source_energy_kwh.keys() for design in verdict.designs):
        notes[-1] = "A dash is a system that does not do the job, or that a warning says could not be run."
    return " ".join(notes)


def as_text(verdict: "Verdict", units: str) -> str:
    """The verdict as a terminal shows it."""
    parts = paragraphs(verdict, units)
    deciders = [_filled([sentence], "- ") for sentence in parts["deciders"]]
    blocks = [
        _filled(parts["energy"]),
        _ranking_table(verdict, units) if verdict.leads else "",
        _designs_table(verdict, units) if verdict.designs else "",
        "\n".join(["What decides between the first two:", *deciders]) if deciders else "",
        _filled(parts["comfort"]),
        _filled(parts["money"]),
    ]
    return "\n\n".join(filter(None, blocks))
