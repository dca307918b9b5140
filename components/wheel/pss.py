"""The desiccant wheel at periodic steady state."""

from desicool.components.wheel import case
from desicool.components.wheel.base import WheelBase


class Wheel(WheelBase):
    """Desiccant wheel at periodic steady state."""

    name = "wheel"
    _honours = case.PARALLEL | case.DIFFUSION | case.HEAT_ONLY | case.PURGE | case.SOLAR
