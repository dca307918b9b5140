"""What EnergyPlus takes for a year of one zone in Miami, with a DX coil and its own regression wheel."""

import tempfile
import time
from pathlib import Path

from pyenergyplus.api import EnergyPlusAPI
from pyenergyplus.dataset import weather_files

HERE = Path(__file__).resolve().parent
PARTS = (HERE.parent / "examples" / "energyplus_room.idf", HERE / "energyplus_reference.idf")


def seconds() -> float:
    """Processor time of one run at four steps an hour: no sizing, no callbacks, and one annual meter."""
    api = EnergyPlusAPI()
    state = api.state_manager.new_state()
    api.runtime.set_console_output_status(state, False)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        model = Path(folder) / "in.idf"
        model.write_text("".join(part.read_text() for part in PARTS))
        start = time.process_time()
        status = api.runtime.run_energyplus(
            state, ["-d", folder, "-w", weather_files["usa_fl_miami"], str(model)]
        )
        elapsed = time.process_time() - start
        api.state_manager.delete_state(state)
        if status:
            raise RuntimeError((Path(folder) / "eplusout.err").read_text())
    return elapsed


if __name__ == "__main__":
    print(f"{seconds():.2f} s")
