"""Reading weather by path or by name."""

import dataclasses
import importlib.util
import os
from pathlib import Path

import numpy as np

from desicool.components.core.errors import InputError, unknown
from desicool.tables.text import FilePath, open_text
from desicool.tables.timeline import MAX_GAP_HOURS, Timeline, lay_out
from desicool.weather import air, sunshine
from desicool.weather.formats import read_standard
from desicool.weather.plain import read_plain
from desicool.weather.record import Weather
from desicool.weather.series import Readings, read_column
from desicool.weather.source import Source, Station
from desicool.weather.sun import sun_position

# The typical years in pvlib's package data: TMY2 for Miami, TMY3 for the others.
_BUILT_IN = {"miami": "12839.tm2", "greensboro": "723170TYA.CSV", "sand-point": "703165TY.csv"}
_FAR_FROM_GREENWICH = 25.0  # degrees of longitude beyond which no site keeps UTC


def weather_names() -> list[str]:
    """The names of the typical years that need no file."""
    return list(_BUILT_IN)


def _locate(source: FilePath) -> tuple[FilePath, str]:
    """The file to read, and what names it from any folder."""
    name = os.fspath(source)
    if isinstance(source, str) and name.lower() in _BUILT_IN:
        pvlib = importlib.util.find_spec("pvlib")  # finds its folder without the second that an import takes
        if pvlib is None or pvlib.origin is None:
            raise InputError(f"the weather {name!r} comes with pvlib, which is not installed")
        return Path(pvlib.origin).parent / "data" / _BUILT_IN[name.lower()], name.lower()
    if name.replace("-", "").replace(" ", "").isalnum() and not os.path.lexists(name):
        raise InputError(
            f"there is no file {name!r}, and it is an {unknown('weather name', name, _BUILT_IN)}"
        )
    return source, str(Path(name).absolute())


def _on_local_time(source: Source, line: Timeline) -> tuple[Station, Timeline]:
    """Settle the time zone, and move times that are in another zone to it."""
    station, notes = source.station, source.table.notes
    clock = line.time_zone if line.time_zone is not None else station.time_zone
    zone = station.time_zone if station.time_zone is not None else clock
    far = station.longitude is not None and abs(station.longitude) > _FAR_FROM_GREENWICH
    if station.longitude is not None and (zone is None or (zone == 0 and far)):
        zone = float(round(station.longitude / 15.0))
        notes.append(f"The local time zone is not given; UTC{zone:+g} was taken from the longitude.")
    if clock is not None and zone is not None and clock != zone:
        notes.append(f"The times were moved from UTC{clock:+g} to UTC{zone:+g}.")
        line = dataclasses.replace(line, start=line.start + np.timedelta64(round(3600 * (zone - clock)), "s"))
    elif line.time_zone == 0 and station.time_zone is None and station.longitude is None:
        notes.append(
            "The times are in UTC, which was taken as local; if not, add 'time zone: -5' or the "
            "like above the header."
        )
    return dataclasses.replace(station, time_zone=None if zone is None else float(zone)), line


def read_weather(source: FilePath = "miami") -> Weather:
    """Read an EPW, TMY3, TMY2 or plain CSV file, told apart by content, or one of ``weather_names()``.

    Short gaps and small faults are repaired and listed in ``repairs``; anything worse is an ``InputError``.
    """
    path, again = _locate(source)
    file = open_text(path)
    read = read_standard(file) or read_plain(file)
    table = read.table
    table.column("t")
    if not any(name in table for name in air.MEASURES):
        raise table.missing("rh", "dew_point", "w", "wet_bulb")
    names = [name for name in ("t", *air.MEASURES, "pressure", *sunshine.PARTS) if name in table]
    columns = {name: read_column(table, name) for name in names}
    line = lay_out(table, read.stamps, list(columns.values()), MAX_GAP_HOURS, read.standard)
    station, line = _on_local_time(read, line)

    readings, time = Readings(table, line, columns), line.time
    t = readings.filled(readings["t"], "t", "dry bulb")
    pressure = air.site_pressure(readings, station.altitude)
    w = air.humidity_ratio(readings, t, pressure)
    zenith, azimuth = sun_position(time, line.step, station.latitude, station.longitude, station.time_zone)
    sun = sunshine.irradiance(readings, time, zenith, None not in (station.latitude, station.longitude))
    return Weather(
        **{**dataclasses.asdict(station), "name": station.name or Path(path).stem},
        source=again,
        sha256=file.sha256,
        step=float(line.step),
        time=time,
        t=t,
        w=w,
        pressure=pressure,
        ghi=sun["ghi"],
        dni=sun["dni"],
        dhi=sun["dhi"],
        sun_zenith=zenith,
        sun_azimuth=azimuth,
        repairs=tuple(dict.fromkeys(table.notes)),
    )
