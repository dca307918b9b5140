"""Which desiccant and which wheel speed suit DEC?

    python examples/desiccant_and_speed.py [WEATHER_FILE]

The zone is the default one with 10 kW more of latent gain, where the wheel's drying matters. Only the
isotherm and the heat of sorption change with the material: each wheel has the mass, the transfer
coefficients, the pressure drop and the drive power of the ``cromer`` preset. A fast wheel also carries heat
round the coil, as a heat pipe does, so it can save energy with a desiccant that moves hardly any water.
"""

import argparse
import sys

from desicool.systems import sweep

MATERIALS = ["type3", "silica-gel-dubinin", "polymer-ps1", "aqsoa-z01", "aqsoa-z02", "aqsoa-z05"]
SPEEDS = [6, 12, 24, 48, 96, 192]  # revolutions per hour
CLOSE = 0.005  # a difference in energy that the wheel model cannot resolve
COMFORT_ALLOWANCE = 0.01  # share of the hours by which unmet hours may exceed the fewest


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("weather", nargs="?", default="miami", help="a weather file (default: miami)")
    table = sweep(
        ["dec", "heat-pipe"],
        parser.parse_args().weather,
        {"wheel.material": MATERIALS, "wheel.speed_rph": SPEEDS},
        settings={"zone.latent_gain": 10000},
        progress=lambda done, total: print(f"{done} of {total}", end="\r", file=sys.stderr),
    ).rename(columns={"wheel.material": "material", "wheel.speed_rph": "speed"})

    # A case that saves energy by failing hours or by missing its set points is no candidate.
    unmet = table[["unmet_temperature_hours", "unmet_humidity_hours"]].max(axis=1).where(table.status == "ok")
    table["energy"] = (table.source_energy_kwh / 1e3).where(
        unmet <= unmet.min() + COMFORT_ALLOWANCE * table.hours
    )
    wheels, heat_pipe = table[table.system == "dec"], table[table.system == "heat-pipe"].energy.iloc[0]
    grid = wheels.pivot(index="material", columns="speed", values="energy").loc[MATERIALS]
    print(f"Source energy in MWh, {table.site[0]}, by revolutions per hour (-: failed or less comfortable)")
    print(grid.rename(columns="{:g}".format).to_string(float_format="{:.1f}".format, na_rep="-"), end="\n\n")

    ranked = wheels.dropna(subset="energy").sort_values("energy")
    if ranked.empty:
        raise SystemExit("No wheel held the set points as well as the heat pipe.")
    best = ranked.iloc[0]
    print(f"Best: {best.material} at {best.speed:g} rev/h, {best.energy:.1f} MWh.")
    if heat_pipe > 0:
        change = best.energy / heat_pipe - 1
        print(f"That is {abs(change):.1%} {'more' if change > 0 else 'less'} than the heat pipe.")
    close = ranked[ranked.energy <= (1 + CLOSE) * best.energy][1:]
    if len(close):
        print(
            f"Within {CLOSE:.1%} of it:",
            ", ".join(f"{c.material} at {c.speed:g}" for c in close.itertuples()),
        )
    for case in ranked.drop_duplicates("material").itertuples():
        edge = " (the end of the range tried)" if case.speed in (SPEEDS[0], SPEEDS[-1]) else ""
        print(f"  {case.material}: best at {case.speed:g} rev/h{edge}, {case.energy / best.energy - 1:+.1%}")


if __name__ == "__main__":
    main()
