"""Running EnergyPlus in this process, with FMUs stepped from its callbacks."""

import codecs
import contextlib
import functools
import logging
import os
import re
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from desicool.components.core.errors import InputError
from desicool.components.core.files import replacing
from desicool.fmus.energyplus.unit import FmuUnit

if TYPE_CHECKING:
    import pandas as pd

MODEL_NAME = "desicool.idf"
_FAULT = re.compile(r"^ +\*\* +(?:Severe|Fatal) +\*\* (.*(?:\n +\*\* +~~~ +\*\* .*)*)", re.MULTILINE)
log = logging.getLogger("desicool")


class _Session:
    """One run. An exception cannot pass through EnergyPlus, so the first is kept and the run is stopped."""

    def __init__(self, resources: contextlib.ExitStack) -> None:
        try:
            from pyenergyplus.api import EnergyPlusAPI
        except ImportError:
            raise InputError('EnergyPlus is not installed; run: pip install "desicool[energyplus]"') from None
        self.api, self.error = EnergyPlusAPI(), list[BaseException]()
        self.state = self.api.state_manager.new_state()
        resources.callback(self.api.state_manager.delete_state, self.state)
        resources.enter_context(self._holding_interrupts())
        self.api.runtime.set_console_output_status(self.state, False)

    def _stop(self, error: BaseException) -> None:
        self.error.append(error)
        self.api.runtime.stop_simulation(self.state)

    def _attempt(self, action: Callable[..., object], *arguments: Any) -> None:
        try:
            action(*arguments)
        except BaseException as error:
            self._stop(error)

    def guarded(self, action: Callable[[], object], once_ready: bool = False) -> Callable[[Any], None]:
        """``action`` as a callback."""

        def callback(_argument: Any) -> None:
            if not self.error and (not once_ready or self.api.exchange.api_data_fully_ready(self.state)):
                self._attempt(action)

        return callback

    @contextlib.contextmanager
    def _holding_interrupts(self) -> Iterator[None]:
        """Ctrl-C would otherwise be raised on entering a callback, where ctypes drops it."""
        previous = signal.getsignal(signal.SIGINT)
        if threading.current_thread() is not threading.main_thread() or not callable(previous):
            yield
            return
        signal.signal(signal.SIGINT, lambda *arguments: self._attempt(previous, *arguments))
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, previous)


def _write_model(source: Path, units: list[FmuUnit], target: Path) -> None:
    if source == target:
        raise InputError(
            f"{source} would be overwritten; rename it, or choose another folder for the results"
        )
    content = source.read_bytes()
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        text = content.decode(encoding)
    except UnicodeError:
        text = content.decode("latin-1")
    with replacing(target) as scratch:
        scratch.write_bytes("\n".join([text, *(unit.idf() for unit in units)]).encode())


def _faults(report: Path) -> list[str]:
    text = report.read_text(errors="replace") if report.is_file() else ""
    return [" ".join(re.sub(r"\*\* +~~~ +\*\*", "", fault).split()) for fault in _FAULT.findall(text)]


def run_energyplus(
    idf: str | os.PathLike[str],
    weather: str | os.PathLike[str],
    units: Iterable[FmuUnit],
    *,
    out: str | os.PathLike[str],
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, "pd.DataFrame"]:
    """Run the model ``idf`` on the EPW file ``weather``, with the objects of ``units`` added.

    EnergyPlus writes its usual files to the folder ``out``. The result has a table for each unit, with a row
    for each system time step after the warm-up: ``environment``, ``time`` (seconds from 1 January to the
    step's start), ``dt``, and the FMU's inputs and outputs. A step that an FMU refuses ends the run with an
    error, as does a fatal error of EnergyPlus. ``progress`` is called with the percentage done and 100.
    """
    from desicool.fmus.energyplus.bridge import Bridge

    source, epw, folder, units = (
        Path(idf).resolve(),
        Path(weather).resolve(),
        Path(out).resolve(),
        list(units),
    )
    for file in (source, epw):
        if not file.is_file():
            raise InputError(f"{file} is not a file")
    names = [unit.name.upper() for unit in units]
    for name in {name for name in names if names.count(name) > 1}:
        raise InputError(f"two units are named {name!r}; give each its own name")

    with contextlib.ExitStack() as resources:
        session = _Session(resources)
        runtime, state = session.api.runtime, session.state
        bridges = {u.name.upper(): Bridge(u, session.api.exchange, state, resources) for u in units}
        for bridge in bridges.values():
            bridge.connect(bridges)
            for coil in bridge.coils:
                model = session.guarded(functools.partial(bridge.simulate, coil))
                runtime.callback_user_defined_component_model(state, model, coil.manager)
            runtime.callback_begin_new_environment(state, session.guarded(bridge.restart))
            runtime.callback_end_system_timestep_before_hvac_reporting(
                state, session.guarded(bridge.accept, once_ready=True)
            )
        # Python hears Ctrl-C only in a callback, so there is one even where nobody watches.
        report = progress or (lambda *_: None)
        runtime.callback_progress(state, lambda done: session._attempt(report, done, 100))
        _write_model(source, units, folder / MODEL_NAME)
        with contextlib.chdir(source.parent):  # where the files that the model names are
            status = runtime.run_energyplus(
                state, ["-d", str(folder), "-w", str(epw), str(folder / MODEL_NAME)]
            )

    for error in session.error:
        raise error
    errors = folder / "eplusout.err"
    faults = _faults(errors)
    if status:
        raise InputError(f"EnergyPlus stopped: {' | '.join(faults[:3]) or 'no reason given'} (see {errors})")
    if faults:
        log.warning("warning: EnergyPlus reports: %s (see %s)", faults[0], errors)
    for bridge in bridges.values():
        for warning in bridge.warnings():
            log.warning("warning: %s", warning)
    return {bridge.name: bridge.table() for bridge in bridges.values()}
