"""What a report is about: the verdict on some runs, with plain names and no local paths."""

import copy
import dataclasses
import functools
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from desicool.plots.chart_data import as_results
from desicool.plots.schematic.network import equipment
from desicool.systems import Result, Verdict
from desicool.systems.comparison.rows import Row, rows
from desicool.systems.comparison.verdict import quick_verdict
from desicool.systems.definition import library
from desicool.systems.definition.own_components import facts_of
from desicool.systems.loading.system import definition_of
from desicool.systems.money.payback import Money
from desicool.systems.results.result import is_hosted
from desicool.systems.results.summary import stored_units
from desicool.tables.units import Shown, shown_as

Source = Verdict | Result | Iterable[Result]
_FOLDER = re.compile(
    r"([A-Za-z]:)?[\\/].*[\\/]|[A-Za-z]:\\", re.DOTALL
)  # on any system, since results travel
_PLAIN = {
    "dec": "DEC with {heat} reheat",
    "heat-pipe": "Heat pipe with {heat} reheat",
    "hot-gas": "Hot-gas reheat",
    "reheat": "Plain {heat} reheat",
    "conventional": "DX unit on a thermostat",
    "dec-thermostat": "DEC on a thermostat",
    "heat-pipe-thermostat": "Heat pipe on a thermostat",
    "condenser-wheel": "Wheel on condenser heat",
    "chilled-water-dec": "Chilled water with DEC",
    "chilled-water-heat-pipe": "Chilled water with a heat pipe",
    "chilled-water-reheat": "Chilled water with {heat} reheat",
    "doas-dec": "Outdoor-air unit with DEC",
    "doas-heat-pipe": "Outdoor-air unit with a heat pipe",
    "doas-hot-gas": "Outdoor-air unit with hot gas",
    "dual-wheel": "Dual-wheel outdoor-air unit",
    "hybrid": "Heated wheel with a DX coil",
    "precool-wheel": "Precooled heated wheel",
    "pennington": "Pennington cycle",
    "recirculation": "Recirculation cycle",
}


@dataclass(frozen=True)
class Subject:
    """``results`` are in the order of the ranking, and ``names`` has the plain name of each."""

    verdict: Verdict
    results: list[Result]
    names: dict[str, str]
    units: str
    given_title: str

    def shown(self, kind: str) -> Shown:
        return shown_as(kind, self.units)

    @functools.cached_property
    def money(self) -> Money | None:
        return self.verdict.money

    @functools.cached_property
    def rows(self) -> dict[str, list[Row]]:
        return rows(self.results, self.units)

    @property
    def is_hosted(self) -> bool:
        return any(map(is_hosted, self.results))

    @property
    def title(self) -> str:
        count = len(self.results)
        systems = (
            f"{count} air-conditioning systems compared" if count > 1 else self.names[self.results[0].name]
        )
        return self.given_title or systems

    @functools.cached_property
    def setting(self) -> str:
        """The building, the place and the length of the run, in one line."""
        buildings = dict.fromkeys(building_of(result, self.shown("area")) for result in self.results)
        places = dict.fromkeys(result.summary["inputs"]["weather"]["name"] for result in self.results)
        spans = dict.fromkeys(span_of(result) for result in self.results)
        return " · ".join(" and ".join(facts) for facts in (buildings, places, spans))

    def by_system(self, texts: Callable[[Result], Sequence[str]]) -> list[str]:
        """Each text once, after the names of the systems that have it unless all do."""
        owners: dict[str, list[str]] = {}
        for result in self.results:
            for text in dict.fromkeys(texts(result)):
                owners.setdefault(text, []).append(self.names[result.name])
        return [
            text if len(names) == len(self.results) else f"{', '.join(names)}: {text}"
            for text, names in owners.items()
        ]


def span_of(result: Result) -> str:
    hours = result.summary["hours"]
    return "one year" if hours in (8760, 8784) else f"{round(hours, 2):,} hours"


