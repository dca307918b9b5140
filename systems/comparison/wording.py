"""The verdict in plain words."""

import copy
import dataclasses
import itertools
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from desicool.components.core.words import listed
from desicool.systems.comparison.comfort import (
    comfort_sentences,
    differences,
    hours_text,
    is_complete,
    misses,
)
from desicool.systems.comparison.deciders import TIE, Decider, lead
from desicool.systems.comparison.other_designs import TOGETHER
from desicool.systems.money.payback import PAYBACK_YEARS, Money, obstacle, usual_choice
from desicool.tables.units import shown_as

if TYPE_CHECKING:
    from desicool.systems.comparison.verdict import Verdict

Paragraphs = dict[str, list[str]]
_MOST_NAMED = 3
_WARNING_UNITS = {"degC": "temperature", "K": "temperature_difference", "g/kg": "humidity_ratio"}
_QUANTITY = re.compile(r"(?<![\w.,-])(?P<numbers>-?\d+(\.\d+)?( to -?\d+(\.\d+)?)?) (?P<unit>degC|K|g/kg)\b")


def energies_of(verdict: "Verdict") -> dict[str, float]:
    return {result.name: result.summary["source_energy_kwh"] for result in verdict.results}


def _usual_choice(verdict: "Verdict") -> str | None:
    """What a project buys if it has no wheel or heat pipe: hot-gas reheat, or else plain reheat."""
    ranked = [result for result in verdict.results if result.name in verdict.ranking]
    usual = usual_choice(ranked) or next((r for r in ranked if r.summary["system"].endswith("reheat")), None)
    return usual.name if usual else None


def savings_shown(verdict: "Verdict") -> tuple[list[str], str]:
    """The systems whose savings are quoted, and the rival that they are measured against.

    The rival is the usual choice, or else the best system that is clearly behind the first.
    """
    first, *others = verdict.ranking
    behind = [name for name in others if name not in verdict.tied]
    rival = next(name for name in (_usual_choice(verdict), *behind, *others) if name in others)
    return [first] if rival in verdict.tied else verdict.tied[:_MOST_NAMED], rival


def saving(energies: Mapping[str, float], name: str, rival: str) -> float | None:
    return float(lead(energies[name], energies[rival])) if {name, rival} <= energies.keys() else None


def between(low: float, high: float) -> str:
    return f"{low:z.1%} to {high:z.1%}"


def _cheaper_measures(verdict: "Verdict") -> Iterator[str]:
    """The changes of design that save more on the usual system than the best system does."""
    energies, base = energies_of(verdict), _usual_choice(verdict) or savings_shown(verdict)[1]
    saved = {
        design.name: float(lead(design.source_energy_kwh[base], energies[base]))
        for design in verdict.designs
        if base in design.ranking and design.name != TOGETHER
    }
    least = max(saving(energies, verdict.ranking[0], base) or 0.0, TIE)
    better = sorted((name for name in saved if saved[name] > least), key=saved.__getitem__, reverse=True)
    if better:
        measures = listed(f"{saved[name]:.0%} with {name}" for name in better)
        yield f"The design matters more than the choice of system: {base} saves {measures}."


def _headline(verdict: "Verdict") -> str:
    (savers, rival), first, tied = savings_shown(verdict), verdict.ranking[0], verdict.tied
    gaps = [f"{saving(energies_of(verdict), name, rival):.1%}" for name in savers]
    least = f"{first} used the least source energy, {gaps[0]} less than {rival}"
    if first in verdict.worse_comfort:
        return f"{least}, but misses the set points more often, so the order is not clear."
    if not verdict.samples:
        return f"{least}, and ties with {listed(tied[1:])}." if len(tied) > 1 else f"{least}."
    if len(tied) == 1:
        return f"{first} wins, with {gaps[0]} less source energy than {rival}."
    subject = "which use" if savers == tied else f"of which {listed(savers)} use{'' if savers[1:] else 's'}"
    return f"It is a tie between {listed(tied)}, {subject} {listed(gaps)} less source energy than {rival}."


