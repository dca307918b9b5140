"""Whole cycles at one condition: Pennington's against a calculation, and published tests for information."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from desicool.components import moist_air
from desicool.systems import design_point, load_system
from desicool.systems.loading.system import definition_of
from desicool.validation.checks import MEASUREMENT, OWN_MODEL, Check, Evidence

_INDEPENDENT_COP = {10.0: 0.79, 20.0: 0.93}
_TABLE_A2 = {
    "signals.t_regen_max": 80.0,
    **{f"{unit}.effectiveness": 0.95 for unit in ("exchanger", "supply_cooler", "exhaust_cooler")},
    **{f"{fan}.heat_to_air": 0.0 for fan in ("fan", "exhaust_fan")},
}
# Schultz's Table A.1: our system, regeneration in degC, exchanger effectiveness, kJ/kg and thermal COP.
_MACHINES = (
    ("IGT Solar-MEC III", "pennington", 110.0, 0.90, 16.7, 0.51),
    ("IGT Solar-MEC III", "recirculation", 110.0, 0.90, 21.1, 0.46),
    ("AiResearch SODAC", "pennington", 93.0, 0.90, 7.9, 0.48),
    ("AiResearch SODAC", "recirculation", 93.0, 0.90, 10.9, 0.60),
    ("Exxon", "pennington", 77.0, 0.93, 12.9, 1.05),
    ("ASK, in the field", "pennington", 80.0, 0.92, None, 1.0),
)
_CROMER_GAINS, _CROMER_POWER = (
    {0.5: 40.0, 0.4: 100.0},
    2.0,
)  # per cent; the gains by the return air's humidity
# The maker gives leaving dew points of 50 to 55 and of 35 to 45 degF.
_TRANE = {"chilled-water-reheat": (10.0, 12.8), "chilled-water-dec": (1.7, 7.2)}
_RETURN_AIRS = ((26.7, 0.5), (24.0, 0.5), (20.0, 0.5), (24.0, 0.4))

_T_RETURN = 26.7
# 3 tons at 400 cfm a ton.
_ROOFTOP = {"design.q_cooling": 10550.0, "design.m_supply": 0.68, "design.q_heating": 0.0}
_WATER_COIL = {"design.q_cooling": 25e3, "design.m_supply": 1.0, "design.q_heating": 0.0}
_SCHULTZ = {
    "design.m_supply": 1.0,
    "design.q_cooling": "1 W",
    "design.q_heating": 0.0,
    "exchanger.kind": "plate",  # so that the effectiveness holds as it is given
}


def _flat_out(system: str, settings: Mapping[str, Any], **air: Any) -> dict[str, Any]:
    # As a trial it skips the search for settings with no effect.
    trial = definition_of(load_system(system, {**settings, "fan.kind": "constant"})).varied({})
    return design_point(trial, **air).summary


def _on_return_air(system: str, settings: Mapping[str, Any], t: float, rh: float) -> dict[str, Any]:
    return _flat_out(system, settings, t_zone=t, w_zone=moist_air.humidity_ratio(t, rh=rh))


def cromer_gains(rh: float, shr: float, wheel: Mapping[str, Any] | None = None) -> tuple[float, float]:
    """The per cent by which a ``wheel`` raises the water that a 3-ton unit removes, and its power."""
    unit = {**_ROOFTOP, "coil.shr": shr}
    plain = _on_return_air("reheat", unit, _T_RETURN, rh)
    dec = _on_return_air("dec", {**unit, **(wheel or {})}, _T_RETURN, rh)
    water, power = (100.0 * (dec[rate] / plain[rate] - 1.0) for rate in ("m_condensate", "p_electric"))
    return water, power


def chilled_dew_point(system: str, t: float, rh: float) -> float:
    """The leaving dew point with water of 45 degF."""
    return float(_on_return_air(system, {**_WATER_COIL, "coil.t_chilled": 7.22}, t, rh)["leaving_dew_point"])


def heated_cycle(system: str, settings: Mapping[str, Any], t: float, w: float) -> dict[str, Any]:
    """The rates of an open cycle for 1 kg/s, with this outdoor air and Schultz's room."""
    return _flat_out(
        system, {**_SCHULTZ, **settings}, t_outdoor=t, w_outdoor=w, t_zone=_T_RETURN, w_zone=0.0111
    )


