"""A component: one declaration and one step kernel."""

import dataclasses
import functools
from collections.abc import Callable, Collection, Mapping
from typing import Any, ClassVar, dataclass_transform

import numpy as np
from numpy.typing import ArrayLike

from desicool.components.core import jit
from desicool.components.core.batch import evaluate
from desicool.components.core.calling.help import shows_variables, variable_lines
from desicool.components.core.calling.outputs import Outputs
from desicool.components.core.calling.records import positions
from desicool.components.core.calling.single_point import SinglePoint
from desicool.components.core.compiling.marks import UNSET, RecordLayout, is_ours
from desicool.components.core.errors import InputError, PointError, unknown
from desicool.components.core.variables import Variable

# Where an instance keeps the records of its single-point calls: a set for each thread that has needed one.
_IDLE = "_idle_points"

END_USES = ("compressor", "fans", "heating", "regeneration", "drives", "pumps", "other")
SYMBOLS = (
    *("cooler", "heater", "spray", "sun", "wheel", "rotor", "exchanger", "pipes", "cycling", "fan"),
    *("compressor", "mixer", "splitter", "zone", "other"),
)
ROLES = (
    *("dx-coil", "water-coil", "chiller", "heater", "terminal-unit", "fan", "wheel", "schedule"),
    *("zone", "load-zone", "other"),
)

# How many outputs each built-in class had in release 1.0. A user's kernel may borrow a built-in's outputs and
# know nothing of those gained since, so there they keep their defaults.
_FIRST_OUTPUTS = dict(
    AirProperties=5, Compressor=8, CoolingCoil=12, Cycling=8, DxUnit=13, EvaporativeCooler=8, Fan=5,
    HeatExchanger=12, HeatPipe=11, Heater=9, IndirectEvaporativeCooler=15, LoadZone=13, Mixer=5, Schedule=1,
    SolarCollector=6, Splitter=6, TransientWheel=22, WheelBase=18, Zone=17,
)  # fmt: skip
_gained: set[Variable] = set()


