"""A result's equipment schedule as tables, for the terminal, the report and the workbook alike."""

from collections.abc import Callable
from typing import NamedTuple

from desicool.components import moist_air
from desicool.systems.results.summary import Schedule, ScheduledUnit
from desicool.tables.units import Shown, shown_as

CONDITIONS = {
    "dry_bulb": "0.4% dry bulb",
    "dew_point": "0.4% dew point",
    "enthalpy": "0.4% enthalpy",
    "heating": "99.6% heating",
    "loads": "peak load",
}
_SIDES = {"regen": "regeneration"}


class Column(NamedTuple):
    """A terminal shows the ``brief`` ones."""

    label: str
    shown: Shown
    brief: bool = True


class ScheduleTable(NamedTuple):
    """Each row has the equipment's name and its design condition, and then a value in SI for each column."""

    columns: list[Column]
    rows: list[tuple[str, str, list[float | None]]]


def _wet_bulb(t: float, w: float, pressure: float) -> float:
    """Air that a unit left a rounding error past saturation counts as saturated."""
    if moist_air.dew_point(min(max(w, 0.0), 0.5), pressure) >= t:
        return t
    return float(moist_air.wet_bulb(t, max(w, 0.0), pressure))


def condition_text(schedule: Schedule, name: str, units: str) -> str:
    """Such as ``0.4% enthalpy (31.2 °C dry bulb, 26.8 °C wet bulb)``."""
    t, w = schedule["outdoor_air"].get(name) or schedule["states"]["outdoor"][:2]
    shown = shown_as("temperature", units)
    wet_bulb = _wet_bulb(t, w, schedule["pressure"])
    return f"{CONDITIONS[name]} ({shown.text(t)} dry bulb, {shown.text(wet_bulb)} wet bulb)"


def headline(schedule: Schedule, units: str) -> str:
    supply, outdoor = map(shown_as("air_flow", units).text, (schedule["m_supply"], schedule["m_outdoor"]))
    return (
        f"Supply air {supply}, of which outdoor air {outdoor}. "
        f"Governed by the {condition_text(schedule, schedule['condition'], units)}."
    )


def method(schedule: Schedule) -> str:
    """How to read the tables."""
    text = (
        "Each unit is shown at the design hour of its greatest duty, at full air flow, with "
        f"{schedule['margin']:g} times the zone's loads. One outdoor condition has several such hours, so "
        "the air that leaves one unit may differ from that shown entering the next. Capacity is that of its "
        "rating; for a regeneration or hot-gas heater, the most that it gave."
    )
    if any("is_equivalent" in unit["figures"] for unit in schedule["units"].values()):
        text += " A wheel marked * is described by NTU: its size is that of a honeycomb which does the same."
    return text


def _air_columns(units: str) -> list[Column]:
    t, w, heat = (shown_as(kind, units) for kind in ("temperature", "humidity_ratio", "heat"))
    states = [
        Column(f"{end} {label}", shown, brief)
        for end in ("In", "Out")
        for label, shown, brief in (("db", t, True), ("wb", t, False), ("w", w, True))
    ]
    return [
        Column("Air", shown_as("air_flow", units)),
        *states,
        *(Column(label, heat) for label in ("Total", "Sensible", "Capacity")),
        Column("Pressure", shown_as("pressure_drop", units)),
        Column("Power", shown_as("electric_power", units)),
    ]


def _rows_of(label: str, unit: ScheduledUnit) -> list[tuple[str, str, list[float | None]]]:
    figures, condition, rows = unit["figures"], CONDITIONS[unit["condition"]], []
    total = next((figures[key] for key in ("q_total", "q_cooling", "q_heating") if key in figures), None)
    capacity = figures.get("capacity", figures.get("cooling_capacity"))
    duty = [total, figures.get("q_sensible"), capacity]
    power = figures.get("p_electric") or None
    for stream in unit["streams"]:
        air: list[float | None] = [stream["entering"][2]]
        for t, w, m in (stream["entering"], stream["leaving"]):
            air += [t, _wet_bulb(t, w, unit["pressure"]), w] if m > 0.0 else [None] * 3
        side = _SIDES.get(stream["side"], stream["side"]) if len(unit["streams"]) > 1 else ""
        rows.append((f"{label}, {side}" if side else label, condition, [*air, *duty, stream["dp"], power]))
        duty, power = [None] * 3, None
    rows = rows or [(label, condition, [*[None] * 7, *duty, None, power])]
    if "heating_capacity" in figures:
        heating = [*[None] * 9, figures["heating_capacity"], None, None]
        rows.append((f"{label}, heating", CONDITIONS["heating"], heating))
    return rows


def schedule_tables(schedule: Schedule, units: str, label_of: Callable[[str], str]) -> list[ScheduleTable]:
    """The table of all the equipment, and that of any wheels. ``label_of`` gives a unit's label."""
    labels = {name: label_of(name) for name in schedule["units"]}
    repeated = {label for label in labels.values() if list(labels.values()).count(label) > 1}
    labels |= {name: f"{label} ({name})" for name, label in labels.items() if label in repeated}
    rows = [row for name, unit in schedule["units"].items() for row in _rows_of(labels[name], unit)]
    length = shown_as("small_length", units)
    length = Shown(length.label, length.decimals - 1, length.size)
    wheel_columns = {
        "diameter": Column("Diameter", length),
        "depth": Column("Depth", length),
        "regen_share": Column("Regeneration", shown_as("share", units)),
        "speed_rph": Column("Speed", Shown("rev/h", 1)),
        "m_removed": Column("Water removed", shown_as("water_flow", units)),
    }
    wheels: list[tuple[str, str, list[float | None]]] = [
        (
            f"{labels[name]} *" if "is_equivalent" in unit["figures"] else labels[name],
            CONDITIONS[unit["condition"]],
            [unit["figures"][key] for key in wheel_columns],
        )
        for name, unit in schedule["units"].items()
        if "diameter" in unit["figures"]
    ]
    tables = ScheduleTable(_air_columns(units), rows), ScheduleTable(list(wheel_columns.values()), wheels)
    return [table for table in tables if table.rows]
