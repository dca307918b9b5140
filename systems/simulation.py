"""A run from top to bottom: define, size, assemble, solve, total."""

import math
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from typing import Any

import numpy as np

from desicool import __version__
from desicool.components.core.compiling.marks import is_ours
from desicool.components.core.errors import InputError
from desicool.components.core.variables import Variable
from desicool.systems.assembly.boundary import (
    Boundary,
    LoadsSource,
    WeatherSource,
    make_boundary,
    with_load_zone,
)
from desicool.systems.assembly.building_fmu import start_of_run, with_building
from desicool.systems.assembly.meters import recorded
from desicool.systems.assembly.plan import Plan, build_plan
from desicool.systems.assembly.wiring import DESIGN_UNITS, Wiring
from desicool.systems.checks import free_energy
from desicool.systems.checks.no_effect import check_run
from desicool.systems.checks.overridden import naming_files, overridden_keys
from desicool.systems.definition.contents import Definition, Document
from desicool.systems.definition.own_components import code_hash
from desicool.systems.loading.system import SystemSource, definition_of
from desicool.systems.money.tariff import read_tariff
from desicool.systems.results import remarks, user_files
from desicool.systems.results.result import FORMAT, Result, hourly_means
from desicool.systems.results.summary import Inputs, Summary
from desicool.systems.results.totals import FACTORS, summarise, whole
from desicool.systems.sizing.classes import check_class
from desicool.systems.sizing.rule import Sizing, design_settings, given_sizes, read_numbers, sizing_of
from desicool.systems.sizing.schedule import schedule_of
from desicool.systems.solving import Progress, Run, check_engine, run_plan, steps_to_run


