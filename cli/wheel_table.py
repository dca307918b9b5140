"""Solving a wheel at every row of a table, and writing the table back with the outlets added."""

import argparse
import csv
import io
import re
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from desicool.cli.progress import Progress
from desicool.cli.wheel_options import check_out, read_settings, warn
from desicool.components import registry
from desicool.components.core import jit
from desicool.components.core.batch import Points, prepare, run_points
from desicool.components.core.errors import ConvergenceError, InputError, unknown
from desicool.components.core.files import write_text
from desicool.components.wheel.presets import load_preset
from desicool.tables import as_text_cell
from desicool.tables.headers import key
from desicool.tables.table import Table, shown
from desicool.tables.wheel_points import FLOWS, WheelPoints

_OUTLETS = ("t_process_out", "w_process_out", "t_regen_out", "w_regen_out")
_CHUNK = 2048  # rows between reports of progress
_FAR_FROM_RATED = 5.0


def _wheel(model: str, parameters: dict[str, Any]) -> Any:
    steady = [name for name in registry.WHEEL_MODELS if name != "transient"]
    if model == "transient":
        raise InputError("the transient wheel has no steady outlets of its own; it settles on those of pss")
    if model not in steady:
        raise InputError(unknown("wheel model", model, steady))
    return registry.wheel_class(model)(**parameters)


def _note_unused(points: WheelPoints, wheel: Any) -> None:
    """A column that passes through may look as if it had been used."""
    used = {points.table.fields[name].header for name in points.sources.values()}
    names = {key(name) for name in (*wheel.values(), *FLOWS, "bypass", "irradiance")}
    unused = [h for h in points.table.headers if h not in used and key(h.split("(")[0]) in names]
    if unused:
        points.table.notes.append(f"Not used, only passed through: {', '.join(map(shown, unused))}.")


def _note_scale(points: WheelPoints, wheel: Any) -> None:
    flow = float(np.median(points.values["m_process_in"]))
    if flow and not 1 / _FAR_FROM_RATED < flow / wheel.m_rated < _FAR_FROM_RATED:
        points.table.notes.append(
            f"The process flow, about {flow:.3g} kg/s, is far from this wheel's rated "
            f"{wheel.m_rated:g} kg/s. "
            "Check its unit, or resize the wheel with --set m_rated=FLOW."
        )


def _read(arguments: argparse.Namespace) -> tuple[Any, WheelPoints]:
    parameters, constants = read_settings(arguments)
    preset = load_preset(arguments.preset) if arguments.preset else {}
    wheel = _wheel(arguments.model, {**preset, **parameters})
    points = WheelPoints(arguments.points, constants)
    table = points.table
    is_sized = bool(arguments.preset) or any(name in parameters for name in ("desiccant_mass", "m_rated"))
    if not is_sized and "gamma_process" not in {*table.fields, *parameters}:
        raise table.missing("gamma_process", advice=". For a table of flows and speeds, give --preset")
    points.read_inlets()
    if is_sized:
        points.read_flows()
        _note_scale(points, wheel)
    else:
        for name in constants.keys() & set(FLOWS):
            raise InputError(f"--set {name} needs --preset; without one the gammas stand for flows and speed")
        points.read_numbers(parameters)
    _note_unused(points, wheel)
    return wheel, points


def _chunks(wheel: Any, points: WheelPoints) -> Iterator[tuple[slice, Points]]:
    arrays = {name: np.broadcast_to(value, len(points)) for name, value in points.values.items()}
    for start in range(0, len(points), _CHUNK):
        rows = slice(start, start + _CHUNK)
        given = {name: array[rows] for name, array in arrays.items()}
        implied = {"m_regen_in": "gamma_regen"} if "gamma_regen" in points.sources else {}
        with points.blaming(start, **implied):
            chunk = prepare(wheel, wheel._with_rated_flows(given))
        yield rows, chunk


