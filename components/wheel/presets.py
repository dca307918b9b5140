"""Presets: the checked parameters of a wheel, from or to a file."""

import functools
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from desicool.components.wheel.base import checked_preset
from desicool.components.wheel.preset_files import preset_names, read_preset, write_preset

__all__ = ["load_preset", "preset_names", "save_preset"]


def load_preset(name_or_path: str | os.PathLike[str]) -> dict[str, Any]:
    """Read a wheel's preset.

    Args:
        name_or_path: A built-in preset or a preset file.

    Returns:
        Its parameters by name.
    """
    if name_or_path in preset_names():
        return dict(_built_in(name_or_path))
    return checked_preset(*read_preset(name_or_path))


@functools.cache
def _built_in(name: str) -> dict[str, Any]:
    return checked_preset(*read_preset(name))


def save_preset(path: str | os.PathLike[str], parameters: Mapping[str, Any]) -> None:
    """Write a wheel's parameters as a file that ``load_preset`` and ``--preset`` take.

    Args:
        path: The TOML file.
        parameters: Their values by name.
    """
    write_preset(path, checked_preset(parameters, Path(path)))
