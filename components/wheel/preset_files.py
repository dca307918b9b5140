"""Preset files: a wheel's parameters in TOML, under a format version."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w

from desicool.components.core.errors import InputError, unknown
from desicool.components.core.files import read_toml, write_text

_VERSION = 1
_FOLDER = Path(__file__).with_name("data")
_NAMES = sorted(path.stem for path in _FOLDER.glob("*.toml"))


def preset_names() -> list[str]:
    """List the built-in presets of wheels.

    Returns:
        Their names.
    """
    return list(_NAMES)


def read_preset(name_or_path: str | os.PathLike[str]) -> tuple[dict[str, Any], Path]:
    """The parameters of a built-in preset or of a preset file, not yet checked; and the file."""
    path = Path(name_or_path)
    if name_or_path in preset_names():
        path = _FOLDER / f"{name_or_path}.toml"
    elif not path.suffix and len(path.parts) <= 1 and not os.path.isfile(path):  # noqa: PTH113 (never raises)
        raise InputError(unknown("preset", str(name_or_path), preset_names()))
    document = read_toml(path, "preset")
    version = document.get("version")
    if type(version) is not int or version < 1 or not isinstance(document.get("wheel"), dict):
        raise InputError(f"{path} is not a wheel preset: it needs 'version = {_VERSION}' and a [wheel] table")
    if version > _VERSION:
        raise InputError(f"{path} is a version {version} preset; this desicool reads version {_VERSION}")
    for key in document.keys() - {"version", "wheel"}:
        raise InputError(f"{path}: {key!r} is outside the [wheel] table")
    return document["wheel"], path


def write_preset(path: str | os.PathLike[str], values: Mapping[str, Any]) -> None:
    """Write parameters that have been checked."""
    wheel = {name: np.asarray(value).tolist() for name, value in values.items() if value != ()}
    try:
        write_text(path, tomli_w.dumps({"version": _VERSION, "wheel": wheel}))
    except OSError as error:
        raise InputError(f"cannot write the preset {path}: {error.strerror}") from None


def preset_remarks(preset: str | os.PathLike[str]) -> list[str]:
    """The comment with which a built-in preset starts."""
    lines = (
        read_preset(preset)[1].read_text(encoding="utf-8").splitlines() if preset in preset_names() else []
    )
    return [line.removeprefix("#").strip() for line in lines if line.startswith("#")]
