"""What every weather format is read into, before it is checked."""

from dataclasses import dataclass

from desicool.tables.dates import Stamps
from desicool.tables.table import Table

_LIMITS = {
    "latitude": (-90.0, 90.0),
    "longitude": (-180.0, 360.0),
    "altitude": (-500.0, 6000.0),
    "time_zone": (-12.0, 14.0),
}


@dataclass(frozen=True)
class Station:
    name: str = ""
    latitude: float | None = None
    longitude: float | None = None
    altitude: float | None = None
    time_zone: float | None = None


@dataclass(frozen=True)
class Source:
    """A table with some of t, dew_point, rh, w, wet_bulb, pressure, ghi, dni and dhi; its times; its site.

    A ``standard`` format fixes its own units, and has no daylight saving.
    """

    table: Table
    stamps: Stamps | None
    station: Station
    standard: bool = True


def checked_station(table: Table, name: str, **facts: float | None) -> Station:
    """A station without the facts that cannot be true."""
    for fact, value in facts.items():
        low, high = _LIMITS[fact]
        if value is not None and not low <= value <= high:
            table.notes.append(f"The {fact.replace('_', ' ')} of {value:g} is impossible, and was not used.")
            facts[fact] = None
    if (longitude := facts.get("longitude")) is not None and longitude > 180.0:
        facts["longitude"] = longitude - 360.0
    return Station(" ".join(name.split())[:200], **facts)