def _cromer() -> Iterator[Check]:
    check = partial(
        Check,
        topic="Cromer's test of a DEC unit",
        unit="%",
        source="C. J. Cromer, Florida Solar Energy Center, paper ESL-HH-06-07-39 (2006), on Intertek's test "
        "of a 3-ton rooftop unit. We read only its abstract. The 2% is its upper bound, and includes the "
        "fan.",
        method="`dec` against `reheat` at full output, with the `cromer` preset. Nothing is fitted. We "
        "assume return air at 26.7 °C, 35 °C outdoors and 400 cfm a ton, and try two rated sensible heat "
        "ratios (SHR).",
        note="Ours gains more than the tested unit did, so the range of the DEC wheel's Lewis number in the "
        "[verdict](verdict.md#our-ranges) is wide enough to include the tested gain. Our fan also keeps its "
        "flow against the wheel's pressure drop, which takes power. Cromer's field test (ESL-IC-01-07-18, "
        "2001) reports three times the water for 4% less energy, at conditions that we do not know.",
    )
    evidence = Evidence(("dec",), MEASUREMENT, "One laboratory test, at conditions that we assume")
    for rh, published in _CROMER_GAINS.items():
        for shr in (0.70, 0.75):
            water, power = cromer_gains(rh, shr)
            label, quantity = (
                f"Gain in water removed at {rh:.0%} RH, SHR {shr:.2f}",
                f"gain in drying at {rh:.0%} RH",
            )
            yield check(label=label, value=water, reference=published, evidence=evidence, quantity=quantity)
    yield check(label="Rise in power at 40% RH, SHR 0.75", value=power, reference=_CROMER_POWER)


def _trane() -> Iterator[Check]:
    for system, published in _TRANE.items():
        dew_points = [chilled_dew_point(system, t, rh) for t, rh in _RETURN_AIRS]
        ends = zip(("lowest", "highest"), (min(dew_points), max(dew_points)), published, strict=True)
        for end, value, reference in ends:
            yield Check(
                topic="A maker's dew points on chilled water",
                label=f"{system}, {end} dew point",
                value=value,
                reference=reference,
                unit="°C",
                source="Trane, CDQ-PRC001-E4 (2008), for water of 7.2 °C. It is a maker's range, not a "
                "measurement.",
                method="The leaving dew point of a coil of 25 kW for each kg/s, over four return airs of our "
                "choice, from 20 to 26.7 °C and 40 to 50% RH. Nothing is fitted.",
            )


def _schultz() -> Iterator[Check]:
    for machine, system, t_regen, effectiveness, capacity, cop in _MACHINES:
        settings = {"signals.t_regen_max": t_regen, "exchanger.effectiveness": effectiveness}
        ours = heated_cycle(system, settings, 35.0, 0.0142)
        check = partial(
            Check,
            topic="Tested machines with a heated wheel",
            relative=True,
            evidence=Evidence((system,), MEASUREMENT, "Machines of the 1980s, whose wheels we do not know"),
            source="Schultz's Table A.1, which credits Macriss and Zawacki, Rousseau, and Huskey et al. (all "
            "1982), and for ASK, whose figure is approximate, Venhuizen, Coellner and Lof et al.",
            method="Each cycle at full output, at the machine's regeneration temperature and exchanger "
            "effectiveness. Nothing is fitted. We assume the `heated` preset, 35 °C and 14.2 g/kg outdoors, "
            "26.7 °C and 11.1 g/kg indoors, and 80 °C for ASK.",
        )
        title = f"{machine}, {system}, {t_regen:g} °C"
        yield check(
            label=f"{title}: thermal COP", quantity="thermal COP", value=ours["thermal_cop"], reference=cop
        )
        if capacity:
            cooling = (ours["q_sensible"] + ours["q_latent"]) / 1e3
            yield check(
                label=f"{title}: cooling", quantity="cooling", value=cooling, reference=capacity, unit="kJ/kg"
            )


def _pennington() -> Iterator[Check]:
    subjects = ("pennington", "heat-exchanger", "evaporative-cooler")
    for ntu, reference in _INDEPENDENT_COP.items():
        wheel = {"wheel.ntu_process": ntu, "wheel.ntu_regen": ntu}
        yield Check(
            topic="Pennington cycle",
            label=f"Thermal COP, NTU {ntu:g}",
            evidence=Evidence(subjects, OWN_MODEL, "A separate calculation of the Pennington cycle"),
            quantity="thermal COP",
            value=heated_cycle("pennington", _TABLE_A2 | wheel, 30.0, 0.014)["thermal_cop"],
            reference=reference,
            limit=0.02,
            source="An independent calculation at the conditions of Schultz (1987) Table A.2.",
            method="`pennington` at its design point: gamma 0.2, regeneration at 80 °C by the evaporatively "
            "cooled exhaust, effectivenesses of 0.95, no fan heat.",
        )


def checks() -> list[Check]:
    return [*_cromer(), *_trane(), *_schultz(), *_pennington()]
