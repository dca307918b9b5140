"""Finding a wheel's parameters from test or catalogue points."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from desicool.components.core.errors import ConvergenceError, InputError, PointError, unknown
from desicool.components.wheel import isotherms
from desicool.components.wheel.base import WheelBase
from desicool.components.wheel.fitting_points import OUTLETS, RIG_ERROR, Measurements, name_rows
from desicool.components.wheel.fitting_search import Solution, Unknown, refine, search
from desicool.components.wheel.presets import load_preset, save_preset
from desicool.components.wheel.pss import Wheel

__all__ = ["WheelFit", "fit_wheel"]

_LOOSE = 0.25  # the relative standard error beyond which the points do not fix a parameter
_SEARCH_ROWS = 16
_CLEARLY_BETTER = 14.0  # in deviance; chance gives one more parameter that much once in 5,000 fits
_PARALLEL_SHARE = 0.1  # of the air, as Schultz (1987) found for spacers and spokes


@dataclass(frozen=True, eq=False)
class WheelFit:
    """A fitted wheel.

    ``values`` has what was fitted, and ``uncertainties`` the standard error of each as a share of its value.
    ``residuals`` has model less measurement for each measured outlet, in K or kg/kg, and ``rms`` their root
    mean squares. ``warnings`` count rows from 1.
    """

    wheel: Wheel
    values: dict[str, float]
    uncertainties: dict[str, float]
    residuals: dict[str, np.ndarray]
    rms: dict[str, float]
    warnings: tuple[str, ...]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a preset file, for ``Wheel.from_preset`` and ``--preset``."""
        defaults = {variable.name: variable.default for variable in Wheel.parameters()}
        stated = ("material", "c_matrix", "lewis", "m_rated", "speed_rated")
        values = self.wheel.values()
        save_preset(path, {name: v for name, v in values.items() if v != defaults[name] or name in stated})


def _mass_per_gamma(wheel: WheelBase) -> float:
    return wheel.m_rated * 3600.0 / wheel.speed_rated


def _start(data: Measurements, preset: Mapping[str, Any], fixed: dict[str, Any]) -> WheelBase:
    """The wheel to start from, rated at the flows of the points unless its own rating suits them."""
    flow, parameters = data.typical("m_process_in"), {**preset, **fixed}
    if parameters.get("depth"):
        return Wheel(
            **{"m_rated": flow, "m_geometry": flow, "speed_rated": data.typical("speed_rph"), **parameters}
        )
    mass = parameters.pop("desiccant_mass", 0.0)
    if "m_rated" not in fixed and not 0.5 < flow / preset.get("m_rated", np.inf) < 2.0:
        parameters["m_rated"] = flow
    wheel = Wheel(**{"speed_rated": data.typical("speed_rph"), **parameters})
    # Sectors in proportion to the flows, unless the gammas say otherwise.
    has_split = "gamma_regen" in parameters and wheel.gamma_process > 0.0
    split = wheel.gamma_regen / wheel.gamma_process if has_split else flow / data.typical("m_regen_in")
    gamma = mass / _mass_per_gamma(wheel) if mass else wheel.gamma_process
    return wheel.replace(gamma_process=gamma, gamma_regen=gamma * split)


def _main_unknowns(wheel: WheelBase, data: Measurements) -> list[Unknown]:
    """Active mass, heat capacity, and the transfer of heat and of water."""
    # Gammas at the typical point, from a DEC wheel's to an enthalpy wheel's.
    masses = (
        np.array([0.02, 0.06, 0.18, 0.6, 3.0])
        * data.typical("m_process_in")
        * 3600.0
        / data.typical("speed_rph")
    )
    if wheel.desiccant_mass:
        mass_group: tuple[str, ...] = ("desiccant_mass",)
        masses *= wheel.m_geometry / wheel.m_rated if wheel.m_geometry else 1.0
        transfer = Unknown("nusselt", ("nusselt", "nusselt_slope"), 0.02, 50.0, 3.0, (0.5, 2.0, 6.0))
        lewis_group: tuple[str, ...] = ("lewis", "lewis_slope", "lewis_slope_below")
    else:
        mass_group, masses = ("gamma_process", "gamma_regen"), masses / _mass_per_gamma(wheel)
        transfer = Unknown("ntu_process", ("ntu_process", "ntu_regen"), 0.2, 200.0, 8.0, (3.0, 8.0, 20.0))
        lewis_group = ("lewis",)
    return [
        Unknown("desiccant_mass", mass_group, masses[0] / 50.0, masses[-1] * 20.0, masses[2], tuple(masses)),
        Unknown("c_matrix", ("c_matrix",), 300.0, 5e4, 1500.0),
        transfer,
        Unknown("lewis", lewis_group, 0.3, 30.0, 1.2),
    ]


