import numpy as np
import pandas as pd
import psychrolib
import pytest

from desicool.weather import read_weather

psychrolib.SetUnitSystem(psychrolib.SI)
EPW_HEADER = """LOCATION,Testville,FL,USA,made up,0,25.8,-80.3,-5.0,{altitude}
DESIGN CONDITIONS,0
TYPICAL/EXTREME PERIODS,0
GROUND TEMPERATURES,0
HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0
COMMENTS 1,a "stray quotation mark
COMMENTS 2,
DATA PERIODS,1,1,Data,Sunday, 1/ 1,{last}
"""


@pytest.fixture
def records():
    """Made-up weather in EPW's terms, with its humidity from PsychroLib."""

    def make(start="2019-01-01", periods=96, freq="h"):
        time = pd.date_range(start, periods=periods, freq=freq)
        hours = (time.hour + time.minute / 60).to_numpy()
        t, dew = (
            (24 + 5 * np.sin((hours - 9) * np.pi / 12)).round(1),
            (16 + np.sin(hours * np.pi / 12)).round(1),
        )
        sun = np.maximum(np.sin((hours - 7) * np.pi / 10), 0) * (hours > 7) * (hours < 17)
        states = {
            state: 100 * psychrolib.GetRelHumFromTDewPoint(*state) for state in set(zip(t, dew, strict=True))
        }
        columns = {
            **{"year": time.year, "month": time.month, "day": time.day, "hour": time.hour + 1, "minute": 0},
            **{
                "t": t,
                "dew_point": dew,
                "rh": [round(states[s], 2) for s in zip(t, dew, strict=True)],
                "pressure": 101000.0,
            },
            **{"ghi": (600 * sun).round(), "dni": (700 * sun).round(), "dhi": (150 * sun).round()},
        }
        return pd.DataFrame(columns, index=time.rename("time"))

    return make


@pytest.fixture
def saved(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "weather.txt").write_bytes(text.encode(encoding))
        return read_weather(tmp_path / "weather.txt")

    return read


@pytest.fixture
def epw_text():
    def write(frame, altitude=5, fields=35):
        table = frame.copy()
        table.insert(5, "flags", "?9?9E0")
        for spare in range(3):
            table.insert(10, f"before {spare}", 9999)
        table = table.assign(**{f"after {spare}": 0 for spare in range(fields - 16)})
        header = EPW_HEADER.format(altitude=altitude, last=f"{frame.month.iloc[-1]}/{frame.day.iloc[-1]}")
        return header + table.to_csv(header=False, index=False, lineterminator="\n")

    return write


@pytest.fixture
def epw(saved, epw_text):
    return lambda frame, **options: saved(epw_text(frame, **options))


@pytest.fixture
def assert_same():
    def check(weather, clean, rtol=1e-12):
        assert (weather.time == clean.time).all()
        for name in ("t", "w", "pressure", "ghi", "dni", "dhi", "sun_zenith"):
            np.testing.assert_allclose(getattr(weather, name), getattr(clean, name), rtol=rtol, err_msg=name)

    return check
