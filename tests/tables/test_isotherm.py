import numpy as np
import pandas as pd
import pytest

from desicool.components import InputError, RangeWarning, Wheel
from desicool.tables import read_isotherm

RH = np.array([0.005, 0.01, 0.02, *np.arange(1, 20) / 20])
HEATED_AND_DEC = {
    **{"t_process_in": [30, 12], "w_process_in": [0.014, 0.008]},
    **{"t_regen_in": [80, 25], "w_regen_in": [0.0125, 0.0095]},
    **{"gamma_process": [0.2, 0.02], "gamma_regen": [0.2, 0.02]},
}


def aqsoa_z02(rh, t):
    return 0.285 * np.exp(-((-8.3144 * (t + 273.15) * np.log(rh) / 7600) ** 2.9))


def type3(rh, t):
    return 0.30 * rh / (4.5 - 3.5 * rh)


@pytest.fixture
def isotherm(tmp_path):
    def read(columns, **saving):
        pd.DataFrame(columns).to_csv(tmp_path / "gel.csv", index=False, **saving)
        return read_isotherm(tmp_path / "gel.csv")

    return read


@pytest.mark.parametrize(
    ("material", "formula", "temperatures", "more"),
    [
        ("aqsoa-z02", aqsoa_z02, [25], {}),
        ("aqsoa-z02", aqsoa_z02, [50], {}),
        ("aqsoa-z02", aqsoa_z02, [20, 40, 60], {}),
        ("type3", type3, [20, 50], {}),
        ("type3", type3, [40], {"Heat of sorption (kJ/mol)": 43.3}),
    ],
)
@pytest.mark.filterwarnings("error")
def test_points_from_a_formula_give_the_wheel_of_that_formula(
    isotherm, material, formula, temperatures, more
):
    rh, t = (grid.ravel() for grid in np.meshgrid(RH, temperatures))
    mine = Wheel(**isotherm({"rh": rh, "loading": formula(rh, t), "t": t, **more}))(**HEATED_AND_DEC)
    built_in = Wheel(material=material)(**HEATED_AND_DEC)
    assert mine.t_process_out == pytest.approx(built_in.t_process_out, abs=0.1)
    assert mine.w_process_out == pytest.approx(built_in.w_process_out, abs=3e-5)


@pytest.mark.parametrize(
    ("columns", "saving"),
    [
        ({"RH": 100 * RH, "Uptake (g/kg)": 1000 * type3(RH, 25)}, {"sep": "\t", "encoding": "utf-16"}),
        ({"p/p0": RH[::-1], "Water content (wt %)": 100 * type3(RH[::-1], 25)}, {"sep": ";", "decimal": ","}),
        ({"Relative humidity (%)": 100 * RH, "W": type3(RH, 25), "T (°F)": 77}, {"encoding": "latin-1"}),
        ({"rh": [0, *RH, *RH], "loading": type3(np.array([0, *RH, *RH]), 25)}, {}),
    ],
)
def test_each_spelling_gives_the_same_material(isotherm, columns, saving):
    read, clean = isotherm(columns, **saving), isotherm({"rh": RH, "loading": type3(RH, 25)})
    assert read.pop("material") == clean.pop("material") == "custom"
    assert all(read[name] == pytest.approx(clean[name], rel=1e-6, abs=1e-6) for name in clean)


@pytest.mark.parametrize(
    ("rh", "loading", "message"),
    [
        ([0.1, 0.5, 0.9], [5, 20, 35], r"row 1 \(line 2\), column 'loading'.*'loading \(%\)'"),
        ([0.1, 0.5, 0.9], [0.05, -0.2, 0.35], r"row 2 \(line 3\), column 'loading'"),
        ([10, 50, 120], [0.05, 0.2, 0.35], r"row 3 \(line 4\), column 'rh'"),
        ([0.1, 0.3, 0.5, 0.7, 0.9], [0.05, 0.2, 0.3, 0.033, 0.35], "row 4 .*far off a curve"),
        ([0.1, 0.5, 0.9], [0.2, 0.2, 0.2], "does not rise"),
        ([0.0, 0.5, 0.9], [0.0, 0.2, 0.35], "three or more"),
        ([0.01, 0.05, 0.1], [0.05, 0.2, 0.35], "must reach 30%"),
    ],
)
def test_what_is_no_isotherm_is_refused(isotherm, rh, loading, message):
    with pytest.raises(InputError, match=message):
        isotherm({"rh": rh, "loading": loading})


@pytest.mark.parametrize(
    ("rh", "loading", "message"),
    [
        ([0.1, 0.5, 0.9], [0.2, 0.26, 0.28], "a guess below 10%"),
        ([0.05, 0.3, 0.6], [0.03, 0.16, 0.3], "a guess above 60%"),
        ([0.05, 0.5, 0.9, 0.5], [0.03, 0.2, 0.35, 0.26], "miss one rising curve by up to 9%"),
    ],
)
def test_doubtful_points_give_a_wheel_and_a_warning(isotherm, rh, loading, message):
    with pytest.warns(RangeWarning, match=message):
        wheel = Wheel(**isotherm({"rh": rh, "loading": loading}))
    assert wheel().w_process_out < 0.014
