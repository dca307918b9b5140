"""Run the benchmarks and print one Markdown table: ``make bench``, or ``python benchmarks/run.py annual``.

Each module's ``measure()`` gives rows of (label, figure, target, detail), and ``"at most"`` after them where
less is better. Run it on an idle machine.
"""

import argparse
import importlib
import platform
import sys

from desicool.components.core.batch import usable_cores

MODULES = ("wheel_solver", "surrogate", "annual", "start_up")


def _line(label: str, figure: float, target: float, detail: str, sense: str = "at least") -> str:
    met = figure <= target if sense == "at most" else figure >= target
    shown = f"{figure:,.0f}" if figure >= 100 else f"{figure:.3g}"
    return f"| {label} | {shown} | {sense} {target:,g} | {'yes' if met else '**no**'} | {detail} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Speed and memory against their targets.")
    parser.add_argument("modules", nargs="*", metavar="MODULE", help=f"any of {', '.join(MODULES)}")
    names = parser.parse_args().modules or MODULES
    if unknown := set(names) - set(MODULES):
        parser.error(f"no benchmark named {', '.join(unknown)}")
    machine = f"{platform.system()} {platform.machine()}, {usable_cores()} cores"
    print(f"{machine}, Python {platform.python_version()}")
    print("\n| What | Measured | Target | Met | Detail |\n|---|---|---|---|---|", flush=True)
    for name in names:
        print(f"measuring {name}", file=sys.stderr)
        for row in importlib.import_module(name).measure():
            print(_line(*row), flush=True)


if __name__ == "__main__":
    main()
