"""A definition from its files, in SI, with its building and its added parts."""

import dataclasses
import logging
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from desicool.components.core.errors import InputError
from desicool.components.core.words import listed
from desicool.systems.definition import files, library
from desicool.systems.definition.contents import (
    Definition,
    Layer,
    entries,
)
from desicool.systems.definition.mappings import mapping_layers
from desicool.systems.definition.merging import merge_layers
from desicool.systems.definition.own_components import code_files
from desicool.systems.loading.declared import in_si
from desicool.systems.loading.settings import put_setting, refusal_of

log = logging.getLogger("desicool")
_EXTENSION = "extension "


def _convert_units(system: Definition, layer: Layer) -> None:
    """Put in SI those values of a user's file that are still in force."""
    typed = {} if layer.built_in else entries(layer.document)
    for target, value in system.entries().items() if typed else ():
        if typed.get(target) == value:
            owner, _, key = target.partition(".")
            try:
                system.table(owner)[key] = in_si(system, target, value)
            except InputError as error:
                raise InputError(f"{layer.path}: {error}") from None


def announce_code(name: str, sources: Iterable[str]) -> None:
    if distinct := list(dict.fromkeys(sources)):
        log.info("%s runs the code of %s", name, listed(distinct))


def _check_building(system: Definition) -> None:
    """Name a user's building that lacks something which the system's parts take from a building."""
    own = [layer for layer in system.layers if layer.building]
    if not own or any(layer.built_in for layer in own):
        return
    usual = merge_layers("", files.read_layers(library.BUILDINGS[library.DEFAULT_BUILDING]))
    needed = re.sub(r"optional\(\s*[\w.]+", "", str(system.entries()))
    lacking = [
        f"[units.{name}]"
        for name in usual.units
        if (name in system.units or f"{name}." in needed)
        and not system.units.get(name, {}).keys() & {"component", "fmu"}
    ]
    signals = (f"signals.{name}" for name in usual.signals if name not in system.signals)
    if lacking := lacking + [name for name in signals if name in needed]:
        raise InputError(
            f"{own[-1].path} lacks {listed(lacking)}, which {system.name} needs of a building; "
            f'add that, or start the file with extends = "{library.DEFAULT_BUILDING}"'
        )


def made_of(source: Definition, layers: list[Layer]) -> Definition:
    """The system made anew from these files, and then its settings."""

    def make_settings(system: Definition, count: int) -> None:
        for setting in source.settings[len(system.settings) : count]:
            if refusal := refusal_of(system, *setting.target.partition(".")[::2], may_add=True):
                place = f"{system.name} in the building {system.building}"
                raise InputError(f"{place}: the setting {setting.target}: {refusal}")
            put_setting(system, setting)

    system = merge_layers(source.name, layers, lambda part, layer: make_settings(part, layer.settings_before))
    files.check_entries(system.document(), layers[-1].path)
    _check_building(system)
    announced = code_files(source).values()
    announce_code(system.name, (file for file in code_files(system).values() if file not in announced))
    for layer in layers:
        _convert_units(system, layer)
    make_settings(system, len(source.settings))
    return system


def layers_of(system: Definition) -> list[Layer]:
    return list(system.layers) or [Layer(system.name, system.document())]


def for_display(source: str | os.PathLike[str]) -> Definition:
    """A system file merged with those that it extends, without running any code that it names."""
    path = files.locate(source)
    system = merge_layers(path.stem, files.read_layers(path))
    harmless = dataclasses.replace(
        system, units={n: system.units[n] for n in system.units.keys() - code_files(system)}
    )
    for target, value in harmless.given().items():
        owner, _, key = target.partition(".")
        with suppress(InputError):  # a file that cannot run is still worth showing
            system.table(owner)[key] = in_si(harmless, target, value)
    return system


def with_part(system: Definition, part: str | os.PathLike[str]) -> Definition:
    """The system with a part after all its files. ``UnfitPartError`` says why it cannot take the part."""
    layers = layers_of(system)
    return made_of(system, layers + files.part_layers(part, layers))


def extended(system: Definition, tables: Mapping[str, Any]) -> Definition:
    """The system with these tables after all that it has, its settings included."""
    for key, argument in (("extends", "parts"), ("building", "building")):
        if key in tables:
            raise InputError(f"an extension has no {key}; use load_system(system, {argument}=...)")
    layers = layers_of(system)
    number = 1 + sum(layer.path.startswith(_EXTENSION) for layer in layers)
    (layer,) = mapping_layers({"description": system.description, **tables}, f"{_EXTENSION}{number}")
    new = made_of(system, [*layers, dataclasses.replace(layer, settings_before=len(system.settings))])
    new.warnings, new.doubts = tuple(dict.fromkeys(system.warnings + new.warnings)), system.doubts
    return new


def add_parts(systems: list[Definition], parts: Iterable[str | os.PathLike[str]]) -> None:
    unfit: list[tuple[int, str]] = []
    for part in [parts] if isinstance(parts, str | os.PathLike) else dict.fromkeys(parts):
        known = len(unfit)
        for index, system in enumerate(systems):
            try:
                systems[index] = with_part(system, part)
            except files.UnfitPartError as error:
                unfit.append((index, f"{part} is not added to {system.name}, because {error}"))
        if systems and len(unfit) - known == len(systems):
            raise InputError(unfit[known][1])
    for index, warning in unfit:
        systems[index].warnings += (warning,)
