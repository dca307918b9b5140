"""What a unit of a system is, and what it is given when the file says nothing."""

import functools
from collections.abc import Callable, Container
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from desicool.components.core.calling.records import positions, width
from desicool.components.core.compiling.marks import is_ours
from desicool.components.core.component import END_USES, Component, Facts
from desicool.components.core.errors import InputError, unknown
from desicool.components.core.variables import Variable, ports
from desicool.components.registry import class_facts
from desicool.components.wheel.base import WheelBase
from desicool.components.wheel.presets import load_preset
from desicool.systems.assembly.zone_role import ZONE_KEYS
from desicool.systems.definition.own_components import component_of

if TYPE_CHECKING:
    from desicool.fmus.loading import LoadedFmu

BUILDING = "building"  # the unit that a zone's FMU becomes, and the key that marks it


def scalable_preset(source: str, own: Container[str] = ()) -> dict[str, Any]:
    """A preset without its size, so that ``m_rated`` scales its face, unless ``own`` has a diameter."""
    preset = load_preset(source)
    m_rated = preset.pop("m_rated", 1.0)
    if "diameter" in own:
        preset.pop("m_geometry", None)
    elif preset.get("depth") and not preset.get("m_geometry"):
        preset["m_geometry"] = m_rated
    return preset


@dataclass
class Unit:
    """A built-in component (``kind``) or someone else's FMU (``fmu``), with its table from the file."""

    name: str
    table: dict[str, Any]
    kind: type[Component] | None
    fmu: "LoadedFmu | None"
    parameters: dict[str, Variable]
    inputs: dict[str, Variable]
    outputs: dict[str, Variable]

    @property
    def component_name(self) -> str:
        return self.kind.name if self.kind else ""

    @functools.cached_property
    def facts(self) -> Facts:
        return class_facts(self.kind) if self.kind else Facts()

    @property
    def own_facts(self) -> dict[str, str]:
        """What a user's own component declares for the report, as plain data."""
        facts = self.facts
        if not self.kind or is_ours(self.kind) or facts == Facts():
            return {}
        return {"symbol": facts.symbol, "label": facts._label(self.table), "acts_as": facts.acts_as}

    @functools.cached_property
    def role(self) -> dict[str, Variable]:
        """The keys that the system's zone takes besides its component's variables."""
        if self.name != "zone" or not {"m_extract", "t_cool", "t_heat"} <= self.inputs.keys():
            return {}
        defaults, own = (
            getattr(self.kind, "_role_defaults", {}),
            {*self.inputs, *self.outputs, *self.parameters},
        )
        return {
            v.name: replace(v, default=defaults.get(v.name, v.default))
            for v in ZONE_KEYS
            if v.name not in own
        }

    @property
    def is_building(self) -> bool:
        """Whether it is a zone's FMU that is stepped after the loop, and so lies on no air path."""
        return self.table.get(BUILDING) is True

    @property
    def measured(self) -> dict[str, str]:
        """Of a predicted zone: the input that has each of its outputs as it was after the last step."""
        return getattr(self.kind, "_measured", {})

    @property
    def keeps_time(self) -> bool:
        """Whether this is another maker's FMU, which may have a calendar of its own."""
        return bool(self.fmu and not self.fmu._ours and not self.table.get("stateless"))

    @property
    def is_clock(self) -> bool:
        return self.facts.acts_as == "schedule"

    @functools.cached_property
    def output_positions(self) -> dict[str, int]:
        return positions(tuple(self.outputs.values()))

    @functools.cached_property
    def output_width(self) -> int:
        return width(tuple(self.outputs.values()))

    @functools.cached_property
    def inlets(self) -> list[str]:
        return [] if self.is_building else ports(self.inputs.values())

    @functools.cached_property
    def outlets(self) -> list[str]:
        return [] if self.is_building else ports(self.outputs.values())

    @functools.cached_property
    def streams(self) -> list[tuple[str, str]]:
        """Each inlet with the outlet on its main path."""
        if self.kind and self.kind.streams:
            return list(self.kind.streams)
        return [(inlet, inlet[:-2] + "out") for inlet in self.inlets if inlet[:-2] + "out" in self.outlets]

    @functools.cached_property
    def copies(self) -> dict[str, str]:
        """Outputs that merely repeat an input, and so need never be torn."""
        if not self.kind:
            return {}
        flows = {f"m_{outlet}": f"m_{inlet}" for inlet, outlet in self.kind.streams}
        extract = {"m_return": "m_extract"} if "m_extract" in self.inputs else {}
        return {**flows, **extract, **getattr(self.kind, "_copies", {})}

    @functools.cached_property
    def given_parameters(self) -> dict[str, Any]:
        """Values and expressions: the preset's, then automatic sizes, then the file's own."""
        preset = scalable_preset(self.table["preset"], self.table) if "preset" in self.table else {}
        sizes = {"m_rated": "design.m_supply"} if self.kind and "m_rated" in self.parameters else {}
        sizes |= {name: text.format(unit=self.name) for name, text in self.facts.sizes.items()}
        if self.kind and "m_face" in self.parameters and not {"m_rated", "dp_rated"} <= self.table.keys():
            sizes["m_face"] = "design.m_supply"
        own = {key: value for key, value in self.table.items() if key in self.parameters}
        return {**preset, **sizes, **own}

    @property
    def end_use(self) -> str:
        declared = self.facts.end_use
        return str(self.table.get("end_use", declared if isinstance(declared, str) else "other"))

    @property
    def range_message(self) -> str:
        return self.kind.range_message if self.kind else "the FMU gave a warning"

    def needs(self, name: str) -> bool:
        """Whether the file must give this input."""
        required = self.facts.required
        return not self.kind or name in (required(self.table) if callable(required) else required)

    def check_keys(self) -> None:
        own = ["component", "duty", "end_use", "electricity", *self.parameters, *self.inputs]
        own += [*self.inlets, *self.outlets, *self.role]
        if self.fmu:
            own += ["fmu", "stateless", *self.fmu._texts, *([BUILDING] if self.name == BUILDING else [])]
        elif self.kind and issubclass(self.kind, WheelBase):
            own.append("preset")
        for key, value in self.table.items():
            if key not in own:
                reason = f"{key!r} is an output, which cannot be set" if key in self.outputs else None
                raise InputError(reason or unknown("parameter, input or port", key, own))
            if key in ("end_use", "preset") and not isinstance(value, str):
                raise InputError(f"{key} must be text, not {value!r}")
        if self.end_use not in END_USES:
            raise InputError(unknown("end_use", self.end_use, END_USES))


def make_unit(name: str, table: dict[str, Any], open_fmu: Callable[[str], "LoadedFmu"]) -> Unit:
    """The unit that a table describes."""
    source = table.get("component", table.get("fmu"))
    if ("component" in table) == ("fmu" in table) or not isinstance(source, str | type):
        raise InputError('give either component = "NAME" or fmu = "FILE.fmu"')
    kind: type[Component] | None = None
    fmu = None
    if "fmu" in table:
        fmu = open_fmu(str(source))
        groups = (fmu.parameters, fmu.inputs, fmu.outputs)
    else:
        kind = component_of(table)
        groups = (kind.parameters(), kind.inputs, kind.outputs)
    unit = Unit(
        name, table, kind, fmu, *({variable.name: variable for variable in group} for group in groups)
    )
    unit.check_keys()
    return unit
