"""Whole years: against EnergyPlus, on the two engines, and ten years against one."""

import dataclasses
import time
import tracemalloc
from collections.abc import Callable

import energyplus_reference
import numpy as np

from desicool.systems import load_system, simulate
from desicool.weather import Weather, read_weather


def _seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The least processor time of several runs, after one that compiles."""
    work()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _repeated(year: Weather, years: int) -> Weather:
    arrays = {name: np.tile(a, years) for name, a in vars(year).items() if isinstance(a, np.ndarray)}
    arrays["time"] = year.time[0] + np.arange(years * len(year.time)) * np.timedelta64(1, "h")
    return dataclasses.replace(year, **arrays)


def _memory(weather: Weather) -> tuple[float, float]:
    """Bytes at the peak of a run, and bytes in its table of results."""
    tracemalloc.start()
    result = simulate("dec", weather)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak, result.hourly.memory_usage().sum()


def measure() -> list[tuple]:
    # Both programs read their weather file inside the timing.
    energyplus = min(energyplus_reference.seconds() for _ in range(2))
    pss = _seconds(lambda: simulate("dec"))
    ntu = _seconds(lambda: simulate(load_system("dec", wheel="ntu")))
    fmu = _seconds(lambda: simulate("dec", engine="fmu"), 2)

    year = read_weather("miami")
    decade = _repeated(year, 10)
    one, ten = _seconds(lambda: simulate("dec", year)), _seconds(lambda: simulate("dec", decade), 2)
    peak, results = _memory(decade)

    def pair(first: float, second: float) -> str:
        return f"{first:.2f} s and {second:.2f} s"

    sizes = f"{peak / 1e6:.0f} MB and {results / 1e6:.0f} MB"
    return [
        ("EnergyPlus year over DEC year with `pss`", energyplus / pss, 2, pair(energyplus, pss)),
        ("EnergyPlus year over DEC year with `ntu`", energyplus / ntu, 20, pair(energyplus, ntu)),
        ("DEC year, `fmu` engine over `direct`", fmu / pss, 10, pair(fmu, pss), "at most"),
        ("Ten years over one", ten / one, 11, pair(ten, one), "at most"),
        ("Ten years, memory allocated over the size of the results", peak / results, 2, sizes, "at most"),
    ]
