"""The sun's position, by the Astronomical Almanac's low-precision formulae (0.01° from 1950 to 2050).

pvlib's own routine serves as the check in the tests; importing it takes longer than a year's run.
"""

import numpy as np

_J2000 = np.datetime64("2000-01-01T12:00:00")


def sun_position(
    start: np.ndarray, step: float, latitude: float | None, longitude: float | None, time_zone: float | None
) -> tuple[np.ndarray, np.ndarray]:
    """True zenith, and azimuth clockwise from north, in degrees, half a ``step`` after each ``start``.

    With no site the sun is put straight below, where it shines on nothing.
    """
    if latitude is None or longitude is None or time_zone is None:
        return np.full(len(start), 180.0), np.zeros(len(start))
    days = ((start - _J2000) / np.timedelta64(1, "s") + step / 2.0 - 3600.0 * time_zone) / 86400.0
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic = np.radians(280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.439 - 4e-7 * days)
    right_ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic), np.cos(ecliptic))
    declination = np.arcsin(np.sin(obliquity) * np.sin(ecliptic))
    hour_angle = np.radians(280.46061837 + 360.98564736629 * days + longitude) - right_ascension

    site, along = np.radians(latitude), np.cos(declination) * np.cos(hour_angle)
    up = np.sin(site) * np.sin(declination) + np.cos(site) * along
    north = np.cos(site) * np.sin(declination) - np.sin(site) * along
    east = -np.cos(declination) * np.sin(hour_angle)
    return np.degrees(np.arccos(np.clip(up, -1.0, 1.0))), np.degrees(np.arctan2(east, north)) % 360.0
