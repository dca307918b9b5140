import numpy as np
import psychrolib
import pytest

from desicool.components import moist_air
from desicool.components.core.errors import InputError


def changed(frame, rows, **values):
    frame = frame.copy()
    for name, value in values.items():
        frame.iloc[rows, frame.columns.get_loc(name)] = value
    return frame


def test_a_short_gap_is_filled_and_reported(records, epw):
    frame = records()
    codes = {
        "t": 99.9,
        "dew_point": 99.9,
        "rh": 999,
        "pressure": 999999,
        "ghi": 9999,
        "dni": 9999,
        "dhi": 9999,
    }
    weather, clean = epw(changed(frame, slice(10, 13), **codes)), epw(frame)
    for name in ("t", "w", "pressure", "ghi"):
        values = getattr(clean, name)
        assert getattr(weather, name)[9:14] == pytest.approx(np.linspace(values[9], values[13], 5))
    assert weather.dni.max() < 1000 and weather.dhi.max() < 600
    assert "dry bulb was missing or impossible in 3 records (first on line 19: '99.9')" in weather.repairs[0]


def test_absent_rows_are_filled_and_reported(records, epw):
    frame = records()
    weather = epw(frame.drop(frame.index[20:22]))
    assert weather.hours == 96 and weather.t[20] == pytest.approx(
        (2 * frame.t.iloc[19] + frame.t.iloc[22]) / 3
    )
    assert "a row is absent" in weather.repairs[0]


@pytest.mark.parametrize(
    ("codes", "message"),
    [
        ({"t": 99.9}, "line 17.*'99.9' starts 7 hours with the dry bulb missing"),
        ({"dew_point": 99.9, "rh": 999}, "7 hours with the humidity missing"),
        ({"ghi": 9999, "dni": 9999}, "7 hours with the global irradiance missing"),
    ],
)
def test_a_long_gap_is_refused(records, epw, codes, message):
    with pytest.raises(InputError, match=message):
        epw(changed(records(), slice(8, 15), **codes))


@pytest.mark.parametrize("rows", [slice(None), slice(5, 60)])
@pytest.mark.parametrize("missing", [{"rh": 999}, {"dew_point": 99.9}])
def test_either_humidity_does_for_the_other(records, epw, assert_same, rows, missing):
    weather = epw(changed(records(), rows, **missing))
    assert_same(weather, epw(records()), rtol=2e-4)
    assert len(weather.repairs) == 1


def test_dew_points_of_zero_that_only_fill_the_column(records, epw, assert_same):
    assert_same(epw(records().assign(dew_point=0.0)), epw(records()), rtol=2e-4)


def test_a_dew_point_above_the_dry_bulb(records, epw):
    frame = records()
    t = frame.t.iloc[3]
    slightly = epw(changed(frame, 3, dew_point=t + 0.4))
    assert slightly.w[3] == pytest.approx(psychrolib.GetSatHumRatio(t, 101000.0))
    assert "dew point was above the dry bulb in 1 record (first on line 12" in slightly.repairs[0]
    assert epw(changed(frame, 3, dew_point=t + 9)).w[3] == pytest.approx(epw(frame).w[3], rel=2e-4)
    with pytest.raises(InputError, match="two columns swapped"):
        epw(frame.assign(t=frame.dew_point, dew_point=frame.t, rh=999))


def test_below_freezing_a_station_reports_over_water(records, epw):
    # Saturation at -10 °C is 286.5 Pa over supercooled water and 259.9 Pa over ice.
    def vapour(**state):
        weather = epw(records().assign(**state))
        return weather.w[0] * 101000 / (0.621945 + weather.w[0])

    assert vapour(t=-5.0, dew_point=-10.0, rh=68) == pytest.approx(286.5, rel=1e-3)
    assert vapour(t=-10.0, dew_point=99.9, rh=50) == pytest.approx(286.5 / 2, rel=1e-3)
    assert vapour(t=-10.0, dew_point=-10.0, rh=100) == pytest.approx(259.9, rel=1e-3)
    over_ice = 100 * psychrolib.GetRelHumFromTDewPoint(-5.0, -10.0)
    assert vapour(t=-5.0, dew_point=-10.0, rh=over_ice) == pytest.approx(259.9, rel=1e-3)


def test_pressure_in_other_units_missing_or_for_sea_level(records, epw, assert_same):
    frame = records()
    for scale, unit in ((100, "hPa"), (1000, "kPa")):
        weather = epw(frame.assign(pressure=frame.pressure / scale))
        assert_same(weather, epw(frame))
        assert unit in weather.repairs[0]
    standard = psychrolib.GetStandardAtmPressure(1600)
    for pressure in (999999, 0, 101325):
        weather = epw(frame.assign(pressure=pressure), altitude=1600)
        assert weather.pressure == pytest.approx(standard) and "1600 m" in weather.repairs[0]
        assert weather.w == pytest.approx(
            moist_air.humidity_ratio(dew_point=frame.dew_point, pressure=standard)
        )
    assert (epw(changed(frame, slice(5, 60), pressure=999999)).pressure == 101000).all()


def test_a_part_of_the_sunshine_follows_from_the_other_two(records, epw):
    frame = records()
    height = np.cos(np.radians(epw(frame).sun_zenith)).clip(0)
    frame["ghi"] = frame.dhi + frame.dni * height
    for name in ("ghi", "dni", "dhi"):
        weather = epw(frame.assign(**{name: 9999}))
        assert getattr(weather, name) == pytest.approx(frame[name].to_numpy(), abs=1e-9)
    split = epw(frame.assign(dni=9999, dhi=9999))
    assert split.dhi + split.dni * height == pytest.approx(frame.ghi.to_numpy()) and split.dni.max() > 300


def test_sunshine_at_night_is_pointed_out(records, epw_text, saved):
    assert "sign of the longitude" in saved(epw_text(records()).replace("-80.3", "80.3")).repairs[0]
