"""Plots of runs and of wheels, and the report.

Each plot returns a matplotlib figure, and draws on ``ax`` if that is given. None needs a display.
"""

from desicool.plots.energy import energy_by_end_use, energy_by_month
from desicool.plots.humidity import zone_humidity
from desicool.plots.psychrometric import psychrometric_chart
from desicool.plots.report import write_report
from desicool.plots.wheel import wheel_effectiveness, wheel_profile, wheel_speed

__all__ = [
    "energy_by_end_use",
    "energy_by_month",
    "psychrometric_chart",
    "wheel_effectiveness",
    "wheel_profile",
    "wheel_speed",
    "write_report",
    "zone_humidity",
]
