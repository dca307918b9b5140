"""The built-in components by name. A class is imported when it is first asked for."""

import importlib
from typing import TYPE_CHECKING

from desicool.components.core.errors import InputError, unknown

if TYPE_CHECKING:
    from desicool.components.core.component import Component

CLASSES = {
    "evaporative-cooler": "air.evaporative_cooler.EvaporativeCooler",
}


def component_names() -> list[str]:
    """The names that system files and ``desicool fmus`` take."""
    return list(CLASSES)


def component_class(name: str) -> type["Component"]:
    """The class of the built-in component ``name``."""
    if name not in CLASSES:
        raise InputError(unknown("component", name, CLASSES))
    module, _, attribute = CLASSES[name].rpartition(".")
    return getattr(importlib.import_module(f"desicool.components.{module}"), attribute)
