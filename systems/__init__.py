"""Systems: wiring components into cycles, and running them."""

from desicool.systems.comparison import compare
from desicool.systems.design import DesignPoint, design_point
from desicool.systems.handler import air_handler
from desicool.systems.results import Result, read_result
from desicool.systems.simulation import simulate
from desicool.systems.ssp import export_ssp
from desicool.systems.sweep_table import read_sweep
from desicool.systems.sweeping import sweep
from desicool.systems.system import System, load_system, system_names

__all__ = [
    "DesignPoint",
    "Result",
    "System",
    "air_handler",
    "compare",
    "design_point",
    "export_ssp",
    "load_system",
    "read_result",
    "read_sweep",
    "simulate",
    "sweep",
    "system_names",
]
