"""The ``cromer`` preset against the regression that EnergyPlus ships for such a wheel."""

from functools import partial

from desicool.components.wheel.pss.model import Wheel
from desicool.validation.checks import FIT, Check, Evidence, with_known_misses
from desicool.validation.wheel.samples.regressions import DEC, fit_checks

_check = partial(
    Check,
    topic="The DEC wheel",
    evidence=Evidence(("wheel",), FIT, "The `cromer` preset: EnergyPlus's regression, RMS"),
    source="The EnergyPlus regression `HXDesPerf1`, which is credited there to Kosar et al. 2007. It was"
    " fitted to another finite-difference model, not to measurements.",
    method="RMS difference of the regeneration outlet of `pss` with the `cromer` preset, for regeneration at"
    " 22 to 30 °C and 40 to 60% RH, process at 9 to 15 °C and 90 to 100% RH, and 2.3 to 4 m/s. It is taken at"
    " 300 seeded points within that range, and on a grid of its ends and middles.",
    note="The preset's NTU, gamma and heat capacity were fitted to this regression, so this checks the fit."
    " No measurement of a DEC wheel stands behind the preset.",
)
_GRID_MISS = (
    "Most of the grid lies on the edges of the range, where the regression, which is nearly linear,"
    " departs from the curved response of a wheel."
)


def checks() -> list[Check]:
    found = fit_checks(DEC, Wheel.from_preset("cromer"), _check)
    return with_known_misses(found, {"Humidity ratio, three-level grid": (0.157, _GRID_MISS)})