def _single(wheel: WheelBase, name: str) -> Unknown:
    """An unknown that is one parameter, free to move a hundredfold from where it stands."""
    declared = {v.name: v for v in wheel.parameters() if not v.choices and not v.size}
    if name not in declared:
        raise InputError(f"cannot vary an {unknown('parameter', name, declared)}")
    value = getattr(wheel, name)
    if value <= 0.0:
        raise PointError(name, "needs a starting value above zero to be varied")
    return Unknown(
        name, (name,), max(value / 100.0, declared[name].low), min(value * 100.0, declared[name].high), value
    )


def _unknowns(wheel: WheelBase, data: Measurements, held: set[str], vary: list[str]) -> list[Unknown]:
    main = [u for u in _main_unknowns(wheel, data) if u.name in vary or not held & {u.name, u.parameters[0]}]
    # A parameter that was given keeps its value, though the rest of its group moves.
    main = [
        Unknown(
            u.name,
            (u.parameters[0], *(n for n in u.parameters[1:] if n not in held or "gamma" in n)),
            u.low,
            u.high,
            u.usual,
            u.scan,
        )
        for u in main
    ]
    for name in (u.parameters[0] for u in main):
        if getattr(wheel, name) <= 0.0:
            raise PointError(name, "must start above zero to be fitted")
    found = main + [_single(wheel, name) for name in vary if name not in [u.name for u in main]]
    if not found:
        raise InputError("every parameter was given a value, so there is nothing to fit")
    return found


def _refinements(wheel: WheelBase, taken: set[str]) -> list[tuple[str, dict[str, float]]]:
    """Further parameters that are fitted only if the points call for them, each with a start."""
    options: list[tuple[str, dict[str, float]]] = []
    if wheel.parallel_share or "parallel_share" not in taken:
        start = {
            "parallel_share": wheel.parallel_share or _PARALLEL_SHARE,
            "c_parallel": wheel.c_parallel or 500.0,
        }
        options.append(("c_parallel", start))
    if not wheel.desiccant_mass:
        options.append(("ntu_regen", {}))
    return [(name, start) for name, start in options if name not in taken]


def _rows_to_search(data: Measurements, balanced: np.ndarray) -> Measurements:
    """A few sound rows across the range of speeds."""
    rows = np.flatnonzero(data.working & balanced if (data.working & balanced).sum() >= 4 else data.working)
    rows = rows[np.argsort((data.inputs["speed_rph"] / np.maximum(data.inputs["m_process_in"], 1e-12))[rows])]
    return data.take(rows[np.unique(np.linspace(0, len(rows) - 1, _SEARCH_ROWS).round().astype(int))])


def _warnings(best: Solution, result: WheelFit, rows: np.ndarray) -> list[str]:
    found = []
    wild = np.zeros(len(rows), dtype=bool)
    wild[rows] = (abs(best.misses) > 4.0 * np.maximum(best.scatter, RIG_ERROR)).any(axis=1)
    if wild.any():
        found.append(
            f"The fit misses {name_rows(wild)} by far more than the rest, and gave that little weight."
        )
    if not rows.all():
        found.append(f"Left out for want of a flow, a speed or a measured outlet: {name_rows(~rows)}.")
    loose = [name for name, error in result.uncertainties.items() if error > _LOOSE]
    if loose:
        found.append(
            f"The points cannot fix {', '.join(loose)}: other values fit about as well, so do not "
            "trust the wheel "
            "far from these points. Add points at other speeds and flows, or give the values that you know."
        )
    for item in best.unknowns:
        if not 1.02 * item.low < getattr(best.wheel, item.parameters[0]) < item.high / 1.02:
            found.append(f"{item.name} ended at the limit of its range; check the material and the units.")
    if (best.scatter > 3.0 * RIG_ERROR).any():
        found.append("The fit is poor; check the material, the units and the columns.")
    return found


