"""Printing a design point."""

import argparse
import logging
import math
from pathlib import Path

from desicool.cli.annual import chosen_systems
from desicool.cli.terminal import table
from desicool.components.core.errors import InputError
from desicool.components.core.files import write_text
from desicool.systems import DesignPoint, design_point

_FIGURES = (
    ("Sensible cooling", "W", "q_sensible", 0),
    ("Latent cooling", "W", "q_latent", 0),
    ("Sensible heat ratio", "", "shr", 2),
    ("Coil load", "W", "q_coil", 0),
    ("Electricity", "W", "p_electric", 0),
    ("Regeneration heat", "W", "q_regeneration", 0),
    ("Water used", "kg/s", "m_water", 5),
    ("Electric COP", "", "electric_cop", 2),
    ("Thermal COP", "", "thermal_cop", 2),
)


def _describe(point: DesignPoint) -> str:
    states = [["State", "t degC", "w g/kg", "RH %", "h kJ/kg", "m kg/s"]]
    for label, t, w, rh, h, m in point.states.itertuples():
        flow = "" if math.isnan(m) else f"{m:.3f}"
        states.append([label, f"{t:.2f}", f"{w * 1e3:.2f}", f"{rh * 100:.1f}", f"{h / 1e3:.2f}", flow])
    figures = [
        [label, unit, f"{value:,.{decimals}f}"]
        for label, unit, key, decimals in _FIGURES
        if (value := point.summary[key])
    ]
    figures += [[f"Control {name}", "", f"{value:.3f}"] for name, value in point.controls.items()]
    return f"{point.name} at the design point\n\n{table(states)}\n\n{table(figures, left=2)}"


def print_design_point(arguments: argparse.Namespace) -> None:
    if arguments.loads or arguments.step != 3600.0:
        raise InputError("--loads and --step do not apply to a design point")
    condition = {} if arguments.pressure is None else {"pressure": arguments.pressure}
    for place in ("outdoor", "zone"):
        if state := getattr(arguments, place):
            condition |= {f"t_{place}": state[0], f"w_{place}": state[1]}
    system = chosen_systems([arguments.system], arguments)[0]
    point = design_point(system, weather=arguments.weather, engine=arguments.engine, **condition)
    for warning in point.warnings:
        logging.getLogger("desicool").warning("warning: %s", warning)
    if arguments.out:
        write_text(
            Path(arguments.out) / "design-point.csv",
            point.states.to_csv(index_label="state", lineterminator="\n"),
        )
    print(_describe(point))
