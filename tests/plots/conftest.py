import numpy as np
import pandas as pd
import pytest

from desicool.systems import compare, load_system, simulate


@pytest.fixture(scope="session")
def weather_file(tmp_path_factory):
    """Warm, humid days between 24 and 32 °C, as a logger would write them."""

    def write(start, hours, pressure=101325.0, name="site"):
        time = pd.date_range(start, periods=hours, freq="h", name="time")
        t = 28.0 - 4.0 * np.cos(2.0 * np.pi * (time.hour - 3) / 24.0)
        path = tmp_path_factory.mktemp("weather") / f"{name}.csv"
        pd.DataFrame({"t": t, "w": 0.016, "pressure": pressure}, index=time).to_csv(path)
        return path

    return write


@pytest.fixture(scope="session")
def days(weather_file):
    """The last day of June and the first two of July."""
    return weather_file("2023-06-30", 72)


@pytest.fixture(scope="session")
def results(days):
    return compare(["dec", "heat-pipe", "reheat"], days)


@pytest.fixture(scope="session")
def failing(days):
    """A system whose fan is given an impossible input whenever it is warmer than ``limit`` outdoors."""
    return lambda limit: simulate(
        load_system("conventional", {"fan.runtime": f"1 + max(0, weather.t_outdoor - {limit})"}), days
    )


@pytest.fixture(scope="session")
def oddly_named(weather_file, tmp_path_factory):
    """A user's system and weather, with names that mean something in HTML and to matplotlib."""
    path = tmp_path_factory.mktemp("own") / "_R&amp;D's $1 or $2 空调.toml"
    path.write_text('extends = "heat-pipe"\ndescription = "<b>20 < t</b> </pre> \\u0007"\n', encoding="utf-8")
    return simulate(path, weather_file("2023-06-30", 72, name="A&lt;B"))