@dataclasses.dataclass(frozen=True, kw_only=True)
class Facts:
    """What a system, its meters and its report need to know of a component.

    Args:
        sizes: An expression for each parameter that is sized, in which ``{unit}`` is the unit's own name.
        required: The inputs that must be wired, or a function of the unit's keys that gives them.
        end_use: Where ``p_electric`` is metered, or a mapping from end uses to the outputs that divide it.
        symbol: How the schematic draws it.
        label: What the report calls it, or a function of the unit's keys that gives that.
        acts_as: Its job, where a system has rules for that job, such as ``fan`` or ``dx-coil``.
        in_use: The variable that has the share of a cooling machine's capacity in use, for the sizing.
        limits: A machine's conditions that must not become true, such as ``load > 1``.
        throttle: The input that a system scales down to keep the limits of the machine whose ``q_load`` names
            this unit.
    """

    sizes: Mapping[str, str] = dataclasses.field(default_factory=dict)
    required: Collection[str] | Callable[[Mapping[str, Any]], Collection[str]] = ()
    end_use: str | Mapping[str, str] = "other"
    symbol: str = "other"
    label: str | Callable[[Mapping[str, Any]], str] = ""
    acts_as: str = "other"
    in_use: str = ""
    limits: tuple[str, ...] = ()
    throttle: str = ""

    def __post_init__(self) -> None:
        uses = [self.end_use] if isinstance(self.end_use, str) else self.end_use
        words = [("symbol", self.symbol, SYMBOLS), ("acts_as", self.acts_as, ROLES)]
        for key, word, known in words + [("end_use", use, END_USES) for use in uses]:
            if word not in known:
                raise InputError(unknown(key, word, known))

    def _label(self, given: Mapping[str, Any]) -> str:
        return self.label(given) if callable(self.label) else self.label

    def _check_names(self, kind: type["Component"]) -> None:
        for what, names, variables in (
            ("parameter", self.sizes, kind.parameters()),
            ("input", () if callable(self.required) else self.required, kind.inputs),
            ("input", [self.throttle] if self.throttle else (), kind.inputs),
            ("output", () if isinstance(self.end_use, str) else self.end_use.values(), kind.outputs),
            ("input or output", [self.in_use] if self.in_use else (), (*kind.inputs, *kind.outputs)),
        ):
            known = [variable.name for variable in variables]
            for name in set(names).difference(known):
                raise InputError(f"the facts of {kind.name} name an {unknown(what, name, known)}")


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Component:
    """Base of every model. Fields are its parameters; calling it with inputs gives its outputs.

    A subclass declares ``name``, ``inputs``, ``outputs`` and ``step(p, u, x, y, work, dt)``. The kernel reads
    parameters ``p`` and inputs ``u``, moves states ``x`` on by ``dt`` seconds, sets every output in ``y`` and
    returns a status. States start at zero, and ``dt`` is 0 at initialisation. ``work`` is scratch space that
    lasts between calls; ``work[0] == 0`` says that it holds no warm start.
    """

    name: ClassVar[str]
    inputs: ClassVar[tuple[Variable, ...]]
    outputs: ClassVar[tuple[Variable, ...]]
    states: ClassVar[tuple[Variable, ...]] = ()
    step: ClassVar[Callable[..., int]]
    work_size: ClassVar[int] = 1
    facts: ClassVar[Facts] = Facts()
    # (inlet, outlet) ports that carry the same dry-air flow.
    streams: ClassVar[tuple[tuple[str, str], ...]] = ()
    # Heat (W) and water (kg/s) that the unit adds to its air, in terms of its outputs.
    energy_added: ClassVar[str] = "0"
    water_added: ClassVar[str] = "0"
    # What the kernel means by OUT_OF_RANGE and by BAD_INPUT.
    range_message: ClassVar[str] = "outside the range in which the model was checked"
    refusal_message: ClassVar[str] = "these inputs and parameters have no physical answer"

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, kw_only=True)(cls)
        if is_ours(cls) and cls.__name__ in _FIRST_OUTPUTS:
            _gained.update(getattr(cls, "outputs", ())[_FIRST_OUTPUTS[cls.__name__] :])
        # Not through the cache: a class that is being unpickled has no fields yet.
        cls.__init__.__doc__ = variable_lines("Parameters", cls.parameters.__wrapped__(cls))

    def __new__(cls, **parameters: Any) -> Any:
        names = [variable.name for variable in cls.parameters()]
        for name in parameters.keys() - names:
            raise InputError(f"{cls.name}: {unknown('parameter', name, names)}")
        return super().__new__(cls)

    def __post_init__(self) -> None:
        for variable in self.parameters():
            value = getattr(self, variable.name)
            encoded = variable.encode(value)
            if variable.size:
                object.__setattr__(self, variable.name, tuple(map(float, value)))
            elif encoded.ndim:
                raise PointError(variable.name, "must be one value; give an array in the call instead")
            elif not variable.choices:
                object.__setattr__(self, variable.name, float(encoded))
        self.check()

    def check(self) -> None:
        """Raise ``InputError`` for parameters that are each in bounds but do not fit together."""

    @classmethod
    @functools.cache
    def parameters(cls) -> tuple[Variable, ...]:
        """List the declared parameters.

        Returns:
            Each with its name, unit, default and bounds, in the kernel's order.
        """
        fields = dataclasses.fields(cls)  # type: ignore[arg-type]
        return tuple(
            dataclasses.replace(field.metadata["variable"], name=field.name)
            for field in fields
            if "variable" in field.metadata
        )

    @classmethod
    @functools.cache
    def _checked_facts(cls) -> Facts:
        cls.facts._check_names(cls)
        return cls.facts

    def values(self) -> dict[str, Any]:
        """List this instance's parameters.

        Returns:
            Their values by name.
        """
        return {variable.name: getattr(self, variable.name) for variable in self.parameters()}

    def replace(self, **parameters: Any) -> Any:
        """Copy the component with changes.

        Args:
            parameters: The new values by name.

        Returns:
            The copy.
        """
        return type(self)(**{**self.values(), **parameters})

    @shows_variables
    def __call__(self, *, dt: float = 0.0, state: Outputs | None = None, **inputs: ArrayLike) -> Outputs:
        """The outputs for these inputs, each a number, an array or a Series; one left out takes its default.

        A parameter may be given too, to vary it from point to point. A component with states advances
        ``dt`` seconds from its start, or from ``state``, the result of an earlier call.
        """
        self._warn_of_defaults(inputs)
        idle = self.__dict__.setdefault(_IDLE, [])
        try:
            single = idle.pop()
        except IndexError:
            if not all(map(np.isscalar, inputs.values())):
                return evaluate(self, inputs, dt, state)
            single = SinglePoint(self, self._with_defaults({}))
        outputs = single(inputs, dt, state)
        idle.append(single)
        return evaluate(self, inputs, dt, state) if outputs is None else outputs

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != _IDLE}

    def _with_defaults(self, given: Mapping[str, Any]) -> Mapping[str, Any]:
        # A subclass adds the inputs whose defaults follow from its parameters; help() shows its docstring.
        return given

    def _warn_of_defaults(self, given: Mapping[str, Any]) -> None:
        """Warn if a call leaves out an input whose default does not suit these parameters."""

    def _recipe(self) -> tuple[str, dict[str, Any]]:
        """A callable, as ``module:name``, and plain arguments that rebuild this in another process."""
        return f"{type(self).__module__}:{type(self).__qualname__}", self.values()

    def _parameter_vector(self) -> np.ndarray:
        numbers: list[float] = []
        for variable in self.parameters():
            value = getattr(self, variable.name)
            if variable.size:
                numbers += [*value, *[0.0] * (variable.size - len(value))]
            else:
                numbers.append(float(variable.encode(value)) if variable.choices else value)
        return np.array(numbers or [0.0], dtype=float)

    def _initial_work(self) -> np.ndarray:
        """The work array before the first call, without the addresses of ``_links``."""
        return np.zeros(self.work_size)

    def _links(self) -> dict[int, type["Component"]]:
        """Places in the work array that hold the address of another component's kernel."""
        return {}

    def _new_work(self) -> np.ndarray:
        """A work array that is ready for use in this process."""
        work = self._initial_work()
        for index, callee in self._links().items():
            work[index] = callee._compiled().address
        return work

    @classmethod
    def _records(cls) -> tuple[RecordLayout, ...]:
        """How the kernel sees ``p``, ``u``, ``x`` and ``y``; empty if it takes them as plain doubles."""
        p, u, x, y = (
            tuple((variable.name, variable.size) for variable in group)
            for group in (cls.parameters(), cls.inputs, cls.states, cls.outputs)
        )
        gained = () if is_ours(cls.step) else _gained
        optional = tuple((v.name, float(v.default)) for v in cls.outputs if v in gained)
        return (
            RecordLayout("parameter", p),
            RecordLayout("input", u),
            RecordLayout("state", x),
            RecordLayout("output", y, optional),
        )

    @classmethod
    @functools.cache
    def _compiled(cls) -> jit.Entry:
        """The kernel as a C function of the form ``jit.StepFunction``."""
        return jit.Entry(cls.step, jit.StepFunction, cls.name, cls._records())

    @classmethod
    def _unset_message(cls, y: np.ndarray) -> str:
        """Name the outputs that a kernel left unset in ``y``, one row a point; empty if there are none."""
        marked = np.atleast_2d(y.view(np.uint64) == UNSET)
        at = positions(cls.outputs)
        names = [repr(v.name) for v in cls.outputs if marked[:, at[v.name] : at[v.name] + v.width].any()]
        if not names:
            return ""
        which = f"{'outputs' if len(names) > 1 else 'output'} {', '.join(names)}"
        return f"{cls.name} did not set its {which}; step must set every output before it returns OK"