def floor_area(result: Result) -> float | None:
    system = result.summary["inputs"]["system"]
    area = system.get("signals", {}).get("floor_area")
    is_used = any("signals.floor_area" in str(value) for value in system["units"]["zone"].values())
    return area if is_used and isinstance(area, int | float) else None


def building_of(result: Result, area: Shown) -> str:
    inputs = result.summary["inputs"]
    zone = inputs["system"]["units"]["zone"]
    if is_hosted(result):
        return f"{inputs['building']} in EnergyPlus"
    if inputs["loads"]:
        return f"The loads in {inputs['loads']['source'] or 'a table'}"
    if "fmu" in zone:
        return f"The building model {zone['fmu']}"
    is_named = inputs.get("building") and facts_of(zone).acts_as == "zone"
    name = building_name(inputs["building"]) if is_named else "One zone"
    return ", ".join(filter(None, (name, area.text(floor_area(result), 0))))


def _files(result: Result) -> list[str]:
    inputs = result.summary["inputs"]
    units = inputs["system"]["units"].values()
    paths = [file["source"] for file in (inputs["weather"], inputs["loads"]) if file] + [*inputs["files"]]
    paths += [value for unit in units for value in unit.values()]
    return [path for path in paths if isinstance(path, str)]


def _without_folders(value: Any, folders: Sequence[str]) -> Any:
    if isinstance(value, dict):
        return {_without_folders(k, folders): _without_folders(v, folders) for k, v in value.items()}
    if isinstance(value, list):
        return [_without_folders(item, folders) for item in value]
    for folder in folders if isinstance(value, str) else ():
        value = value.replace(folder, "")
    return value


def _distinct(names: Iterable[str]) -> list[str]:
    distinct: list[str] = []
    for name in names:
        trials = (f"{name} ({count})" if count > 1 else name for count in range(1, len(distinct) + 2))
        distinct.append(next(trial for trial in trials if trial not in distinct))
    return distinct


def subject_of(source: Source, units: str, title: str | None) -> Subject:
    shown_as("area", units)  # refuses any other units before the work
    results = [
        copy.copy(each) for each in (source.results if isinstance(source, Verdict) else as_results(source))
    ]
    found = {match[0] for result in results for path in _files(result) if (match := _FOLDER.match(path))}
    folders = sorted(found, key=len, reverse=True)
    for result, name in zip(results, _distinct(result.name for result in results), strict=True):
        result.name, result.summary = name, _without_folders(result.summary, folders)
    if isinstance(source, Verdict):
        warnings = _without_folders(source.warnings, folders)
        verdict = dataclasses.replace(source, results=results, warnings=warnings)
    else:
        verdict = quick_verdict(results)
    names = dict(zip((r.name for r in results), _distinct(map(plain_name, results)), strict=True))
    order = [*verdict.ranking, *names]
    ranked = sorted(results, key=lambda result: order.index(result.name))
    return Subject(verdict, ranked, names, units, (title or "").strip())


def _treatment(units: Mapping[str, Mapping[str, Any]]) -> dict[str, str]:
    """What sets a system apart: its coils, heaters, wheels and exchangers."""
    kinds = {name: equipment(name, table) for name, table in units.items()}
    return {
        name: symbol if symbol == "heater" else label
        for name, (symbol, label) in kinds.items()
        if symbol not in ("other", "junction", "fan")
    }


@functools.cache
def _built_in_treatment(name: str) -> dict[str, str]:
    return _treatment(definition_of(name).units)


def plain_name(result: Result) -> str:
    """A user's own system keeps the name that they gave it, even one that a built-in system has."""
    units = stored_units(result.summary["inputs"])
    name = result.summary["system"]
    if is_hosted(result):
        return result.summary["description"]
    if name not in _PLAIN or _treatment(units) != _built_in_treatment(name):
        return name
    return _PLAIN[name].format(heat=units["heater"].get("source", "gas"))


@functools.cache
def building_name(name: str) -> str:
    return definition_of(library.BUILDINGS[name]).description if name in library.BUILDINGS else name
