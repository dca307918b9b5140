"""Whether a system that costs less to run is worth buying."""

from collections.abc import Sequence
from dataclasses import dataclass

from desicool.systems.definition.own_components import facts_of
from desicool.systems.money.tariff import DEFAULT_CURRENCY, read_costs
from desicool.systems.results.result import Result
from desicool.systems.results.summary import stored_units

PAYBACK_YEARS = 5
_YEAR = 8760.0
_RIVAL_SYMBOLS = ("wheel", "pipes", "exchanger")  # of what dries the air without reheat


@dataclass(frozen=True)
class SystemCosts:
    """One system's money. ``saving`` is a year's, and like ``payback_years`` it is against the baseline.

    ``worth_paying`` is the most that the system may cost extra to pay back in five years. Figures that need
    first costs are ``None`` without them, and so is a payback that never comes.
    """

    running_cost: float
    saving: float
    worth_paying: float
    first_cost: float | None
    payback_years: float | None
    life_cycle_cost: float | None
    years: int


@dataclass(frozen=True)
class Money:
    """Systems' costs by name, against the one named ``baseline``."""

    currency: str
    baseline: str
    systems: dict[str, SystemCosts]


def currency_of(result: Result) -> str:
    return str(result.summary.get("currency", DEFAULT_CURRENCY))


def _is_plain_hot_gas(result: Result) -> bool:
    inputs = result.summary["inputs"]
    if "hot_gas" not in inputs.get("system", {}).get("units", ()):
        return False
    return all(facts_of(unit).symbol not in _RIVAL_SYMBOLS for unit in stored_units(inputs).values())


def usual_choice(results: Sequence[Result]) -> Result | None:
    """Hot-gas reheat with no wheel or heat pipe: the system of that name, or else one built like it."""
    named = (result for result in results if result.summary["system"].endswith("hot-gas"))
    return next(named, None) or next(filter(_is_plain_hot_gas, results), None)


def obstacle(results: Sequence[Result]) -> str | None:
    """Why these results say nothing of a year's money."""
    if len({currency_of(result) for result in results}) > 1:
        return "the systems' costs are in different currencies"
    if any(result.summary["hours"] < _YEAR - 24.0 for result in results):
        return "the run is shorter than a year"
    return None


def _present_worth(years: int, discount_rate: float, escalation: float) -> float:
    """Today's worth of 1 a year at today's prices, paid at the end of each year."""
    return sum(((1.0 + escalation) / (1.0 + discount_rate)) ** year for year in range(1, years + 1))


def weigh_costs(results: Sequence[Result]) -> Money | None:
    """The baseline is the system that is cheapest to buy; with no first costs, the usual choice."""
    if not results or obstacle(results):
        return None
    costs: dict[str, dict] = {
        r.name: read_costs(r.summary["inputs"]["system"].get("costs", {})) for r in results
    }
    bills = {r.name: r.summary["cost"] / max(_years_run(r), 1.0) for r in results}
    running = {name: bills[name] + costs[name]["maintenance"] for name in costs}
    first = {name: each["first_cost"] for name, each in costs.items() if each["first_cost"] is not None}
    usual = usual_choice(results)
    if len(first) > 1:
        baseline = min(first, key=lambda name: (first[name], running[name]))
    else:
        baseline = usual.name if usual else max(running, key=running.__getitem__)

    def of(name: str) -> SystemCosts:
        saving, years, rate = (
            running[baseline] - running[name],
            int(costs[name]["years"]),
            costs[name]["discount_rate"],
        )
        payback = life_cycle = None
        if name in first:
            life_cycle = first[name] + bills[name] * _present_worth(years, rate, costs[name]["escalation"])
            life_cycle += costs[name]["maintenance"] * _present_worth(years, rate, 0.0)
            if baseline in first and saving > 0.0:
                payback = (first[name] - first[baseline]) / saving
        return SystemCosts(
            running[name], saving, PAYBACK_YEARS * saving, first.get(name), payback, life_cycle, years
        )

    return Money(currency_of(results[0]), baseline, {name: of(name) for name in running})


def _years_run(result: Result) -> float:
    """A calendar year is one year, leap or not."""
    years = result.summary["hours"] / _YEAR
    return round(years) if abs(years - round(years)) < 0.01 else years
