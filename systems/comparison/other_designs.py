"""What the comparison becomes when a competent engineer designs all the systems differently."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from desicool.components.core.errors import InputError
from desicool.systems.comparison.comfort import MOST_UNMET, is_complete, unmet_share
from desicool.systems.comparison.ranges import certain_keys, value_of
from desicool.systems.comparison.runner import Runner
from desicool.systems.comparison.sample_days import choose_days
from desicool.systems.definition.contents import Definition
from desicool.systems.definition.files import UnfitPartError
from desicool.systems.loading.composing import with_part
from desicool.systems.results.result import Result
from desicool.systems.simulation import Simulation

Run = tuple[Definition, Simulation, Result]  # a system as it was given, as it was sized, and as it ran
TOGETHER = "the best of these together"
_DAYS = 60  # with fewer, a saving can be more than a point out
_DEEP_TURNDOWN, _HIGHER_LIMIT = 0.3, 0.05
_WORTH_HAVING = 0.003  # of the least system's energy, saved by all together


@dataclass(frozen=True)
class OtherDesign:
    """The systems with one change of design, made to all that can take it.

    ``options`` are the words that repeat it on the command line. The energies are estimated from sample
    days, and ``ranking`` leaves out a system that does not hold its set points.
    """

    name: str
    options: list[str]
    source_energy_kwh: dict[str, float]
    ranking: list[str]


@dataclass(frozen=True)
class _Change:
    name: str
    settings: dict[str, Any] = field(default_factory=dict)
    parts: tuple[str, ...] = ()

    def options(self) -> list[str]:
        pairs = [("--with", part) for part in self.parts]
        pairs += [("--set", f"{target}={value}") for target, value in self.settings.items()]
        return [word for pair in pairs for word in pair]

    def made_to(self, system: Definition) -> Definition | None:
        """``None`` if the system has no place for any of it."""
        changed = system
        for part in self.parts:
            try:
                changed = with_part(changed, part)
            except UnfitPartError:
                continue
        settings = {t: value for t, value in self.settings.items() if t.partition(".")[0] in changed.units}
        return changed.varied(settings) if settings or changed is not system else None


def _values(simulations: Sequence[Simulation], target: str) -> list[Any]:
    """What a parameter comes to in each system that has it."""
    unit, _, key = target.partition(".")
    having = (each.plan.components[unit].values() for each in simulations if unit in each.plan.components)
    return [values[key] for values in having if key in values]


def _changes(simulations: Sequence[Simulation]) -> Iterator[_Change]:
    """Those that have a meaning for these systems."""
    if "variable" in _values(simulations, "fan.kind"):
        yield _Change("constant volume", {"fan.kind": "constant"})
        if min(_values(simulations, "fan.least_flow")) > _DEEP_TURNDOWN:
            yield _Change("deeper turndown", {"fan.least_flow": _DEEP_TURNDOWN})
    yield _Change("energy recovery", parts=("energy-recovery",))
    yield _Change("return-air bypass", parts=("return-bypass",))
    if _values(simulations, "compressor.cop") and "gas" in _values(simulations, "heater.source"):
        yield _Change("recovered trim heat", {"heater.source": "condenser"})
    pipes = (_values(simulations, f"heat_pipe.{key}") for key in ("effectiveness", "dp_rated"))
    for effectiveness, drop in list(zip(*pipes, strict=False))[:1]:
        # Twice the rows: twice the NTU of a balanced counterflow exchanger, and twice its pressure drop.
        deeper = round(2.0 * effectiveness / (1.0 + effectiveness), 2)
        settings = {"heat_pipe.effectiveness": deeper, "heat_pipe.dp_rated": round(2.0 * drop)}
        yield _Change("a deeper heat pipe", settings)
    limits = {
        value_of(each, "zone.rh_max") for each in simulations if "rh_max" in each.wiring.units["zone"].inputs
    }
    if len(limits) == 1 and (limit := limits.pop()) and limit + _HIGHER_LIMIT < 1.0:
        yield _Change("a humidity limit 5 points higher", {"zone.rh_max": round(limit + _HIGHER_LIMIT, 4)})


class _Study:
    """Runs of the sample days, anchored on the whole run of each system as it is."""

    def __init__(self, runs: Sequence[Run], runner: Runner) -> None:
        self.systems, self.simulations, self.results = zip(*runs, strict=True)
        self.runner, self.days, self.warnings = (
            runner,
            choose_days(self.results, _DAYS).calibrated(self.results),
            list[str](),
        )
        self.as_they_are = runner.each(
            "sample days", lambda each: self._run(each, each.system.varied({})), self.simulations
        )

    def _run(self, simulation: Simulation, system: Definition) -> Result:
        return simulation.rerun(system, True, progress=self.runner.carry_on, **self.days.span)

    def _outcome(self, index: int, changed: Definition | None) -> tuple[float, bool]:
        """A system's source energy over the whole run, and whether it holds its set points."""
        whole, before = self.results[index], self.as_they_are[index]
        after = self._run(self.simulations[index], changed) if changed else before
        if not is_complete(after):
            raise InputError(f"hours of {whole.name} fail")
        ratio = np.nansum(self.days.energy(after)) / max(np.nansum(self.days.energy(before)), 1e-9)
        unmet = unmet_share(whole) + unmet_share(after) - unmet_share(before)
        return float(whole.summary["source_energy_kwh"] * ratio), unmet <= MOST_UNMET

    def designs(self, changes: Sequence[_Change]) -> list[OtherDesign]:
        made = {change.name: [change.made_to(system) for system in self.systems] for change in changes}
        changes = [change for change in changes if any(made[change.name])]

        def attempt(task: tuple[_Change, int]) -> tuple[float, bool] | InputError:
            try:
                return self._outcome(task[1], made[task[0].name][task[1]])
            except InputError as error:
                return error

        names = [result.name for result in self.results]
        tasks = [(change, index) for change in changes for index in range(len(names))]
        answers, designs = iter(self.runner.each("other designs", attempt, tasks)), []
        for change in changes:
            own = {name: next(answers) for name in names}
            outcomes = {name: each for name, each in own.items() if not isinstance(each, InputError)}
            for name in (name for name in names if name not in outcomes):
                self.warnings.append(f"{name} could not be run with {change.name}: {own[name]}")
            energies = {name: energy for name, (energy, _) in outcomes.items()}
            ranking = sorted((name for name in outcomes if outcomes[name][1]), key=energies.__getitem__)
            designs += [OtherDesign(change.name, change.options(), energies, ranking)] if outcomes else []
        return designs

    def is_worth_having(self, design: OtherDesign) -> bool:
        """Whether it saves energy among the systems that hold their set points with it."""
        now = {result.name: result.summary["source_energy_kwh"] for result in self.results}
        saved = sum(now[name] - design.source_energy_kwh[name] for name in design.ranking)
        return saved > _WORTH_HAVING * min(now.values())


def other_designs(runs: Sequence[Run], runner: Runner) -> tuple[list[OtherDesign], list[str]]:
    """Each change that the user has not decided, then those that save energy together; and warnings."""
    study = _Study(runs, runner)
    chosen = set().union(*map(certain_keys, study.systems))
    changes = {each.name: each for each in _changes(study.simulations) if not chosen & each.settings.keys()}
    designs = study.designs(list(changes.values()))
    best = [changes[design.name] for design in designs if study.is_worth_having(design)]
    if len(best) > 1:
        settings = {target: value for change in best for target, value in change.settings.items()}
        designs += study.designs([_Change(TOGETHER, settings, sum((each.parts for each in best), ()))])
    return designs, study.warnings
