"""What a user should be told about a run, as sentences."""

import numpy as np

from desicool.components import moist_air
from desicool.systems.assembly.boundary import Boundary
from desicool.systems.assembly.ordering import sources_of
from desicool.systems.assembly.signals import CONSTANT, CONTROL
from desicool.systems.assembly.wiring import Wiring
from desicool.systems.results.summary import Summary
from desicool.systems.results.totals import HUMIDITY_ALLOWANCE, TEMPERATURE_ALLOWANCE
from desicool.systems.solving import Run
from desicool.tables.units.quantities import CFM

_BALANCE_LIMIT, _LOADS_LIMIT, _FEW_HOURS = 1e-3, 0.02, 0.02
_NO_AIR = 1e-5  # kg/s
_WHY_LOADS_DIFFER = {
    "sensible": "between its set points the zone takes up fan heat, or the unit is at its limit",
    "latent": "cooling dries the air below the limit, or the unit does not hold that limit",
}


def about_the_run(run: Run, wiring: Wiring, time: np.ndarray, step: float, summary: Summary) -> list[str]:
    """Failed hours, models out of their range, and balances that do not close."""
    warnings = []
    if summary["failed_hours"]:
        causes = "; ".join(f"{text}, first at {time[row]}" for row, text in run.faults.values())
        warnings.append(f"{summary['failed_hours']} hours failed and are left out of the totals: {causes}")
    for name, steps in run.out_of_range.items():
        warnings.append(f"{name}, for {steps * step / 3600.0:g} hours: {wiring.units[name].range_message}")
    for name, texts in run.fmu_warnings.items():
        warnings += [f"{name}: the FMU warns: {text}" for text in texts[:3]]
        if len(texts) > 3:
            warnings.append(f"{name}: the FMU gave {len(texts) - 3} more warnings")
    for quantity, share in (("energy", summary["energy_imbalance"]), ("water", summary["water_imbalance"])):
        if share > _BALANCE_LIMIT:
            warnings.append(f"the {quantity} balance is out by {share:.2%}")
    return warnings


def about_unmet_hours(summary: Summary) -> list[str]:
    unmet = {
        "temperature": summary["unmet_temperature_hours"],
        "humidity limit": summary["unmet_humidity_hours"],
    }
    return [
        f"the zone's {limit} is not held in {round(hours, 1):,g} of the occupied hours"
        for limit, hours in unmet.items()
        if hours
    ]


def about_fans(wiring: Wiring) -> list[str]:
    """Only the supply fan's ``runtime`` stops its air, and not every system follows that fan's ``kind``."""
    fans = [unit.name for unit in wiring.units.values() if unit.facts.acts_as == "fan"]
    shares = {name: wiring.signal(f"{name}.runtime") for name in fans}
    warnings = [
        f"{name}.runtime lowers only that fan's electricity: its air still flows all the time"
        for name, share in shares.items()
        if share.kind == CONSTANT and share.key < 1.0
    ]
    for name in wiring.air.supply_fans()[:1]:
        kind = wiring.units[name].table.get("kind")
        if kind == "variable" and wiring.signal(f"{name}.m_in").kind == CONSTANT:
            warnings.append(
                f"{name}.kind is variable, but the flow is constant, so it only adds a drive's loss"
            )
        if kind == "cycling" and not any(each.kind == CONTROL for each in sources_of([wiring.runtime])):
            warnings.append(
                f"{name}.kind is cycling, but no control stops this fan, so it runs as a constant one"
            )
    return warnings


def about_leaving_dew_point(wiring: Wiring, c: dict[str, np.ndarray], step: float) -> list[str]:
    """An outdoor-air unit holds its own air, which may be too humid for the zone or beyond the coil."""
    wanted = wiring.expression("optional(signals.leaving_dew_point, weather.t_outdoor)", "")
    on = c["occupied"] * c["m_supply"] > 0.0
    if wanted.kind != CONSTANT or not on.any():
        return []
    w_supply, pressure, excess = c["w_supply"][on], c["pressure"][on], (c["w_zone"] - c["w_max"])[on]
    warnings, dew_point = [], moist_air.dew_point(w_supply, pressure)
    if short := (dew_point > wanted.key + TEMPERATURE_ALLOWANCE).sum() * step / 3600.0:
        warnings.append(
            f"the unit misses its leaving dew point of {wanted.key:g} degC for {short:,g} hours, "
            f"by up to {dew_point.max() - wanted.key:.1f} K"
        )
    if (excess > HUMIDITY_ALLOWANCE).mean() > _FEW_HOURS:
        needed = moist_air.dew_point(np.clip(w_supply - excess, 1e-4, 0.5), pressure)[excess > 0.0]
        warnings.append(
            f"a leaving dew point of {wanted.key:g} degC does not hold this zone's humidity limit; that "
            f"takes about {np.quantile(needed, _FEW_HOURS):.0f} degC (signals.leaving_dew_point), or more air"
        )
    return warnings


def loads_asked(boundary: Boundary, rows: np.ndarray) -> dict[str, float]:
    """The totals of the file of loads, in kWh."""
    return {
        kind: float(boundary.series[f"loads.q_{kind}"][rows].sum() * boundary.step / 3.6e6)
        for kind in _WHY_LOADS_DIFFER
    }


def about_ventilation(boundary: Boundary, name: str, c: dict[str, np.ndarray]) -> tuple[str, list[str]]:
    """How much outdoor air a run on a file of loads had, and a warning if that file wants the opposite."""
    flow = c["m_fresh"] * c["fan_runtime"]
    mean = float(flow.mean()) if len(flow) else 0.0
    option = '--set "signals.m_outdoor=1500 cfm"'
    if mean > _NO_AIR:
        statement = f"loads: {name} adds outdoor air, {mean:.3g} kg/s ({mean / CFM:,.0f} cfm) on average"
        twice = "these supply-air loads hold the ideal system's ventilation, so outdoor air is counted twice"
        return statement, [twice] if boundary.loads_have_ventilation else []
    statement = (
        f"loads: no outdoor air is added, so the file must hold the ventilation; to add some, give {option}"
    )
    lacking = (
        "the file holds a zone's own loads and no outdoor air is added, so ventilation is left out; "
        f"give its flow, as in {option}"
    )
    return statement, [lacking] if boundary.loads_have_ventilation is False else []


def about_loads(summary: Summary) -> list[str]:
    """Where the zone got other loads than its file asks for, by how much and why."""
    asked = summary["loads_asked_kwh"]
    got = {"sensible": summary["sensible_kwh"], "latent": summary["latent_kwh"]}
    scale = sum(map(abs, asked.values()))
    return [
        f"the zone got {got[kind]:,.0f} kWh of {kind} cooling where the file of loads asks for "
        f"{asked[kind]:,.0f}: {why}"
        for kind, why in _WHY_LOADS_DIFFER.items()
        if abs(got[kind] - asked[kind]) > _LOADS_LIMIT * max(abs(asked[kind]), 0.1 * scale)
    ]