def _solve(wheel: Any, points: WheelPoints) -> tuple[np.ndarray, np.ndarray]:
    """The four outlets, and the kernel's status, for each row."""
    for _ in _chunks(wheel, points):  # a bad last row is refused before the first is solved
        pass
    names = (*_OUTLETS, "m_condensate", "purge_flow")
    results, status = np.zeros((len(points), len(names))), np.zeros(len(points), dtype=int)
    progress = Progress("rows")
    for rows, chunk in _chunks(wheel, points):
        outputs, status[rows] = run_points(wheel, chunk)
        results[rows] = np.column_stack([outputs[name] for name in names])
        if len(points) > _CHUNK:
            progress(min(rows.stop, len(points)), len(points))
    if (status == jit.BAD_INPUT).any():
        raise points.table.error(wheel.refusal_message, row=int(np.argmax(status == jit.BAD_INPUT)))
    status[~np.isfinite(results).all(axis=1)] = jit.NOT_CONVERGED
    for marked, what in (
        (status == jit.OUT_OF_RANGE, f"{wheel.name}: {wheel.range_message}"),
        (results[:, 4] > 0.0, "Both outlets are saturated, and water drains from the wheel"),
        (results[:, 5] > 0.0, "Purge air, which is not in the table, carries off heat and water"),
    ):
        if marked.any():
            points.table.notes.append(f"{what}, at {points.rows(marked)}.")
    return results[:, :4], status


def _headers(table: Table) -> list[str]:
    """The user's headers, with any row of units joined to them, and none that the outlets would repeat."""
    units = [unit.strip(" []()") for unit in table.units_row] + [""] * len(table.headers)
    headers = [
        f"{header.strip()} ({unit})" if unit.strip("-") else header.strip()
        for header, unit in zip(table.headers, units, strict=False)
    ]
    for at, header in enumerate(headers):
        if header.lower() in _OUTLETS:
            headers[at] = f"{header}_given"
            while headers.count(headers[at]) > 1:
                headers[at] += "_before"
            table.notes.append(f"Column {shown(header)} is kept as {shown(headers[at])}.")
    return headers


def _as_csv(points: WheelPoints, outlets: np.ndarray, solved: np.ndarray) -> str:
    table = points.table
    columns = [[cell.strip() for cell in column] for column in zip(*table.rows, strict=True)]
    # The result has commas between its cells, so its numbers have decimal points.
    if table.has_decimal_commas:
        decimal = re.compile(r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?")
        columns = [[c.replace(",", ".") if decimal.fullmatch(c) else c for c in cells] for cells in columns]
    for name in set(points.sources.values()) - {"material"}:
        at = list(table.headers).index(table.fields[name].header)
        if table.has_decimal_commas or "," in "".join(columns[at]):
            unit = table.fields[name].unit if columns[at][0][-1] not in "0123456789" else ""
            columns[at] = [f"{value:.15g} {unit}".strip() for value in table.written(name).tolist()]
    headers = _headers(table)
    kept = [at for at, header in enumerate(headers) if header or any(columns[at])]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*(as_text_cell(headers[at]) for at in kept), *_OUTLETS])
    given = zip(*(map(as_text_cell, columns[at]) for at in kept), strict=True)
    for cells, values, is_solved in zip(given, outlets.tolist(), solved.tolist(), strict=True):
        writer.writerow([*cells, *(f"{value:.12g}" if is_solved else "" for value in values)])
    return text.getvalue()


def tabulate(arguments: argparse.Namespace) -> None:
    """Do all that ``desicool wheel`` does."""
    check_out(arguments, keep=(arguments.points, arguments.isotherm, arguments.preset))
    wheel, points = _read(arguments)
    outlets, status = _solve(wheel, points)
    failed = status == jit.NOT_CONVERGED
    text, table = _as_csv(points, outlets, ~failed), points.table
    inlets = [name for name in points.sources.values() if name.startswith(("t_", "w_"))]
    if any(unit and (unit.scale, unit.offset) != (1.0, 0.0) for unit in map(table.unit, inlets)):
        table.notes.append("The outlets are in °C and kg/kg, whatever the units of the inlets.")
    if points.guessed_encoding and re.search(r"[^\x00-\x7f°²³]", text):
        table.notes.append(
            "The file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8."
        )
    warn(table.notes)
    if arguments.out:
        write_text(arguments.out, text)
    else:
        sys.stdout.write(text)
    if failed.any():
        raise ConvergenceError(
            f"{wheel.name} did not converge at {points.rows(failed)}; those outlets are empty"
        )
