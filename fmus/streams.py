"""The air paths through an FMU, as the names of its variables show them."""

from collections.abc import Iterable
from dataclasses import dataclass

from desicool.components.core.variables import Variable, ports


@dataclass(frozen=True)
class Streams:
    """``pairs`` gives the outlet that continues each inlet; a mixer or splitter has a port with none."""

    inlets: list[str]
    outlets: list[str]
    pairs: dict[str, str]


def find_streams(inputs: Iterable[Variable], outputs: Iterable[Variable]) -> Streams:
    # An air handler draws its own outdoor air, so that is weather and a damper setting rather than a duct.
    inlets, outlets = [port for port in ports(inputs) if port != "outdoor"], ports(outputs)
    pairs = {port: f"{port[:-2]}out" for port in inlets if f"{port[:-2]}out" in outlets}
    if len(inlets) == len(outlets) == 1:
        pairs = {inlets[0]: outlets[0]}
    return Streams(inlets, outlets, pairs)
