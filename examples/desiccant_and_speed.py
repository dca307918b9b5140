"""Which desiccant and which wheel speed suit DEC?

    python examples/desiccant_and_speed.py [WEATHER_FILE] [--fan constant]

The zone is the default restaurant. Under a constant-volume fan the wheel's drying matters more.
Only the isotherm and the heat of sorption change with the material: each wheel has the mass, the
transfer coefficients, the pressure drop and the drive power of the ``cromer`` preset.

A fast wheel carries heat round the coil, as a heat pipe does, and so saves reheat even if it moves no water.
A wheel that works as a desiccant shows it by letting the coil run at a higher dew point.
"""

import argparse
import sys

import pandas as pd

from desicool.systems import sweep

MATERIALS = ["type3", "silica-gel-dubinin", "polymer-ps1", "aqsoa-z01", "aqsoa-z02", "aqsoa-z05"]
SPEEDS = [6, 12, 24, 48, 96, 192]  # revolutions per hour
LEAST_RISE = 0.5  # K in the coil's dew point over that with a heat pipe, for a wheel to count as drying
COMFORT_ALLOWANCE = 0.01  # share of the hours by which unmet hours may exceed the heat pipe's


def show(title: str, wheels: pd.DataFrame, column: str) -> None:
    grid = wheels.pivot(index="material", columns="speed", values=column).loc[MATERIALS]
    text = grid.rename(columns="{:g}".format).to_string(float_format="{:.1f}".format, na_rep="-")
    print(f"{title}\n{text}\n")


def show_best(title: str, wheels: pd.DataFrame) -> None:
    best = wheels.dropna(subset="saving").sort_values("saving", ascending=False).drop_duplicates("material")
    print(title if len(best) else f"{title} none")
    for case in best.itertuples():
        edge = " (the end of the range tried)" if case.speed in (SPEEDS[0], SPEEDS[-1]) else ""
        print(f"  {case.material} at {case.speed:g} rev/h{edge} saves {case.saving:+.1f}%")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("weather", nargs="?", default="miami", help="a weather file (default: miami)")
    parser.add_argument("--fan", choices=["variable", "constant"], default="variable", help="the supply fan")
    arguments = parser.parse_args()
    table = sweep(
        ["dec", "heat-pipe"],
        arguments.weather,
        {"wheel.material": MATERIALS, "wheel.speed_rph": SPEEDS},
        settings={"fan.kind": arguments.fan},
        progress=lambda done, total: print(f"{done} of {total}", end="\r", file=sys.stderr),
    ).rename(columns={"wheel.material": "material", "wheel.speed_rph": "speed"})
    table["unmet"] = table[["unmet_temperature_hours", "unmet_humidity_hours"]].max(axis=1)
    wheels, pipe = table[table.system == "dec"], table[table.system == "heat-pipe"].iloc[0]
    if pipe.status != "ok":
        raise SystemExit(f"The heat pipe, which is the yardstick, did not run: {pipe.message}")

    # A case that saves energy by failing hours or by missing its set points is no candidate.
    fair = (wheels.status == "ok") & (wheels.unmet <= pipe.unmet + COMFORT_ALLOWANCE * pipe.hours)
    wheels = wheels.assign(
        saving=100 * (1 - wheels.source_energy_kwh / pipe.source_energy_kwh).where(fair),
        rise=(wheels.mean_apparatus_dew_point - pipe.mean_apparatus_dew_point).where(fair),
    )
    print(f"{pipe.site}. Speeds are in rev/h; a dash is a case with failed hours or less comfort.\n")
    show("Source energy saved against the heat pipe, %", wheels, "saving")
    show("Rise in the coil's mean dew point, K", wheels, "rise")
    drying, saves = wheels.rise >= LEAST_RISE, wheels.saving > 0
    show_best("Wheels that save energy as a desiccant, best first:", wheels[drying & saves])
    show_best("Wheels that save energy as a heat wheel instead:", wheels[~drying & saves])


if __name__ == "__main__":
    main()