def _overtakers(verdict: "Verdict", rival: str) -> list[str]:
    """Where the first system is overtaken: by its rival, or else by the best of that design.

    One that ties with the first today must get clearly ahead.
    """
    first, designs_of = verdict.ranking[0], dict[str, list[str]]()
    for design in verdict.designs:
        ahead = list(itertools.takewhile(first.__ne__, design.ranking))
        for new in [rival] if rival in ahead else ahead[:1]:
            gap = saving(design.source_energy_kwh, new, first) or 0.0
            if first not in design.ranking or gap >= TIE or new not in verdict.tied:
                designs_of.setdefault(new, []).append(design.name)
    return [f"{name} gets ahead of it with {listed(designs)}" for name, designs in designs_of.items()]


def _spans(verdict: "Verdict") -> str:
    first, rival = verdict.ranking[0], savings_shown(verdict)[1]
    each = verdict.leads[rival]
    if each.low is None or each.high is None:
        return "This leaves out the uncertainty of the inputs, and other designs."
    sentence = f"The saving of {first} runs from {between(each.low, each.high)} over the uncertain inputs"
    both_hold = (design for design in verdict.designs if {first, rival} <= set(design.ranking))
    gaps = [each.gap, *(saving(design.source_energy_kwh, first, rival) or 0.0 for design in both_hold)]
    if not verdict.designs:
        return f"{sentence}."
    order = ", and ".join(_overtakers(verdict, rival)) or "no other system gets clearly ahead"
    return f"{sentence}, and from {between(min(gaps), max(gaps))} with other designs; {order}."


def _not_ranked(verdict: "Verdict") -> Iterator[str]:
    for result in verdict.results:
        failed, is_ranked = hours_text(result.summary["failed_hours"]), result.name in verdict.ranking
        if not is_ranked and not is_complete(result):
            yield f"{result.name} is not ranked, because {failed} failed."
        elif not is_ranked:
            occupied = f"{misses(result)} of the {result.summary['occupied_hours']:,g} occupied"
            yield f"{occupied}, so it is not ranked." if verdict.ranking else f"{occupied}."
        elif result.summary["failed_hours"]:
            yield f"The total of {result.name} lacks {failed} that failed."


def _energy(verdict: "Verdict", units: str) -> Iterator[str]:
    shown, energies = shown_as("heat_kwh", units), energies_of(verdict)
    if verdict.leads:
        yield from _cheaper_measures(verdict)
        yield _headline(verdict)
        yield _spans(verdict)
    elif verdict.ranking or (len(energies) == 1 and is_complete(verdict.results[0])):
        (name,) = verdict.ranking or energies
        ends = " to ".join(map(shown.number, verdict.ranges.get(name, ())))
        subject = name if len(energies) == 1 else f"Only {name} does the job. It"
        span = f" ({ends} over the uncertain inputs)" if ends else ""
        yield f"{subject} used {shown.text(energies[name])} of source energy{span}."
    elif len(energies) > 1:
        yield "None of the systems does the job, so there is no ranking and no payback."
    yield from _not_ranked(verdict)


def told_deciders(verdict: "Verdict") -> list[Decider]:
    """Break-evens are told only if the first two swap places somewhere within the ranges."""
    can_swap = verdict.deciders and (verdict.leads[verdict.ranking[1]].low or 0.0) <= 0.0
    return [each for each in verdict.deciders if can_swap and each.break_even is not None]


def value_text(decider: Decider, value: float, units: str, with_unit: bool = True) -> str:
    """A value of a decider, to three figures."""
    shown = decider.shown(units)
    rounded = float(f"{shown(value):.3g}")
    number = f"{rounded:,.10g}"
    label = "" if shown.label == "1" or not (with_unit or shown.label == "%") else shown.label
    return f"{number}{'' if label in ('', '%') else ' '}{label}"


def second_wins_under(decider: Decider, break_even: float) -> bool:
    """Next to the present value, the side of the break-even is best told by the slope."""
    slight = abs(break_even - decider.value) < 0.05 * (decider.high - decider.low)
    return decider.gaps[0] < decider.gaps[1] if slight else break_even < decider.value


def _decider_sentence(decider: Decider, second: str, units: str, for_client: bool) -> str:
    """What one input would have to be for the second system to win."""
    low, high = (value_text(decider, end, units, False) for end in (decider.low, decider.high))
    subject = "it is taken as" if for_client else f"{decider.setting} is"
    facts = f"{subject} {value_text(decider, decider.value, units)}; range {low} to {high}"
    even = decider.break_even or 0.0
    limit = f"{'under' if second_wins_under(decider, even) else 'over'} {value_text(decider, even, units)}"
    return f"{second} wins if {decider.label} is {limit} ({facts})."


