"""Reading weather by path or by name."""

import importlib.util
import os
from pathlib import Path

import numpy as np

from desicool.components import moist_air
from desicool.tables.humidity import saturated
from desicool.tables.text import FilePath, open_text
from desicool.weather.record import Weather
from desicool.weather.sun import sun_position

_BUILT_IN = {"miami": "12839.tm2", "greensboro": "723170TYA.CSV", "sand-point": "703165TY.csv"}


def weather_names() -> list[str]:
    """The names of the typical years that need no file."""
    return list(_BUILT_IN)


def read_weather(source: FilePath = "miami") -> Weather:
    """Read an EPW, TMY3 or TMY2 file, or a built-in year."""
    from pvlib import iotools

    name = os.fspath(source)
    folder = Path(importlib.util.find_spec("pvlib").origin).parent / "data"
    path = folder / _BUILT_IN[name] if name in _BUILT_IN else Path(name).resolve()
    file = open_text(path)
    if file.text.startswith("LOCATION"):
        data, site = iotools.read_epw(path)
        t, dew, pressure, city = data.temp_air, data.temp_dew, data.atmospheric_pressure, site["city"]
    elif "," in file.text[:60]:
        data, site = iotools.read_tmy3(path)
        t, dew, pressure, city = data.temp_air, data.temp_dew, data.pressure * 100, site["Name"]
    else:
        data, site = iotools.read_tmy2(path)
        t, dew, pressure, city = data.DryBulb / 10, data.DewPoint / 10, data.Pressure * 100, site["City"]
    data = data.rename(columns=str.lower)
    t, dew, pressure, *sun = (np.array(a, float) for a in (t, dew, pressure, data.ghi, data.dni, data.dhi))
    w = np.minimum(moist_air.humidity_ratio(dew_point=dew, pressure=pressure), saturated(t, pressure))
    start = np.datetime64("2012" if len(t) == 8784 else "2001", "s")
    time = start + np.arange(len(t)) * np.timedelta64(3600, "s")
    place = site["latitude"], site["longitude"], site["altitude"], float(site["TZ"])
    angles = sun_position(time, 3600.0, place[0], place[1], place[3])
    again = name if name in _BUILT_IN else str(path)
    return Weather(city, again, file.sha256, *place, 3600.0, time, t, w, pressure, *sun, *angles)
