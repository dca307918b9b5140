import io
import json

import numpy as np
import pandas as pd
import pytest

from desicool.components import Wheel

OUTLETS = ["t_process_out", "w_process_out", "t_regen_out", "w_regen_out"]
KNOWN = ("--material", "type3", "--set", "m_rated=1", "--set", "lewis=1")


@pytest.fixture(scope="module")
def points():
    """Tests of the cromer wheel: 6.18 kg, 2200 J/(kg K), NTU 3.12."""
    inlets = {"t_process_in": 12.0, "w_process_in": 0.008, "t_regen_in": 26.0, "w_regen_in": 0.01}
    flows, speeds = np.array([1.0, 0.7, 1.3, 1.0, 0.8, 1.2]), np.geomspace(4.0, 60.0, 6)
    outlets = Wheel.from_preset("cromer")(**inlets, m_process_in=flows, m_regen_in=flows, speed_rph=speeds)
    measured = {name.replace("out", "measured"): outlets[name] for name in OUTLETS}
    columns = {"m_process": flows, "m_regen": flows, "speed_rph": speeds, "pressure": 101325}
    return pd.DataFrame({**inlets, **columns, **measured})


@pytest.fixture
def fit(cli, tmp_path):
    def run(table, *options, **saving):
        table.to_csv(tmp_path / "tests.csv", index=False, **saving)
        return cli("fit", tmp_path / "tests.csv", *options)

    return run


def test_the_preset_file_reproduces_the_points(cli, fit, points, tmp_path):
    result = fit(points, *KNOWN, "--out", tmp_path / "mine.toml")
    assert result.status == 0 and "warning" not in result.err and "sector of 180 degrees" in result.out
    mass = next(line for line in result.out.splitlines() if line.startswith("desiccant_mass"))
    assert float(mass.split()[1]) == pytest.approx(6.18, rel=0.02)
    again = pd.read_csv(
        io.StringIO(cli("wheel", tmp_path / "tests.csv", "--preset", tmp_path / "mine.toml").out)
    )
    assert again.t_process_out.to_numpy() == pytest.approx(points.t_process_measured, abs=0.01)
    assert again.w_process_out.to_numpy() == pytest.approx(points.w_process_measured, abs=5e-6)


def test_a_catalogue_in_its_own_units_with_gaps(fit, points):
    catalogue = points.iloc[:, :8].assign(
        **{"Process outlet temperature (°F)": points.t_process_measured * 1.8 + 32},
        **{"Process outlet humidity ratio (gr/lb)": points.w_process_measured * 7000},
    )
    catalogue.iloc[2, -1] = np.nan
    found = json.loads(fit(catalogue, *KNOWN, "--json", sep=";", decimal=",", encoding="utf-16").out)
    truth = {"desiccant_mass": 6.18, "c_matrix": 2200, "ntu_process": 3.12}
    assert found["values"] == pytest.approx(truth, rel=0.03)
    assert found["residuals"].keys() == {"t_process_out", "w_process_out"}
    assert found["residuals"]["w_process_out"][2] is None


def test_the_preset_file_carries_the_users_isotherm(fit, points, tmp_path):
    rows = "".join(f"{rh},{0.3 * rh / (4.5 - 3.5 * rh)},2440\n" for rh in np.arange(1, 21) / 20)
    (tmp_path / "mine.csv").write_text("rh,loading,heat (kJ/kg)\n" + rows)
    options = ("--isotherm", tmp_path / "mine.csv", *KNOWN[2:], "--json", "--out", tmp_path / "mine.toml")
    assert json.loads(fit(points, *options).out)["values"]["desiccant_mass"] == pytest.approx(6.18, rel=0.03)
    assert Wheel.from_preset(tmp_path / "mine.toml").isotherm_loading[-1] == pytest.approx(0.3)


def test_warnings_go_to_standard_error(fit, points):
    leaky = points.iloc[:2].copy()
    leaky.loc[1, "w_regen_measured"] += 0.003
    result = fit(leaky, "--material", "type3")
    assert result.status == 0 and "warning" not in result.out
    assert "water balance does not close in row 2" in result.err and "cannot fix" in result.err


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda p: p.iloc[:, :8], (), "no column 't_process_measured' or 't_process_out'"),
        (lambda p: p.drop(columns="speed_rph"), (), "give --set speed_rph=VALUE"),
        (lambda p: p.assign(w_regen_measured=0.05), (), "row 1 (line 2), column 'w_regen_measured'"),
        (lambda p: p.assign(t_regen_measured=-999), (), "row 1 (line 2), column 't_regen_measured'"),
        (lambda p: p.assign(m_regen=-p.m_regen), (), "row 1 (line 2), column 'm_regen'"),
        (lambda p: p, ("--material", "type-3"), "nearest valid name is 'type3'"),
        (lambda p: p, ("--vary", "mass"), "cannot vary an unknown parameter 'mass'"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(fit, points, tmp_path, change, options, message):
    result = fit(change(points), *options, "--out", tmp_path / "mine.toml")
    assert (result.status, result.out) == (2, "") and message in result.err
    assert not (tmp_path / "mine.toml").exists()


def test_the_points_are_not_overwritten(fit, points, tmp_path):
    result = fit(points, "--out", tmp_path / "tests.csv")
    assert result.status == 2 and "would replace an input file" in result.err
