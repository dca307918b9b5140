"""At what latent share, and in which climates, does DEC use less source energy than a heat pipe?

    python examples/dec_against_heat_pipe.py [WEATHER_FILE ...]

Moisture is added to the default zone step by step, and the equipment is sized again each time. The latent
share is that of the cooling which the zone receives over the year, so it leaves out the ventilation load.
"""

import argparse
import sys

import pandas as pd

from desicool.systems import sweep

CLIMATES = ["miami", "greensboro", "sand-point"]
LATENT_GAINS = [0, 2500, 5000, 10000, 20000]  # W
REHEAT = {"gas": "gas", "condenser": "condenser heat, with gas as backup"}
COMFORT_ALLOWANCE = 0.01  # share of the hours by which the two systems' unmet hours may differ


def pair_up(table: pd.DataFrame) -> pd.DataFrame:
    """DEC's saving at each latent gain; it is missing where the two did not do the same job."""
    dec, pipe = (table[table.system == name].set_index("zone.latent_gain") for name in ("dec", "heat-pipe"))
    unmet = ["unmet_temperature_hours", "unmet_humidity_hours"]
    alike = (dec[unmet] - pipe[unmet]).abs().max(axis=1) <= COMFORT_ALLOWANCE * dec.hours
    fair = alike & (dec.status == "ok") & (pipe.status == "ok")
    columns = {
        "latent share %": 100 * dec.latent_kwh / (dec.latent_kwh + dec.sensible_kwh),
        "dec MWh": dec.source_energy_kwh / 1e3,
        "heat-pipe MWh": pipe.source_energy_kwh / 1e3,
        "dec saves %": (100 * (1 - dec.source_energy_kwh / pipe.source_energy_kwh)).where(fair),
    }
    return pd.DataFrame(columns).where(dec.sensible_kwh > 0)  # a zone that is mostly heated has no share


def answer(pairs: pd.DataFrame) -> str:
    pairs = pairs.dropna()
    if pairs.empty:
        return "no answer: hours failed, the comfort differs, or the zone is mostly heated"
    share, saving = pairs["latent share %"].to_numpy(), pairs["dec saves %"].to_numpy()
    crossings = [
        f"{'DEC' if after > 0 else 'the heat pipe'} wins above a latent share of"
        f" about {low + (high - low) * before / (before - after):.0f}%"
        for low, high, before, after in zip(share, share[1:], saving, saving[1:], strict=False)
        if (before > 0) != (after > 0)
    ]
    winner = "DEC" if saving[0] > 0 else "the heat pipe"
    always = f"{winner} wins at every latent share tried, {share[0]:.0f}% to {share[-1]:.0f}%"
    return f"{', then '.join(crossings) or always}; DEC saves {saving.min():+.1f}% to {saving.max():+.1f}%"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("weather", nargs="*", help="more weather files")
    table = sweep(
        ["dec", "heat-pipe"],
        CLIMATES + parser.parse_args().weather,
        {"heater.source": list(REHEAT), "zone.latent_gain": LATENT_GAINS},
        progress=lambda done, total: print(f"{done} of {total}", end="\r", file=sys.stderr),
    )
    answers = []
    for source, words in REHEAT.items():
        answers.append(f"With reheat from {words}:")
        for weather, cases in table[table["heater.source"] == source].groupby("weather", sort=False):
            pairs = pair_up(cases)
            print(f"{weather}, reheat from {words}\n{pairs.round(1).reset_index().to_string(index=False)}\n")
            answers.append(f"  {weather}: {answer(pairs)}")
    print("\n".join(answers))


if __name__ == "__main__":
    main()
