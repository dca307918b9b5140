"""The built-in components by name. A class is imported when it is first asked for."""

import importlib
from typing import TYPE_CHECKING

from desicool.components.core.compiling.marks import is_ours
from desicool.components.core.errors import InputError, unknown

if TYPE_CHECKING:
    from desicool.components.core.component import Component, Facts

CLASSES = {
    "moist-air": "airflow.properties.AirProperties",
    "wheel": "wheel.pss.model.Wheel",
    "wheel-ntu": "wheel.fast.ntu.NtuWheel",
    "wheel-van-den-bulck": "wheel.fast.van_den_bulck.VanDenBulckWheel",
    "wheel-analogy": "wheel.fast.analogy.AnalogyWheel",
    "wheel-ideal": "wheel.fast.ideal.IdealWheel",
    "wheel-barlow": "wheel.detailed.barlow.BarlowWheel",
    "wheel-transient": "wheel.detailed.transient.TransientWheel",
    "coil": "cooling.coil.CoolingCoil",
    "compressor": "cooling.compressor.Compressor",
    "dx-unit": "cooling.dx_unit.DxUnit",
    "cycling": "cooling.cycling.Cycling",
    "heat-pipe-exchanger": "exchangers.heat_pipe.HeatPipe",
    "heat-exchanger": "exchangers.heat_exchanger.HeatExchanger",
    "evaporative-cooler": "cooling.evaporative_cooler.EvaporativeCooler",
    "indirect-evaporative-cooler": "cooling.indirect_cooler.IndirectEvaporativeCooler",
    "heater": "heating.heater.Heater",
    "solar-collector": "heating.solar_collector.SolarCollector",
    "fan": "airflow.fan.Fan",
    "mixer": "airflow.ducts.Mixer",
    "splitter": "airflow.ducts.Splitter",
    "schedule": "zones.schedule.Schedule",
    "zone": "zones.zone.Zone",
    "load-zone": "zones.load_zone.LoadZone",
    "economiser": "airflow.economiser.Economiser",
    "chilled-water-coil": "cooling.chilled_water.coil.ChilledWaterCoil",
    "chiller": "cooling.chilled_water.chiller.Chiller",
    "pump": "cooling.chilled_water.pump.Pump",
    "enthalpy-wheel": "exchangers.enthalpy_wheel.EnthalpyWheel",
    "run-around-loop": "exchangers.run_around.RunAroundLoop",
    "terminal-unit": "cooling.terminal_unit.TerminalUnit",
}

# The wheel models by the names that ``--model`` and ``--wheel`` take.
WHEEL_MODELS = {name.removeprefix("wheel-"): name for name in CLASSES if name.startswith("wheel-")}
WHEEL_MODELS = {"pss": "wheel", **WHEEL_MODELS}


def component_names() -> list[str]:
    """List the built-in components.

    Returns:
        The names that system files and ``desicool fmus`` take.
    """
    return list(CLASSES)


def component_class(name: str) -> type["Component"]:
    """Find a built-in component.

    Args:
        name: One of ``component_names()``.

    Returns:
        Its class.
    """
    if name not in CLASSES:
        raise InputError(unknown("component", name, CLASSES))
    module, _, attribute = CLASSES[name].rpartition(".")
    return getattr(importlib.import_module(f"desicool.components.{module}"), attribute)


def class_facts(kind: type["Component"]) -> "Facts":
    """The facts in force. A user's class that declares none has those of the built-in of its name, if any."""
    from desicool.components.core.component import Facts  # slow to import, and --help needs the names above

    declarer = next(base for base in kind.__mro__ if "facts" in vars(base))
    if isinstance(kind.facts, Facts) and (is_ours(kind) or not is_ours(declarer)):
        return kind._checked_facts()
    return component_class(kind.name).facts if kind.name in CLASSES else Facts()


def wheel_class(model: str) -> type["Component"]:
    """The class of the wheel model named ``model``."""
    if model not in WHEEL_MODELS:
        raise InputError(unknown("wheel model", model, WHEEL_MODELS))
    return component_class(WHEEL_MODELS[model])
