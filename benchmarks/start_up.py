"""What a user waits for in a new process: help, the first compilation, and the main job after it."""

import os
import subprocess
import sys
import tempfile

# A process starts with its parent's peak memory, so a small one stands between us and the command.
_WATCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, "-m", "desicool", *sys.argv[1:]], capture_output=True, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def _command(words: list[str], folder: str) -> tuple[float, float]:
    """Seconds and peak memory in MB of one ``desicool`` command, with its cache in ``folder``."""
    environment = {**os.environ, "DESICOOL_CACHE_DIR": folder}
    printed = subprocess.check_output([sys.executable, "-c", _WATCHER, *words], cwd=folder, env=environment)
    seconds, peak = map(float, printed.split())
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)


def measure() -> list[tuple]:
    with tempfile.TemporaryDirectory() as folder:
        help_time = min(_command(["--help"], folder)[0] for _ in range(5))
        (first, first_memory), (second, memory) = (_command(["compare"], folder) for _ in range(2))
        _command(["compare", "--engine", "fmu"], folder)
        through_fmus, fmu_memory = _command(["compare", "--engine", "fmu"], folder)
    runs = (
        f"`desicool compare` takes {first:.0f} s, and then {second:.1f} s; {through_fmus:.1f} s through FMUs"
    )
    memories = f"{memory:.0f} MB `direct`, {fmu_memory:.0f} MB `fmu`, {first_memory:.0f} MB while compiling"
    return [
        ("`desicool --help`, seconds", help_time, 0.3, "a new process", "at most"),
        ("First compilation, seconds", first - second, 60, runs, "at most"),
        ("`desicool compare`, peak memory in MB", max(memory, fmu_memory), 500, memories, "at most"),
    ]
