import numpy as np
import pytest

from desicool import plots
from desicool.components import IdealWheel, InputError, Wheel

# Schultz (1987), Table 2.1: the outlet at NTU 5, 10 and 20.
INLETS = {"t_process_in": 30.0, "w_process_in": 0.014, "t_regen_in": 80.0, "w_regen_in": 0.0125}
MATRIX = {"material": "silica-gel-dubinin", "c_matrix": 1500.0, "gamma_process": 0.2, "gamma_regen": 0.2}
T_OUT, W_OUT = np.array([57.048, 60.927, 63.134]), np.array([6.865, 5.603, 4.930])
WHEEL = Wheel(**MATRIX, ntu_process=10.0, ntu_regen=10.0)


def first_curves(figure):
    return [ax.lines[0].get_xydata().T for ax in figure.axes]


def test_the_profile_averages_to_the_published_outlet():
    (angle, t), (_, w) = first_curves(plots.wheel_profile(WHEEL, **INLETS))
    assert (angle[0], angle[-1]) == (0.0, 180.0)
    assert np.trapezoid(t, angle) / 180.0 == pytest.approx(T_OUT[1], abs=0.1)
    assert np.trapezoid(w, angle) / 180.0 == pytest.approx(W_OUT[1], abs=0.02)


def test_effectiveness_is_the_published_change_over_the_ideal_one():
    (ntu, of_t), (_, of_w) = first_curves(plots.wheel_effectiveness(WHEEL, [20, 5, 10], **INLETS))
    ideal = IdealWheel(**MATRIX)(**INLETS)
    assert list(ntu) == [5, 10, 20]
    assert 30.0 + of_t * (ideal.t_process_out - 30.0) == pytest.approx(T_OUT, abs=0.1)
    assert 14.0 + of_w * (1e3 * ideal.w_process_out - 14.0) == pytest.approx(W_OUT, abs=0.02)


def test_a_wheel_given_by_geometry_has_a_curve_for_each_value_of_a_list():
    figure = plots.wheel_effectiveness(Wheel.from_preset("seri-microbead"), [2, 8, 30], t_regen_in=[60, 80])
    assert [line.get_label() for line in figure.axes[1].lines] == ["t_regen_in = 60", "t_regen_in = 80"]
    for line in figure.axes[1].lines:
        assert (np.diff(line.get_ydata()) > 0.0).all() and 0.9 < line.get_ydata()[-1] < 1.02


def test_the_speed_chart_passes_through_the_rated_point():
    (speed, t), (_, w) = first_curves(plots.wheel_speed(WHEEL, **INLETS))
    assert np.interp(WHEEL.speed_rated, speed, t) == pytest.approx(T_OUT[1], abs=0.1)
    assert 0 < w.argmin() < len(w) - 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plots.wheel_profile(IdealWheel()), "does not resolve the angle"),
        (lambda: plots.wheel_profile(WHEEL, speed_rph=0.0), "stopped"),
        (lambda: plots.wheel_effectiveness(WHEEL, speed_rph=0.0), "stopped"),
        (lambda: plots.wheel_effectiveness(WHEEL, t_regen_in=30.0), "no effectiveness"),
        (lambda: plots.wheel_effectiveness(WHEEL, [0, 1]), "ntu must be"),
        (lambda: plots.wheel_effectiveness(WHEEL, lewis=[1, 2], t_regen_in=[60, 70]), "only one input"),
        (lambda: plots.wheel_speed(WHEEL, t_regn_in=60.0), "'t_regen_in'"),
    ],
)
def test_what_cannot_be_drawn_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
