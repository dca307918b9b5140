import numpy as np
import pandas as pd
import psychrolib
import pytest

from desicool.components.core.errors import InputError

SITE = "latitude: 25.8\nlongitude: 80.3 W\ntime zone: -5\nelevation (ft): 16.4\n"


@pytest.fixture
def logger(records, saved):
    frame = records()
    frame["w"] = [psychrolib.GetHumRatioFromTDewPoint(dew, 101325.0) for dew in frame.dew_point]

    def read(columns, title=""):
        table = pd.DataFrame({header: frame.eval(formula) for header, formula in columns.items()})
        return saved(title + table.to_csv())

    read.frame = frame
    return read


@pytest.mark.parametrize(
    "columns",
    [
        {"t": "t", "w": "w"},
        {"t_outdoor": "t", "w_outdoor (g/kg)": "w * 1000"},
        {"Temp, °F (LGR S/N: 1054)": "t * 1.8 + 32", "RH, % (LGR S/N: 1054)": "rh"},
        {"Dry Bulb Temperature": "t", "Relative Humidity": "rh / 100"},
        {"temp_c": "t", "%RH": "rh"},
        {"temperature_2m (°C)": "t", "dew_point_2m (°C)": "dew_point"},
        {"temp_air": "t + 273.15", "temp_dew": "dew_point + 273.15"},
        {"Outdoor air temperature [C]": "t", "Humidity (% RH)": "rh"},
        {"Temperature": "t", "Humidity (g/kg)": "w * 1000"},
        {"TempF": "t * 1.8 + 32", "RH%": "rh"},
        {"AirTC_Avg": "t", "RH": "rh"},
        {"Ch:1 - Temperature (°C)": "t", "Ch:2 - RH (%)": "rh"},
        {"Température (°C)": "t", "Humidité relative (%)": "rh"},
    ],
)
def test_a_logger_file_in_its_own_words_and_units(logger, columns):
    weather = logger(columns)
    assert weather.t == pytest.approx(logger.frame.t.to_numpy())
    assert weather.w == pytest.approx(logger.frame.w.to_numpy(), rel=2e-4)
    assert (weather.time == logger.frame.index.values).all() and weather.latitude is None
    assert not weather.ghi.any() and "no sun" in weather.repairs[-1] and "sea level" in weather.repairs[-2]


def test_wet_bulb(saved):
    weather = saved("t,wet bulb\n30,20\n-2,-4\n")
    assert weather.w == pytest.approx(
        [psychrolib.GetHumRatioFromTWetBulb(*s, 101325) for s in ((30, 20), (-2, -4))]
    )


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"t": "t * 1.8 + 32", "rh": "rh"}, r"too hot for °C; name the unit in the header, as in 't \(°F\)'"),
        ({"t": "t + 15", "rh": "rh * 0 + 90"}, "damper than any on record"),
        ({"t": "t", "w": "w * 1000"}, r"too much for kg/kg.*'w \(g/kg\)'"),
        ({"t": "t", "rh (%)": "rh / 100"}, "if these are fractions"),
        ({"t": "t", "rh": "rh", "pressure (Pa)": "1000 + t"}, "is the unit right"),
        ({"t": "t", "wind": "rh"}, "no column 'rh' or 'dew_point'"),
        ({"temp": "t", "air temperature": "t + 1", "rh": "rh"}, "both mean t"),
    ],
)
def test_what_could_be_misread_is_refused(logger, columns, message):
    with pytest.raises(InputError, match=message):
        logger(columns)


def test_with_its_site_a_table_equals_the_epw(logger, records, epw, assert_same):
    columns = {name: name for name in ("t", "dew_point", "pressure", "ghi", "dni", "dhi")}
    clean = epw(records())
    for title in (
        SITE,
        "Latitude,Longitude,Elevation,utc_offset_seconds,timezone\n25.8,-80.3,5,-18000,EST\n\n",
    ):
        weather = logger(columns, title)
        assert_same(weather, clean)
        assert weather.repairs == () and weather.altitude == pytest.approx(5, abs=0.01)
    unplaced = logger(columns)
    assert not unplaced.ghi.any() and "site is not given" in unplaced.repairs[0]


def test_utc_is_moved_to_local_time(records, saved):
    frame = records()[["t", "rh"]]
    utc = frame.set_axis(frame.index + pd.Timedelta("5h")).to_csv(date_format="%Y-%m-%dT%H:%MZ")
    for title in (SITE, "lat,25.8\nlon,-80.3\n"):
        assert (saved(title + utc).time == frame.index.values).all()
    assert "UTC" in saved(utc).repairs[0]


def test_a_drifting_clock_and_logger_codes(records, saved):
    frame = records(freq="10min")[["t", "rh"]].astype(object)
    frame.index += pd.to_timedelta(np.random.default_rng(1).integers(-4, 5, len(frame)), "s")
    frame.iloc[7, 0], frame.iloc[9, 1], frame.iloc[20, 0] = -99.9, "NAN", 85.0
    weather = saved(frame.to_csv(index_label="time"))
    assert (weather.step, weather.hours, weather.time[0]) == (600, 16, np.datetime64("2019-01-01"))
    assert weather.t.min() > 18 and weather.t.max() < 30 and "2 records" in weather.repairs[0]


@pytest.mark.parametrize(
    ("column", "code"), [("t (°F)", 99.9), ("t (°F)", -99.99), ("t (°F)", -40), ("t (°F)", 0), ("rh", 0)]
)
def test_a_code_that_could_be_a_reading_is_known_by_its_neighbours(saved, column, code):
    frame = pd.DataFrame({"t (°F)": np.linspace(41.0, 50.0, 10), "rh": np.linspace(60.0, 69.0, 10)})
    clean = saved(frame.to_csv(index=False))
    frame.loc[4, column] = code
    weather = saved(frame.to_csv(index=False))
    assert weather.t == pytest.approx(clean.t) and weather.w == pytest.approx(clean.w, rel=2e-3)
    assert any("line 6" in repair for repair in weather.repairs)


@pytest.mark.parametrize("readings", [[97, 99, 99.9, 101], [-35, -40, -42], [3, 0, -2], [50, *[0] * 7, 50]])
def test_such_a_number_among_its_like_is_a_reading(saved, readings):
    weather = saved("t (°F),rh\n" + "".join(f"{reading},30\n" for reading in readings))
    assert weather.t * 1.8 + 32 == pytest.approx(readings, abs=1e-9)


def test_a_pressure_that_does_not_suit_the_altitude_is_pointed_out(saved):
    weather = saved("altitude: 1600\nt,rh,pressure\n20,30,77000\n21,30,77000\n")
    assert (weather.pressure == 77000).all() and "do not suit the altitude of 1600 m" in str(weather.repairs)


def test_a_typical_year_as_pandas_writes_it(records, saved):
    frame = records(periods=8760)[["t", "rh"]]
    years = np.array([1990, 1988, 1985] * 4)[frame.index.month - 1]
    ends = [
        start.replace(year=year) + pd.Timedelta("1h") for start, year in zip(frame.index, years, strict=True)
    ]
    weather = saved(frame.set_axis(ends).to_csv(index_label="time"))
    assert weather.time[0] == np.datetime64("2001-01-01") and (weather.t == frame.t).all()
