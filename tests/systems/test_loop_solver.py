"""What a time step costs the loop solver, counted in passes round the loop."""

from contextlib import ExitStack

import numpy as np
import pytest

from desicool.systems import air_handler, load_system, simulate
from desicool.systems.assembly.boundary import make_boundary
from desicool.systems.engine import layout
from desicool.systems.loading.system import definition_of
from desicool.systems.simulation import Simulation
from desicool.validation.systems.cases import same_unit

SUMMER = range(180, 210)


def solved(system, weather, step=3600.0, recalls=True, days=SUMMER):
    """The columns, and the passes a step."""
    with ExitStack() as resources:
        simulation = Simulation(
            definition_of(system), make_boundary(weather, None, step), "direct", resources
        )
        if not recalls:
            simulation.plan.work[layout.LIKE_STEPS] = 0.0
        result = simulation.run(days=days, warm_up=0)
    assert result.columns["converged"].all()
    return result.columns, simulation.plan.work[layout.EVALUATIONS] / len(result.time)


@pytest.mark.parametrize("name", ["dec", "hot-gas"])
def test_a_start_from_a_like_step_saves_passes_and_leaves_the_answer_alone(miami, name):
    (plain, plain_passes), (recalled, passes) = (solved(name, miami, recalls=on) for on in (False, True))
    assert passes < 0.93 * plain_passes
    assert np.abs(recalled["t_zone"] - plain["t_zone"]).max() < 1e-3
    assert recalled["p_electric"].sum() == pytest.approx(plain["p_electric"].sum(), rel=1e-4)


def test_a_like_step_does_not_lead_to_the_other_of_two_solutions(miami):
    """Overcooling raises the RH, so a light zone holds an RH limit both warm and overcooled with reheat."""
    system = definition_of("dec", same_unit.settings(same_unit.Case("dec", size="small"), fitted=False))
    plain, recalled = (solved(system, miami, recalls=on, days=range(120))[0] for on in (False, True))
    assert (plain["t_zone"] < 21.01).mean() > 0.2 and (plain["t_zone"] > 23.99).mean() > 0.2
    assert recalled["q_heat"].sum() == pytest.approx(plain["q_heat"].sum(), rel=0.01)


@pytest.mark.parametrize(("step", "most"), [(3600.0, 5.0), (900.0, 3.5)])
def test_a_step_takes_few_passes(miami, step, most):
    """Broyden's own update needs over 5 and 3.7."""
    assert solved("heat-pipe", miami, step)[1] < most


@pytest.mark.parametrize(("jump", "is_solved"), [(0.02, True), (1.0, False)])
def test_a_set_point_inside_a_jump_is_held_only_if_the_jump_is_small(july, jump, is_solved):
    """As where a wheel's grid gives way to another. The rest of the loop is still solved."""
    rising = f"10 * trim + {jump} * above(trim, 0.5)"
    system = load_system("reheat").extend(controls={"trim": {"when": [f"{rising} < 5 + {jump} / 2"]}})
    result = simulate(system, july)
    assert result.columns["converged"].all() == is_solved
    if is_solved:
        assert result.columns["controls.trim"] == pytest.approx(0.5, abs=1e-5)
        assert result.summary["energy_imbalance"] < 1e-4


def test_the_last_bit_of_an_input_is_not_magnified():
    """C libraries differ in that bit, and an FMU must give the same answer on each."""
    unit = air_handler("dec")
    asked = {"t_supply_max": 16.0, "w_supply_max": 0.0075, "m_outdoor": 0.5}
    powers = [
        unit(t_return=24.0 + 4e-15 * k, w_return=0.0093 + 2e-18 * k, **asked).p_electric for k in range(12)
    ]
    assert powers == pytest.approx([powers[0]] * 12, rel=1e-11)
