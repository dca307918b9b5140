"""The topics that ``desicool validate`` takes. Each is a module of this package with a ``checks()``."""

import importlib
from collections.abc import Iterable
from typing import TYPE_CHECKING

from desicool.components.core.errors import ConvergenceError, InputError, unknown

if TYPE_CHECKING:
    from desicool.validation.checks import Check

TOPICS = (
    "seri",
    "cromer",
    "reference",
    "conservation",
    "heat-exchanger",
    "diffusion",
    "passages",
    "barlow",
    "transient",
    "fast-models",
    "cycles",
    "bestest",
)


def chosen(names: Iterable[str]) -> list[str]:
    """These topics, each once; all of them if none is named."""
    topics = list(dict.fromkeys(names))
    for topic in topics:
        if topic not in TOPICS:
            raise InputError(unknown("topic", topic, TOPICS))
    return topics or list(TOPICS)


def run_topic(topic: str) -> list["Check"]:
    """Recompute one topic's figures. A solver that gives up is a miss, and does not hide the other topics."""
    from desicool.validation.checks import Check

    try:
        return list(importlib.import_module(f"desicool.validation.{topic.replace('-', '_')}").checks())
    except ConvergenceError as error:
        return [Check(topic=topic, label="Solvers that gave up", value=1.0, limit=0.0, note=f"{error}.")]
