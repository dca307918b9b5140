"""FMUs in an EnergyPlus air loop: through its runtime API, or through its own FMI 1.0 importer."""

from desicool.fmus.energyplus.importer import importer_idf
from desicool.fmus.energyplus.running import run_energyplus
from desicool.fmus.energyplus.unit import FmuUnit

__all__ = ["FmuUnit", "importer_idf", "run_energyplus"]
