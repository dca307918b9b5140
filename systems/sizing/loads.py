"""The zone's steady loads at the design hours, and a first estimate of the sizes from them."""

from contextlib import ExitStack
from typing import Any

import numpy as np

from desicool.components import moist_air
from desicool.components.core import psychrometrics as psy
from desicool.components.core.errors import InputError
from desicool.components.core.variables import Variable
from desicool.components.zones.space import STEADY_LOADS
from desicool.systems.assembly.meters import check_zone
from desicool.systems.assembly.plan import build_plan, reach
from desicool.systems.assembly.wiring import DESIGN_UNITS, Wiring
from desicool.systems.definition.contents import Definition
from desicool.systems.sizing.conditions import Series
from desicool.systems.solving import run_plan

_LEAST_COOLING = 2000.0  # J/kg, so that a zone with no cooling load still has a working coil
_FAN_HEAT = 1.0  # K that the coil must take out on top
_T_PRECOOLED = 10.0
_WARM_UP = 5.0  # K on the whole flow, to recover from a set-back where no capacity for reheat does that
# A flood of air at the set points, for loads that depend on the zone's own state.
_HELD = {"t_supply": "zone.t_cool", "w_supply": "optional(zone.w_set, 0.009)", "m_supply": 1e4}
_UNSERVED = {"m_extract": 0.0, "m_fresh": 0.0, "q_terminal": 0.0, "runtime": 1.0}
_OPTIONAL = {"m_outdoor": "signals.m_outdoor", "m_least": "signals.m_supply_least"}


def steady_loads(
    system: Definition, variables: dict[str, Variable], hours: Series, design: dict[str, float]
) -> tuple[Series, bool]:
    """The zone's loads with no equipment, and whether they depended on the sizes."""
    bare = system.copy()
    with ExitStack() as resources:
        wiring = Wiring(bare, variables, design, resources)
        check_zone(wiring)
        wiring.units["zone"].table |= _HELD | _UNSERVED
        wiring.runtime = wiring.graph.constant(1.0, "1")
        names = [*(variable.name for variable in STEADY_LOADS), "t_cool", "t_heat"]
        with wiring.at("sizing"):
            outputs = {name: wiring.signal(f"zone.{name}") for name in names}
        outputs["w_max"] = wiring.expression("optional(zone.w_set, zone.w_max)", "sizing")
        outputs |= {
            name: wiring.expression(f"optional({key}, 0)", "sizing") for name, key in _OPTIONAL.items()
        }
        network = reach(wiring, list(outputs.values()))
        if network.controls or any(wiring.units[name].inlets for name in network.inputs if name != "zone"):
            raise InputError(
                f"{system.name}: the zone's loads or signals.m_outdoor depend on the equipment, so it cannot "
                f"be sized for them; give {', '.join(DESIGN_UNITS)} in [design]"
            )
        run = run_plan(build_plan(wiring, outputs), wiring, hours, 3600.0)
    for _, sentence in run.faults.values():
        raise InputError(f"{system.name}: {sentence}, at the design conditions")
    outdoors = {name: hours[f"weather.{name}"] for name in ("t_outdoor", "w_outdoor", "pressure")}
    return dict(zip(outputs, run.values.T, strict=True)) | outdoors, wiring.uses_design


def peak_hours(loads: Series, which: np.ndarray) -> list[int]:
    """At each design condition, the hours of most sensible, most latent and most total cooling."""
    c: dict[str, Any] = loads
    fresh = c["m_outdoor"] * (
        psy.enthalpy(c["t_outdoor"], c["w_outdoor"]) - psy.enthalpy(c["t_cool"], c["w_max"])
    )
    moist = c["m_outdoor"] * psy.H_VAPORISATION * (c["w_outdoor"] - c["w_max"])
    kinds = (c["load_sensible"], c["load_latent"] + moist, c["load_sensible"] + c["load_latent"] + fresh)
    peaks = (
        np.where(which == condition, kind, -np.inf).argmax()
        for condition in np.unique(which)
        for kind in kinds
    )
    return sorted({int(peak) for peak in peaks})


def zone_flow(loads: Series, rule: dict[str, float]) -> float:
    """The supply flow that the zone's loads and its ventilation ask for."""
    c: dict[str, Any] = loads
    ventilation = max(c["m_outdoor"].max(), 1e-3)
    if rule["ventilation_only"]:
        return float(ventilation)
    cp, latent_heat = psy.specific_heat(c["w_max"]), psy.vapour_enthalpy(c["t_cool"])
    flows = (
        c["load_sensible"] / (cp * rule["cooling_difference"]),
        c["load_heating"] / (cp * rule["heating_difference"]),
        c["load_latent"] / (latent_heat * rule["drying_difference"]),
    )
    return float(max(rule["margin"] * np.max(flows), ventilation, c["m_least"].max()))


def reheat_capacities(loads: Series, m: float, rule: dict[str, float]) -> tuple[float, float]:
    """The coil and the heater that plain reheat needs at this supply flow."""
    c: dict[str, Any] = loads
    t_cool, t_heat, w_max, t_outdoor = c["t_cool"], c["t_heat"], c["w_max"], c["t_outdoor"]
    cp, served = psy.specific_heat(w_max), 1.0 - rule["ventilation_only"]
    fresh = np.minimum(c["m_outdoor"] / m, 1.0)
    w_mixed = w_max + fresh * (c["w_outdoor"] - w_max)
    w_off = w_max - c["load_latent"] / (m * psy.vapour_enthalpy(t_cool))
    w_off = np.clip(w_off, 0.5 * w_max, np.maximum(w_mixed, 0.5 * w_max))
    t_dew = moist_air.dew_point(np.minimum(w_off, 0.5), c["pressure"])
    t_off = t_cool - served * c["load_sensible"] / (m * cp) - _FAN_HEAT
    t_off = np.where(w_off < w_mixed, np.minimum(t_off, t_dew), t_off)
    cooling = m * (psy.enthalpy(t_cool + fresh * (t_outdoor - t_cool), w_mixed) - psy.enthalpy(t_off, w_off))
    if rule["built_up"]:  # no coil overcools the whole flow, but one may precool the outdoor air
        t_coldest = t_heat + fresh * (np.minimum(t_outdoor, _T_PRECOOLED) - t_heat) - _WARM_UP
    else:
        t_coldest = np.minimum(t_heat + fresh * (t_outdoor - t_heat), t_dew)
    heating = served * np.maximum(c["load_heating"], 0.0) + m * cp * (t_heat - t_coldest)
    margin = rule["margin"]
    return max(margin * float(np.max(cooling)), _LEAST_COOLING * m), max(margin * float(heating.max()), 0.0)