class Simulation:
    """A system that is checked, sized and laid out, but not yet run. ``resources`` closes its FMUs."""

    FROM_WEATHER = ("t_outdoor", "w_outdoor", "pressure")  # columns that a failed step has too
    is_probe = False  # a variant that is run only to be compared

    def __init__(
        self,
        system: Definition,
        boundary: Boundary,
        engine: str,
        resources: ExitStack,
        near: Sizing | None = None,
    ) -> None:
        check_engine(engine)
        with naming_files(system):
            self._lay_out(system, boundary, engine, resources, near)

    def _lay_out(
        self, system: Definition, boundary: Boundary, engine: str, resources: ExitStack, near: Sizing | None
    ) -> None:
        self.system = with_load_zone(system) if boundary.facts["loads"] else system
        self._given, self.boundary, self.engine, self._resources = system, boundary, engine, resources
        self.tariff = read_tariff(self.system)
        self.factors = read_numbers(self.system, "factors", FACTORS)
        served = with_building(self.system)
        if served and not given_sizes(served):
            raise InputError(
                f"{system.name}: an FMU as the zone cannot be sized for; "
                f"give {', '.join(DESIGN_UNITS)} in [design]"
            )
        self.has_building = served is not None
        self.sizing = sizing_of(self.system, boundary, near)
        self.design = self.sizing.sizes
        self.wire(served or self.system, boundary.variables)

    def wire(self, system: Definition, variables: Mapping[str, Variable]) -> None:
        """Lay out ``system`` at this run's sizes, with these boundary signals."""
        self.wiring = Wiring(system, variables, self.design, self._resources)
        outputs = recorded(self.wiring) | free_energy.watched(self.wiring)
        self.plan: Plan = build_plan(self.wiring, outputs, as_fmus=self.engine == "fmu", recalls=True)

    def start_time(self) -> float:
        """The clock of a building's FMU at the first step."""
        return start_of_run(self.system.name, self.boundary.time) if self.has_building else 0.0

    def run(
        self,
        progress: Progress | None = None,
        days: Sequence[int] | None = None,
        warm_up: int | None = None,
        most_failures: float = math.inf,
    ) -> Result:
        """Solve and total every step, or only those of ``days``, which count from 0.

        With ``warm_up=0`` the days run back to back, with none in between to settle the zone. A step
        with no solution is slow, so a trial may give up, with ``ConvergenceError``, after ``most_failures``.
        """
        boundary, warm_up = self.boundary, self.warm_up_days() if warm_up is None else warm_up
        if self.has_building and days is not None:
            raise InputError(
                f"{self.system.name}: a building's FMU cannot run chosen days; compare with --quick"
            )
        rows, counted = steps_to_run(len(boundary.time), boundary.step, warm_up, days)
        series = {name: values[rows] for name, values in boundary.series.items()}
        run = run_plan(
            self.plan,
            self.wiring,
            series,
            boundary.step,
            self.engine,
            progress,
            counted,
            self.start_time(),
            most_failures,
        )
        return self.result_of(run, rows[counted], check_settings=days is None)

    def result_of(self, run: Run, rows: np.ndarray, check_settings: bool) -> Result:
        """The result for these rows of the boundary. ``check_settings`` tries each key for an effect."""
        result = self._total(run, rows)
        result.summary["warnings"] += overridden_keys(self._given)
        if check_settings and self._has_schedule():
            schedule = schedule_of(self.system, self.boundary, self.design, result.columns)
            if schedule:
                result.summary["schedule"] = schedule
        if check_settings and not self.has_building:  # the check would run the building again for each key
            result.summary["warnings"] += check_run(self._given, self.system, result, self.rerun)
        files = filter(None, (self.boundary.facts["weather"], self.boundary.facts["loads"]))
        paths = [file["source"] for file in files] + [layer.path for layer in self._given.layers if layer.own]
        paths += user_files.named_paths(self.system.document())
        result.summary = user_files.without_folders(result.summary, paths)
        return result

    def _has_schedule(self) -> bool:
        """Design hours mean nothing to an FMU that has a calendar of its own."""
        units = self.wiring.units
        is_ours = units["zone"].facts.acts_as in ("zone", "load-zone") and not self.has_building
        return is_ours and not self.is_probe and not any(unit.keeps_time for unit in units.values())

    def rerun(self, other: Definition, quickly: bool, **span: Any) -> Result:
        """A variant of this system, sized anew: ``quickly`` from these sizes, or else from scratch."""
        with ExitStack() as resources:
            near = self.sizing if quickly else None
            probe = Simulation(other, self.boundary, "direct", resources, near)
            probe.is_probe = True
            return probe.run(**span)

    def warm_up_days(self) -> int:
        """None where the user says how the zone starts, or where another maker's FMU keeps the time."""
        units = self.wiring.units
        if units["zone"].table.keys() & {"t_start", "w_start"} or any(
            unit.keeps_time for unit in units.values()
        ):
            return 0
        return round(design_settings(self.system)["warm_up_days"])

    def _total(self, run: Run, rows: np.ndarray) -> Result:
        step, time = self.boundary.step, self.boundary.time[rows]
        columns = dict(zip(self.plan.outputs, run.values.T, strict=True))
        for name in self.FROM_WEATHER:
            columns[name] = self.boundary.series[f"weather.{name}"][rows]
        good = columns if run.converged.all() else {name: c[run.converged] for name, c in columns.items()}
        converged_hours = hourly_means(time, {"converged": run.converged}, step)[1]["converged"]
        free = free_energy.findings(good, step)
        totals = summarise(good, step, self.factors)
        if "q_ventilation" in self.system.record:  # the user's column may be anything
            totals["thermal_cop_with_ventilation"] = None
        system, files = user_files.with_copies(self.system.document())
        summary: Summary = {
            "format": FORMAT,
            "version": __version__,
            "system": self.system.name,
            "description": self.system.description,
            "hours": whole(len(time) * step / 3600.0),
            "failed_hours": int((~converged_hours).sum()),
            **totals,
            "second_law_shortfall_kwh": float(free.shortfall.sum() * step / 3.6e6),
            **self.tariff.bill(time[run.converged], good["p_electric"], step, totals, self.factors),
            "warnings": [],
            "air_path": [list(segment) for segment in self.wiring.air.segments()],
            "inputs": self._inputs(system, files),
        }
        warnings = remarks.about_the_run(run, self.wiring, time, step, summary) + free.warnings
        warnings += remarks.about_unmet_hours(summary) + self.tariff.idle_prices(time, self._given.origins)
        warnings += self.sizing.warnings + check_class(self.wiring, good) + remarks.about_fans(self.wiring)
        warnings += remarks.about_leaving_dew_point(self.wiring, good, step)
        if self.boundary.facts["loads"]:
            summary["loads_asked_kwh"] = remarks.loads_asked(self.boundary, rows[run.converged])
            statement, doubts = remarks.about_ventilation(self.boundary, self.system.name, good)
            summary["inputs"]["notes"] = [*self.boundary.notes, statement]
            warnings += remarks.about_loads(summary) + doubts
        summary["warnings"] = warnings
        names = [name for name in columns if not name.startswith(free_energy.PREFIX)]
        names.insert(names.index("q_heat") + 1, "converged")
        columns["converged"] = run.converged
        result = Result(summary, time, {name: columns[name] for name in names})
        result._files = files
        return result

    def _inputs(self, system: Document, files: dict[str, bytes]) -> Inputs:
        parameters: dict[str, Any] = {}
        for name in self.plan.rows:
            unit = self.wiring.units[name]
            values = self.plan.components[name].values() if unit.kind else self.wiring.parameters(name)
            parameters[name] = {key: np.asarray(value).tolist() for key, value in values.items()}
        inputs: Inputs = {
            "engine": self.engine,
            "step": self.boundary.step,
            **self.boundary.facts,
            "notes": self.boundary.notes,
            "building": self.system.building,
            "design": self.design,
            "design_conditions": {name: list(air) for name, air in self.sizing.outdoor_air.items()},
            "factors": self.factors,
            "system": system,
            "given": sorted(self._given.given()),
            "parameters": parameters,
            "files": user_files.hashes(files),
        }
        kinds = {name: unit.kind for name, unit in self.wiring.units.items() if unit.kind}
        if code := {name: code_hash(kind) for name, kind in kinds.items() if not is_ours(kind)}:
            inputs["code"] = code
        if facts := {name: unit.own_facts for name, unit in self.wiring.units.items() if unit.own_facts}:
            inputs["facts"] = facts
        return inputs


def simulate(
    system: SystemSource,
    weather: WeatherSource = "miami",
    *,
    loads: LoadsSource | None = None,
    engine: str = "direct",
    step: float = 3600.0,
    progress: Progress | None = None,
) -> Result:
    """Size a system and run it through the weather.

    An hour that fails is counted in ``summary["failed_hours"]`` and explained in ``summary["warnings"]``.

    Args:
        system: Whatever ``load_system`` takes or gives.
        weather: A built-in name, a file or a ``Weather``.
        loads: A file of loads or a ``Loads``, in place of the zone.
        engine: ``"direct"``, or ``"fmu"`` to step each unit as an FMU.
        step: The time step, s. It must divide an hour.
        progress: Called now and then with the steps done and their total.

    Returns:
        The totals, and the columns of every step.
    """
    loaded = definition_of(system)
    with ExitStack() as resources:
        return Simulation(loaded, make_boundary(weather, loads, step), engine, resources).run(progress)