def _result(best: Solution, rows: np.ndarray, notes: list[str]) -> WheelFit:
    wheel: Any = best.wheel
    values = {item.name: getattr(wheel, item.name) for item in best.unknowns}
    if "desiccant_mass" in values and not wheel.desiccant_mass:
        values["desiccant_mass"] = wheel.gamma_process * _mass_per_gamma(wheel)
    misses = np.full((len(rows), len(OUTLETS)), np.nan)
    misses[rows] = best.misses
    residuals = {name: m for name, m in zip(OUTLETS, misses.T, strict=True) if not np.isnan(m).all()}
    rms = {name: float(np.sqrt(np.nanmean(column**2))) for name, column in residuals.items()}
    errors = dict(zip(values, best.errors.tolist(), strict=True))
    result = WheelFit(wheel, values, errors, residuals, rms, ())
    return WheelFit(wheel, values, errors, residuals, rms, (*notes, *_warnings(best, result, rows)))


def fit_wheel(
    points: Mapping[str, Any],
    preset: str | os.PathLike[str] | None = None,
    *,
    vary: Iterable[str] = (),
    progress: Callable[[int, int], None] | None = None,
    **fixed: Any,
) -> WheelFit:
    """Find the active mass, matrix heat capacity and transfer coefficients that reproduce ``points``.

    ``points`` is a pandas table or a dictionary of arrays: ``t_process_in``, ``w_process_in``, ``m_process``,
    the same for ``regen``, ``speed_rph``, ``pressure`` (sea level if absent), and any of ``t_process_measured``,
    ``w_process_measured``, ``t_regen_measured`` and ``w_regen_measured`` (or ``..._out``), NaN where unknown.

    ``preset`` supplies the material, the geometry and whatever else is not fitted. Parameters in ``fixed`` are
    held, and those named in ``vary`` are fitted as well. With no material from either, the built-in one that
    fits best is taken. ``progress`` is called with the stages done and their number.
    """
    everything = Measurements.of(points)
    imbalances, rows = everything.imbalances(), everything.working
    notes = [
        f"The {what} balance does not close in {name_rows(marked)}; check the flows and the outlets."
        for what, marked in imbalances.items()
        if marked.any()
    ]
    data, few = everything.take(rows), _rows_to_search(everything, ~np.any(list(imbalances.values()), axis=0))
    start = _start(data, load_preset(preset) if preset else {}, fixed)
    varied = list(dict.fromkeys([vary] if isinstance(vary, str) else vary))
    unknowns = _unknowns(start, data, set(fixed), varied)
    others = [] if preset or "material" in fixed else [m for m in isotherms.NAMES[1:] if m != start.material]
    options = _refinements(start, {*fixed, *varied})
    stages = iter(range(1, 3 + len(others) + len(options)))

    def done(solution: Solution) -> Solution:
        if progress:
            progress(next(stages), 2 + len(others) + len(options))
        return solution

    rough = done(search(start, unknowns, few, starts=3))
    rivals = [done(search(start.replace(material=m), unknowns, few, starts=1)) for m in others]
    best = done(refine(rough.wheel, unknowns, data))
    if rivals:
        for rival in sorted(rivals, key=lambda solution: solution.deviance)[:2]:
            trial = refine(rival.wheel, unknowns, data) if rival.deviance < rough.deviance else best
            best = trial if trial.deviance < best.deviance - _CLEARLY_BETTER else best
        notes.append(
            f"No material was given; {best.wheel.material} was chosen from the built-in ones by its fit."
        )
    for name, values in options:
        wheel = best.wheel.replace(**values)
        trial = done(refine(wheel, [*best.unknowns, _single(wheel, name)], data))
        best = trial if trial.deviance < best.deviance - _CLEARLY_BETTER else best
    if best.unsolved.any():
        failed = np.zeros(len(rows), dtype=bool)
        failed[rows] = best.unsolved
        raise ConvergenceError(f"the fitted wheel did not converge at {name_rows(failed)}")
    return _result(best, rows, notes)
