"""``desicool weather``: what is read from a weather file, and each repair."""

import argparse
import json
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from desicool.weather import Weather


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="an EPW, TMY3, TMY2 or CSV file, or a built-in name: miami"
    )
    parser.add_argument("--json", action="store_true", help="print JSON in place of text")


def _summary(weather: "Weather") -> dict[str, Any]:
    site = ("name", "latitude", "longitude", "altitude", "time_zone")
    return {
        "source": weather.source,
        "sha256": weather.sha256,
        "station": {fact: getattr(weather, fact) for fact in site},
        "start": str(weather.time[0]),
        "step": weather.step,
        "hours": weather.hours,
        "t_mean": float(weather.t.mean()),
        "t_min": float(weather.t.min()),
        "t_max": float(weather.t.max()),
        "w_mean": float(weather.w.mean()),
        "pressure_mean": float(weather.pressure.mean()),
        "ghi_mean": float(weather.ghi.mean()),
        "repairs": list(weather.repairs),
    }


def _as_text(summary: dict[str, Any]) -> str:
    station = summary["station"]
    forms = {
        "latitude": "latitude {:g}",
        "longitude": "longitude {:g}",
        "altitude": "{:g} m",
        "time_zone": "UTC{:+g}",
    }
    site = [form.format(station[fact]) for fact, form in forms.items() if station[fact] is not None]
    name = "".join(filter(str.isprintable, station["name"]))
    lines = {
        "station": ", ".join([name, *site]),
        "hours": "{hours:g}, from {start}, a record every {step:g} s".format(**summary),
        "t_mean": "{t_mean:.2f} degC ({t_min:.1f} to {t_max:.1f})".format(**summary),
        "w_mean": f"{summary['w_mean']:.5f} kg/kg",
        "pressure_mean": f"{summary['pressure_mean']:.0f} Pa",
        "ghi_mean": f"{summary['ghi_mean']:.1f} W/m2",
        "repairs": len(summary["repairs"]) or "none",
    }
    listed = [f"  - {repair}" for repair in summary["repairs"]]
    return "\n".join([*(f"{label:<15}{text}" for label, text in lines.items()), *listed])


def run(arguments: argparse.Namespace) -> None:
    from desicool.weather import read_weather

    summary = _summary(read_weather(arguments.file))
    print(json.dumps(summary, indent=2) if arguments.json else _as_text(summary))
