"""What the user gave that something else overrides, and which file is behind a fault."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from desicool.components.core.errors import InputError
from desicool.components.core.words import listed
from desicool.components.wheel.presets import load_preset
from desicool.systems.definition.contents import Definition, Origin, Route
from desicool.systems.definition.merging import overridden
from desicool.systems.definition.own_components import component_of, facts_of


def _of_presets(system: Definition) -> Iterator[str]:
    for name, table in system.units.items():
        preset = str(table.get("preset", ""))
        for key, value in load_preset(preset).items() if Path(preset).is_absolute() else ():
            target = f"{name}.{key}"
            if table.get(key, value) not in (value, list(value) if isinstance(value, tuple) else value):
                winner = system.origins.get(target, f"the system's own {target} = {table[key]}")
                yield overridden([target], Origin(Route.FILE, preset), str(winner))


def _of_instances(system: Definition) -> Iterator[str]:
    """An instance is taken whole, which surprises where a size was left at its default."""
    for name, table in system.units.items():
        if system.route_of(f"{name}.component") is Route.INSTANCE:
            sizes = {"m_rated", *facts_of(table).sizes}
            unsized = [
                f"{name}.{v.name} = {v.default:g} {v.unit}"
                for v in component_of(table).parameters()
                if v.name in sizes and table.get(v.name) == v.default
            ]
            if unsized:
                yield (
                    f"{system.origins[f'{name}.component']} is not sized for this system: it keeps "
                    f"{listed(unsized)}. Give it that size, or pass its class"
                )


def overridden_keys(system: Definition) -> list[str]:
    """Warnings that need no run."""
    if not system.origins:
        return list(system.warnings)
    return [*system.warnings, *system.doubts, *_of_presets(system), *_of_instances(system)]


def log_overridden(system: Definition) -> None:
    """For an export, which has no result to hold them."""
    for warning in overridden_keys(system):
        if warning not in system.doubts:  # those were logged as it was loaded
            logging.getLogger("desicool").warning("warning: %s: %s", system.name, warning)


@contextmanager
def naming_files(system: Definition) -> Iterator[None]:
    """Add to an ``InputError`` the user's files that gave the keys which it is about."""
    try:
        yield
    except InputError as error:
        words = set(
            re.findall(r"\w+", re.split(r"[;.] (?:the nearest|valid|it has)", str(error), flags=re.I)[0])
        )
        paths = {
            origin.place
            for target, origin in system.origins.items()
            if origin.route is Route.FILE
            and set(target.split(".")) <= words
            and origin.place not in str(error)
        }
        if not paths:
            raise
        raise InputError(f"{error} (in {listed(sorted(paths))})") from None