def _amount(value: float, money: Money) -> str:
    return f"{value:,.0f} {money.currency}"


def _paybacks(money: Money) -> Iterator[str]:
    base = money.systems[money.baseline]
    for name, costs in money.systems.items():
        if name == money.baseline:
            continue
        than = f"{_amount(abs(costs.saving), money)} a year {'less' if costs.saving > 0.0 else 'more'} to run"
        start = f"{name} costs {than} than {money.baseline}"
        if costs.first_cost is None or base.first_cost is None:
            most = _amount(costs.worth_paying, money)
            limit = f"so it pays back in {PAYBACK_YEARS} years if it costs at most {most} more to buy"
            yield f"{start}, {limit}." if costs.saving > 0.0 else f"{start}."
            continue
        extra = f"{start} and {_amount(costs.first_cost - base.first_cost, money)} more to buy"
        years = costs.payback_years
        yield (
            f"{extra}, so it never pays back."
            if years is None
            else f"{extra}, so it pays back in {years:.1f} years."
        )


def _money(verdict: "Verdict", money: Money | None) -> Iterator[str]:
    if not money:
        reason = obstacle(verdict.results)
        if reason and any("costs" in result.summary["inputs"]["system"] for result in verdict.results):
            yield f"There is no payback or life-cycle cost, because {reason}."
        return
    yield from _paybacks(money)
    whole = {name: cost for name, each in money.systems.items() if (cost := each.life_cycle_cost) is not None}
    if len(lives := {money.systems[name].years for name in whole}) > 1:
        yield "The life-cycle costs are over different numbers of years, so they cannot be compared."
    elif whole:
        best = min(whole, key=whole.__getitem__)
        subject = f"{best} has the lowest" if len(whole) > 1 else f"{best} has a"
        yield f"{subject} life-cycle cost over {lives.pop()} years: {_amount(whole[best], money)}."


def _renamed(
    verdict: "Verdict", money: Money | None, names: Mapping[str, str]
) -> "tuple[Verdict, Money | None]":
    def keyed(by_name: Mapping[str, Any]) -> dict[str, Any]:
        return {names[name]: value for name, value in by_name.items()}

    results = [copy.copy(result) for result in verdict.results]
    for result in results:
        result.name = names[result.name]
    ranking, leads, ranges = [names[n] for n in verdict.ranking], keyed(verdict.leads), keyed(verdict.ranges)
    designs = [
        dataclasses.replace(
            each, source_energy_kwh=keyed(each.source_energy_kwh), ranking=[names[n] for n in each.ranking]
        )
        for each in verdict.designs
    ]
    return (
        dataclasses.replace(
            verdict, results=results, ranking=ranking, leads=leads, ranges=ranges, designs=designs
        ),
        money
        and Money(
            money.currency, names[money.baseline], keyed({n: money.systems[n] for n in verdict.ranking})
        ),
    )


def paragraphs(verdict: "Verdict", units: str = "si", names: Mapping[str, str] | None = None) -> Paragraphs:
    """The sentences on ``energy``, ``deciders``, ``comfort`` and ``money``; a paragraph may be empty.

    With ``names``, a plain one for each system, they are for a client and name no setting. The paybacks
    then follow the ranking.
    """
    verdict, money = _renamed(verdict, verdict.money, names) if names else (verdict, verdict.money)
    by_name = {result.name: result for result in verdict.results}
    deciders = told_deciders(verdict)
    return {
        "energy": list(_energy(verdict, units)),
        "deciders": [_decider_sentence(each, verdict.ranking[1], units, bool(names)) for each in deciders],
        "comfort": [
            *comfort_sentences([by_name[name] for name in verdict.ranking]),
            *differences(verdict.results),
        ],
        "money": list(_money(verdict, money)),
    }


def warning_text(warning: str, units: str) -> str:
    """A warning, which is stored in SI, with its temperatures and humidity ratios in the units shown."""

    def converted(found: re.Match[str]) -> str:
        kind = _WARNING_UNITS[found["unit"]]
        si, shown = shown_as(kind), shown_as(kind, units)
        numbers = [f"{float(f'{shown(si.to_si(float(n))):.3g}'):g}" for n in found["numbers"].split(" to ")]
        return f"{' to '.join(numbers)} {shown.label}"

    return warning.replace(" degC", " °C") if units == "si" else _QUANTITY.sub(converted, warning)
