"""The grids that ``pss`` chooses: few nodes, the converged answer, and no memory of earlier calls."""

import numpy as np
import pytest

from desicool.components import Wheel
from desicool.components.core import batch, jit
from desicool.components.wheel.fitting.isotherm import isotherm_parameters
from desicool.components.wheel.pss import levels, model
from desicool.systems import load_system, simulate
from desicool.validation.wheel.solvers.method_of_lines import ReferenceWheel

AIR = {"t_process_in": 25.0, "w_process_in": 0.0146, "t_regen_in": 85.0, "w_regen_in": 0.012}


def mof(at, width):
    """A desiccant that takes up 0.35 kg/kg about the relative humidity ``at``."""
    rh = np.unique(np.r_[0.005, np.arange(0.05, 1.0, 0.05), at + width * np.arange(-4, 5)].round(4))
    return isotherm_parameters(rh, 0.35 / (1.0 + np.exp((at - rh) / width)) + 0.1 * rh**0.7)


STEPPED = {
    "z01": {"material": "aqsoa-z01"},
    "z05": {"material": "aqsoa-z05"},
    "step at 3%": mof(0.03, 0.005),
    "step at 17%": mof(0.17, 0.008),
    "step at 25%": mof(0.25, 0.015),
    "step at 45%": mof(0.45, 0.02),
}


def in_turn(wheel, inputs, least_levels=0):
    """The leaving process air, and the finest grid's nodes, of points that each start from the last."""
    points, work = batch.prepare(wheel, wheel._with_rated_flows(inputs)), wheel._new_work()
    work[model._LEAST_LEVELS] = least_levels
    step, rows = jit.StepFunction(wheel._compiled().address), []
    for point in points.u:
        out = np.zeros(len(wheel.outputs))
        assert step(*map(jit.address_of, (points.p, point, points.x, out, work)), 0.0) <= jit.OUT_OF_RANGE
        finest = levels.finest_level(work[int(work[model._START]) :])
        rows.append((out[0], out[1], finest.cells * finest.steps))
    return np.transpose(rows)


@pytest.mark.parametrize("material", STEPPED)
def test_a_front_is_resolved_with_few_nodes(material):
    random = np.random.default_rng(1)
    ranges = {"t_process_in": (22.0, 31.0), "w_process_in": (0.01, 0.016), "t_regen_in": (50.0, 90.0)}
    inputs = AIR | {name: random.uniform(*ends, 10) for name, ends in ranges.items()}
    wheel = Wheel(**STEPPED[material])
    (t, w, nodes), converged = in_turn(wheel, inputs), in_turn(wheel, inputs, least_levels=4)
    assert t == pytest.approx(converged[0], abs=0.05)
    assert w == pytest.approx(converged[1], abs=2e-5)
    assert np.median(nodes) < 1400 and converged[2].min() > 8000


@pytest.mark.parametrize("purge", [0.0, 0.1])
def test_cells_follow_a_front_with_no_jump_and_no_memory(purge):
    wheel, inputs = (
        Wheel(**STEPPED["step at 25%"], purge=purge),
        AIR | {"t_regen_in": np.linspace(52, 72, 150)},
    )
    warm = in_turn(wheel, inputs)[0]
    assert np.abs(np.diff(warm, 2)).max() < 0.01
    assert warm[::10] == pytest.approx(
        wheel(**AIR | {"t_regen_in": inputs["t_regen_in"][::10]}).t_process_out, abs=1e-5
    )


def test_a_flooded_wheel_has_one_periodic_state():
    wheel, flow = Wheel.from_preset("cromer", material="aqsoa-z05"), np.linspace(0.55, 0.65, 20)
    flow = np.append(flow, flow[::-1])
    air = {"t_process_in": 4.04, "w_process_in": 0.005014, "t_regen_in": 23.9, "w_regen_in": 0.01275}
    t = in_turn(wheel, air | {"m_process_in": flow, "m_regen_in": flow, "speed_rph": 96.0})[0]
    assert t == pytest.approx(t[::-1], abs=1e-3)


def test_an_unheated_wheel_at_half_flow_needs_one_strip_a_sector():
    air = {"t_process_in": 10.5, "w_process_in": 0.0079, "t_regen_in": 25.0, "w_regen_in": 0.012}
    case = air | {"material": "type3", "c_matrix": 2200.0, "gamma_process": 0.0206, "gamma_regen": 0.0206}
    case |= {"ntu_process": 6.24, "ntu_regen": 6.24}
    (t,), (w,), (nodes,) = in_turn(Wheel(), case)
    reference = ReferenceWheel(**case).solve()["process"]
    assert (t, 2500.0 * w) == pytest.approx((reference[0], 2500.0 * reference[1]), abs=0.02)
    assert nodes == 4 * 16


@pytest.mark.slow
@pytest.mark.parametrize("material", ["aqsoa-z01", "aqsoa-z05"])
def test_a_front_matches_the_method_of_lines(material):
    case = AIR | {"material": material, "gamma_process": 0.2, "gamma_regen": 0.2}
    case |= {"ntu_process": 8.0, "ntu_regen": 8.0}
    out, (t, w) = Wheel()(**case), ReferenceWheel(**case, points=24).solve()["process"]
    assert out.t_process_out == pytest.approx(t, abs=0.05)
    assert out.w_process_out == pytest.approx(w, abs=2e-5)


@pytest.mark.slow
def test_a_year_with_a_flooded_wheel_has_no_failed_hour():
    system = load_system("dec", {"wheel.material": "aqsoa-z05", "wheel.speed_rph": 96})
    assert simulate(system, "miami").summary["failed_hours"] == 0
