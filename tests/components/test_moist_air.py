import numpy as np
import psychrolib
import pytest

from desicool.components import AirProperties, moist_air

psychrolib.SetUnitSystem(psychrolib.SI)
STATES = [
    (t, rh, pressure)
    for t in (-40.0, -12.3, -0.5, 0.01, 4.0, 24.0, 46.1, 65.0)
    for rh in (0.03, 0.5, 1.0)
    for pressure in (65000.0, 101325.0)
]


def test_saturation_pressure_matches_psychrolib_over_ice_and_water():
    t = np.linspace(-90.0, 200.0, 2903)
    expected = [psychrolib.GetSatVapPres(value) for value in t]
    assert moist_air.saturation_pressure(t) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("t", "rh", "pressure"), STATES)
def test_properties_match_psychrolib(t, rh, pressure):
    w = psychrolib.GetHumRatioFromRelHum(t, rh, pressure)
    assert moist_air.humidity_ratio(t, rh, pressure=pressure) == pytest.approx(w, rel=1e-8)
    assert moist_air.relative_humidity(t, w, pressure) == pytest.approx(rh, rel=1e-8)
    assert moist_air.enthalpy(t, w) == pytest.approx(psychrolib.GetMoistAirEnthalpy(t, w), abs=1e-6)
    assert moist_air.specific_volume(t, w, pressure) == pytest.approx(
        psychrolib.GetMoistAirVolume(t, w, pressure), rel=1e-6
    )
    dew_point = moist_air.dew_point(w, pressure)
    assert dew_point == pytest.approx(psychrolib.GetTDewPointFromHumRatio(t, w, pressure), abs=1e-3)
    wet_bulb = moist_air.wet_bulb(t, w, pressure)
    assert wet_bulb == pytest.approx(psychrolib.GetTWetBulbFromHumRatio(t, w, pressure), abs=2e-3)
    assert moist_air.humidity_ratio(dew_point=dew_point, pressure=pressure) == pytest.approx(w, rel=1e-7)
    assert moist_air.humidity_ratio(t, wet_bulb=min(wet_bulb, t), pressure=pressure) == pytest.approx(
        w, rel=1e-5
    )


def test_wet_bulb_of_air_above_the_boiling_point_satisfies_the_handbook_equation():
    wet_bulb = moist_air.wet_bulb(150.0, 0.1)
    assert psychrolib.GetHumRatioFromTWetBulb(150.0, wet_bulb, 101325.0) == pytest.approx(0.1, rel=1e-6)


def test_standard_atmosphere():
    assert moist_air.pressure_at_altitude(1650.0) == pytest.approx(psychrolib.GetStandardAtmPressure(1650.0))


def test_the_component_gives_the_same_properties():
    out = AirProperties()(t_air=[30.0, -5.0], w_air=[0.014, 0.001], pressure=83000.0)
    assert out.t_wet_bulb == pytest.approx(moist_air.wet_bulb([30.0, -5.0], [0.014, 0.001], 83000.0))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: moist_air.humidity_ratio(24.0, 50.0), "rh is 50, outside 0 to 1"),
        (lambda: moist_air.humidity_ratio(24.0), "only one"),
        (lambda: moist_air.humidity_ratio(20.0, dew_point=22.0), "dew_point is above the dry bulb"),
        (lambda: moist_air.humidity_ratio(120.0, 0.9), "above the total pressure"),
        (lambda: moist_air.wet_bulb([30.0, 10.0], 0.014), r"w\[1\] is 0.014 kg/kg, above saturation"),
        (lambda: moist_air.dew_point(0.01, 1013.0), "pressure is 1013"),
        (lambda: moist_air.enthalpy(float("nan"), 0.01), "t is nan"),
    ],
)
def test_impossible_air_is_refused_by_name(call, message):
    with pytest.raises(ValueError, match=message):
        call()
