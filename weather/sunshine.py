"""Global, direct and diffuse irradiance from whatever a weather file has of them."""

import numpy as np

from desicool.weather.series import Readings

PARTS = {"ghi": "global irradiance", "dni": "direct irradiance", "dhi": "diffuse irradiance"}
_LOW_SUN = 0.065  # cosine of the zenith under which the direct beam cannot be found by division
_SOLAR_CONSTANT = 1367.0


def _check_clock(readings: Readings, ghi: np.ndarray, zenith: np.ndarray) -> None:
    # The sun moves 15° an hour, so it may be up for part of a record whose middle is dark.
    dark = zenith > 92.0 + 7.5 * readings.line.step / 3600.0
    if ghi[dark].sum() > 0.02 * ghi.sum() > 0.0:
        readings.note(
            f"{ghi[dark].sum() / ghi.sum():.0%} of the sunshine comes at night: check the times, "
            "the time zone "
            "and the sign of the longitude (east is positive). Nothing was changed."
        )


def _complete(parts: dict[str, np.ndarray], zenith: np.ndarray, time: np.ndarray) -> dict[str, np.ndarray]:
    """Each part from the other two; from the global alone by the correlation of Erbs, Klein and Duffie."""
    ghi, dni, dhi = parts.values()
    height = np.maximum(np.cos(np.radians(zenith)), 0.0)
    beam = np.where(height > _LOW_SUN, (ghi - dhi) / np.maximum(height, _LOW_SUN), 0.0 * (ghi - dhi))
    found = {"ghi": dhi + dni * height, "dni": beam.clip(0.0, _SOLAR_CONSTANT), "dhi": ghi - dni * height}
    if (alone := ~np.isnan(ghi) & np.isnan(dni) & np.isnan(dhi)).any():
        from pvlib.irradiance import erbs

        day = (time.astype("datetime64[D]") - time.astype("datetime64[Y]")).astype(int) + 1
        split = erbs(ghi[alone], zenith[alone], day[alone])
        found["dni"][alone], found["dhi"][alone] = split["dni"], split["dhi"]
    return {name: np.maximum(values, 0.0) for name, values in found.items()}


def irradiance(
    readings: Readings, time: np.ndarray, zenith: np.ndarray, has_site: bool
) -> dict[str, np.ndarray]:
    """``ghi``, ``dni`` and ``dhi`` in W/m², all zero if the file has no sunshine or no site."""
    none = {name: np.zeros(len(time)) for name in PARTS}
    if not (readings.has("ghi") or (readings.has("dni") and readings.has("dhi"))):
        readings.note("There is no usable solar radiation, so there is no sun.")
        return none
    if not has_site:
        readings.note(
            "The site is not given, so there is no sun; add lines such as 'latitude: 25.8', "
            "'longitude: -80.3' "
            "and 'time zone: -5' above the header."
        )
        return none
    parts = {name: np.maximum(readings[name], 0.0) for name in PARTS}
    for name, values in parts.items():
        if (unlit := np.isnan(values) & (zenith > 90.0)).any() and readings.has(name):
            readings.note(
                f"The {PARTS[name]} was missing at night in {readings.where(unlit, name)}; zero was used."
            )
        values[unlit] = 0.0

    def derive(names: list[str]) -> None:
        if not any(np.isnan(parts[name]).any() for name in names):
            return
        found = _complete(parts, zenith, time)
        for name in names:
            if (taken := np.isnan(parts[name]) & ~np.isnan(found[name])).any():
                readings.note(
                    f"The {PARTS[name]} was worked out from the rest in {readings.where(taken, name)}."
                )
                parts[name][taken] = found[name][taken]

    # A gap in everything is bridged in the columns that the file has, and the others then follow.
    derive(["ghi"])
    given = "ghi" if "ghi" in readings.table else "dni"
    parts["ghi"] = readings.filled(parts["ghi"], given, PARTS["ghi"])
    derive(["dni", "dhi"])
    _check_clock(readings, parts["ghi"], zenith)
    return parts
