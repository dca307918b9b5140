"""A year of our built-in systems against the same equipment, built of EnergyPlus's own objects."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import pandas as pd

from desicool.components import Heater
from desicool.validation.checks import MODEL, Check, Evidence, with_known_misses
from desicool.validation.systems.cases import DATA, same_unit, source_energy
from desicool.validation.systems.cases.same_unit import Case

Totals = Mapping[str, float]

_AIM, _SAVING_AIM = 0.05, 2.0
# Label, unit and limit. Gains and outdoor air are inputs to both: if they move, the stored totals are stale.
_FIGURES = {
    "gains": ("gains given to both", "kWh", 0.001),
    "outdoor_air": ("outdoor air given to both", "kg/s", 0.001),
    "source": ("source energy", "kWh", _AIM),
    "electricity": ("electricity", "kWh", _AIM),
    "condensate": ("condensate", "kg", _AIM),
    "heat": ("heat from gas", "kWh", None),
}
_COMPONENTS = {"heat-pipe": ("heat-pipe-exchanger",), "conventional": ("cycling",)}
_AS_THEIRS = "solved as in EnergyPlus"

_CYCLING = {
    "topic": "Systems against EnergyPlus: a cycling fan",
    "method": "A Miami year, with the restaurant's hourly gains and ventilation given to both programs, in "
    "a sealed room with no mass, held to 23.9 to 24 °C and 50% RH. Both have a 135 kW one-stage unit at 7.4 "
    "kg/s, with the same cycling loss and pressure drops, and no economiser or frost limit. Our coil and "
    "compressor are fitted by `fit_unit` to EnergyPlus's curves, not to these totals. As in EnergyPlus, the "
    "wheel and the pipe are never bypassed, and hot gas takes at most 30% of the condenser's heat with no "
    "rise in head pressure. Savings are of source energy, over `reheat`. Under the cycling fan the "
    "ventilation enters the room directly.",
    "source": "Stored totals of EnergyPlus, from `scripts/energyplus_proof/whole_systems.py`: "
    "`Coil:Cooling:DX:SingleSpeed` under `CoolReheat`, with `HeatExchanger:Desiccant:BalancedFlow`, "
    "`HeatExchanger:AirToAir:SensibleAndLatent` or `Coil:Heating:Desuperheater`.",
    "note": "This compares two models, not measurements. Our `cromer` wheel was fitted to the regression "
    "that EnergyPlus uses, so it tests the system round the wheel, not the wheel. The built-in hot gas also "
    "raises its head pressure, which nothing here checks. Under this fan `reheat` and `hot-gas` run out of "
    "capacity on humid days, in both programs.",
}
_NO_WATER_HELD = {
    "topic": "Systems against EnergyPlus: a constant fan",
    "method": "The same, with the ventilation mixed into the return air. The coil holds no water while its "
    "compressor is off, which is EnergyPlus's default.",
}
_WATER_HELD = {
    "topic": "Systems against EnergyPlus: a constant fan, with re-evaporation",
    "method": "The same, but the coil's water evaporates again while its compressor is off, which is our "
    "default.",
}
_SMALL = {
    "topic": "Systems against EnergyPlus: a small unit",
    "method": "The same, with 96 kW at 6 kg/s and a heating set point of 21 °C. `reheat` and `dec` overcool "
    "to that, and `reheat` often runs out of capacity. The generic rows keep our default compressor.",
}
_OFF_PERIODS = (
    "EnergyPlus solves the wheel on the air that leaves the running coil, scales its effect by the part "
    "load, and gives the running coil that diluted air. So its wheel never takes back the water that the "
    "coil gives off while the compressor rests. Solved that way, ours agrees with it. Our own simulation of "
    "the on and off periods (`desicool validate cycling`) agrees with our method, but no measurement "
    "confirms it, and it favours DEC."
)
_COLD_INLET = (
    "Behind the pipe the coil gets air of about 14 °C wet bulb, where our fitted compressor's COP is 4% "
    "under EnergyPlus's curves; in `reheat` it is 1% under. EnergyPlus also runs the fan through the "
    "compressor's cycling loss, which we do not, and so gives it 6% more."
)
_SAME_CAUSE = "The cause is the wheel in the off periods, as above: solved as in EnergyPlus, both agree."
_KNOWN_MISSES = {
    _CYCLING["topic"]: {"heat-pipe: saving": (43.1, _COLD_INLET)},
    _WATER_HELD["topic"]: {
        "dec: source energy": (820748.0, _OFF_PERIODS),
        "dec: saving": (38.7, _OFF_PERIODS),
    },
    _SMALL["topic"]: {
        "dec-thermostat: source energy": (491701.0, _SAME_CAUSE),
        "dec-thermostat: electricity": (175608.0, _SAME_CAUSE),
        "dec-thermostat: condensate": (172140.0, _SAME_CAUSE),
        "dec: source energy": (677203.0, _SAME_CAUSE),
        "dec: electricity": (209380.0, _SAME_CAUSE),
    },
}


def _with_source_energy(figures: Mapping[str, Any]) -> Totals:
    gas = figures["heat"] / Heater().efficiency
    return {**figures, "source": source_energy(figures["electricity"], gas)}


def _ours(case: Case, settings: Mapping[str, Any] | None = None) -> Totals:
    hours = same_unit.year(case.system, settings or same_unit.settings(case))
    kwh = hours.sum() / 1e3
    figures = {
        "gains": kwh["gain_sensible"] + kwh["gain_latent"],
        "outdoor_air": hours["m_ventilation"].mean(),
        "electricity": kwh["p_electric"],
        "heat": kwh["q_heat"],
        "condensate": 3600.0 * hours["m_condensate"].sum(),
    }
    return _with_source_energy(figures)


@cache
def _theirs(case: Case) -> Totals:
    stored = pd.read_csv(DATA / "energyplus_systems.csv", index_col=list(Case._fields)).sort_index()
    return _with_source_energy(stored.loc[tuple(case)])


def _evidence(case: Case) -> Evidence:
    subjects = (case.system, *_COMPONENTS.get(case.system, ()))
    if case.system != "dec":
        return Evidence(subjects, MODEL, "EnergyPlus")
    if case.fan == "constant" and case.reevaporation:
        return Evidence(subjects, MODEL, "EnergyPlus: a constant fan, with re-evaporation")
    return Evidence(subjects, MODEL, "EnergyPlus: a cycling fan, or no re-evaporation")


def _figure(title: str, figure: str, ours: Totals, case: Case, held: bool = True, **fields: Any) -> Check:
    name, unit, limit = _FIGURES[figure]
    return Check(
        label=f"{title}: {name}",
        quantity=name,
        value=ours[figure],
        reference=_theirs(case)[figure],
        unit=unit,
        limit=limit if held else None,
        relative=True,
        **fields,
    )


def _saving(title: str, ours: Totals, baseline: Totals, case: Case, **fields: Any) -> Check:
    theirs = _theirs(case)["source"] / _theirs(case._replace(system="reheat"))["source"]
    return Check(
        label=f"{title}: saving",
        quantity="saving",
        value=100.0 * (1.0 - ours["source"] / baseline["source"]),
        reference=round(100.0 * (1.0 - theirs), 2),
        unit="%",
        limit=_SAVING_AIM,
        **fields,
    )


def _rivals(fan: str, reevaporation: bool, text: Mapping[str, Any]) -> Iterator[Check]:
    """Reheat, and what DEC, the heat pipe and hot gas save on it."""
    cases = {system: Case(system, fan, reevaporation) for system in same_unit.DEVICES}
    years = {system: _ours(case) for system, case in cases.items()}
    baseline = years["reheat"]
    if fan == "cycling":
        yield from (
            _figure("all", name, baseline, cases["reheat"], **text) for name in ("gains", "outdoor_air")
        )
    for system, case in cases.items():
        yield _figure(system, "source", years[system], case, evidence=_evidence(case), **text)
        if system != "reheat":
            yield _saving(system, years[system], baseline, case, evidence=_evidence(case), **text)
        yield _figure(system, "heat", years[system], case, **text)
    if fan == "constant" and reevaporation:
        dec = cases["dec"]
        as_theirs = _ours(dec, same_unit.wheel_as_in_energyplus(dec))
        yield _figure(f"dec, {_AS_THEIRS}", "source", as_theirs, dec, **text)
        yield _saving(f"dec, {_AS_THEIRS}", as_theirs, baseline, dec, **text)


def _small_unit(text: Mapping[str, Any]) -> Iterator[Check]:
    cases = {case.system: case for case in same_unit.CASES if case.size == "small"}
    for system, case in cases.items():
        ours = _ours(case)
        yield _figure(system, "source", ours, case, evidence=_evidence(case), **text)
        yield _figure(system, "electricity", ours, case, **text)
        yield _figure(
            system,
            "condensate",
            ours,
            case,
            evidence=None if case.has_humidistat else _evidence(case),
            **text,
        )
    for case, figure in ((cases["dec-thermostat"], "condensate"), (cases["dec"], "source")):
        as_theirs = _ours(case, same_unit.wheel_as_in_energyplus(case))
        yield _figure(f"{case.system}, {_AS_THEIRS}", figure, as_theirs, case, **text)
    for case in (cases["conventional"], cases["dec"]):
        generic = _ours(case, same_unit.settings(case, fitted=False))
        yield _figure(f"{case.system}, generic", "source", generic, case, held=False, **text)


def checks() -> list[Check]:
    tables = (
        list(_rivals("cycling", False, _CYCLING)),
        list(_rivals("constant", False, _NO_WATER_HELD)),
        list(_rivals("constant", True, _WATER_HELD)),
        list(_small_unit(_SMALL)),
    )
    return [
        check for table in tables for check in with_known_misses(table, _KNOWN_MISSES.get(table[0].topic, {}))
    ]
