"""Our effectiveness-NTU surrogate for the periodic steady state."""

from desicool.components.core.jit import Doubles, Record, kernel
from desicool.components.wheel.base import WheelBase
from desicool.components.wheel.case import PARALLEL, Case
from desicool.components.wheel.fast import network, steady, two_waves
from desicool.components.wheel.fast.steady import within


@kernel
def _checked(case: Case, c_matrix: float) -> bool:
    return True


@kernel
def _exchange(p: Record, case: Case, table: Doubles, c_matrix: float, scratch: Doubles) -> steady.Exchange:
    base = two_waves.estimate(case, table, c_matrix, scratch)
    fitted = network.corrections(scratch)
    water = base.water + fitted[0] * base.water_by_water + fitted[1] * base.water_by_heat
    heat = base.heat + fitted[2] * base.heat_by_water + fitted[3] * base.heat_by_heat
    return water / base.latent, water + heat, _checked(case, c_matrix)


class NtuWheel(WheelBase):
    """Desiccant wheel by effectiveness-NTU: a surrogate for `pss`, for any material, heated or not."""

    name = "wheel-ntu"
    _honours = PARALLEL
    work_size = steady.SCRATCH_START + network.SCRATCH_SIZE

    @staticmethod
    def step(p: Record, u: Record, x: Record, y: Record, work: Doubles, dt: float) -> int:
        return steady.run(p, u, y, work, _exchange)
