"""What a user waits for in a new process: help, the first compilation, and commands after it."""

import os
import subprocess
import sys
import tempfile

from timing import pair

# A process starts with its parent's peak memory, so a small one stands between us and the command.
_WATCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, *sys.argv[1:]], capture_output=True, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
_BASELINE = ("-c", "import numpy, pandas")
# Each command, and the most times the baseline that it should take.
_COMMANDS = {"run dec --design-point": 2, "run heat-pipe": 3, "compare": 20}


def _python(words: tuple[str, ...], folder: str) -> tuple[float, float]:
    """Seconds and peak memory in MB of the largest process, with the cache in ``folder``."""
    environment = {**os.environ, "DESICOOL_CACHE_DIR": folder}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    printed = subprocess.check_output([sys.executable, "-c", _WATCHER, *words], cwd=folder, env=environment)
    seconds, peak = map(float, printed.split())
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)


def _desicool(command: str, folder: str) -> tuple[float, float]:
    return _python(("-m", "desicool", *command.split()), folder)


def _commands(folder: str) -> list[tuple]:
    rounds = [
        [
            _python(_BASELINE, folder)[0],
            *(_desicool(command, folder)[0] for command in ("--help", *_COMMANDS)),
        ]
        for _ in range(5)
    ]
    baseline, help_time, *times = map(min, zip(*rounds, strict=True))
    rows = [
        (
            f"`desicool {command}` over importing NumPy and pandas",
            seconds / baseline,
            aim,
            pair(seconds, baseline),
            "at most",
        )
        for (command, aim), seconds in zip(_COMMANDS.items(), times, strict=True)
    ]
    return [("`desicool --help`, seconds", help_time, 0.3, "a new process", "at most"), *rows]


def measure() -> list[tuple]:
    with tempfile.TemporaryDirectory() as folder:
        (first, first_memory), (second, _) = (_desicool("compare --quick", folder) for _ in range(2))
        commands = _commands(folder)
        whole, memory = _desicool("compare", folder)
        _desicool("compare --quick --engine fmu", folder)
        through_fmus, fmu_memory = _desicool("compare --engine fmu", folder)
    runs = f"`desicool compare --quick` takes {first:.0f} s, and then {second:.1f} s"
    memories = (
        f"{memory:.0f} MB and {whole:.0f} s `direct`, {fmu_memory:.0f} MB and {through_fmus:.0f} s `fmu`,"
        f" {first_memory:.0f} MB while compiling"
    )
    return [
        *commands,
        ("First compilation, seconds", first - second, 16, runs, "at most"),
        ("`desicool compare`, peak memory in MB", max(memory, fmu_memory), 500, memories, "at most"),
    ]
