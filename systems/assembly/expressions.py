"""The arithmetic in system files. It is parsed, never executed."""

import ast
import functools
import math
import re
from collections.abc import Callable

from desicool.components.core.errors import InputError, unknown
from desicool.systems.assembly.signals import Graph, Signal
from desicool.systems.engine import layout

MAX_LENGTH = 400
_OPERATORS = {
    ast.Add: layout.ADD,
    ast.Sub: layout.SUBTRACT,
    ast.Mult: layout.MULTIPLY,
    ast.Div: layout.DIVIDE,
}
_FUNCTIONS = {"min": layout.MINIMUM, "max": layout.MAXIMUM, "above": layout.ABOVE}
_CONDITION = re.compile(r"([^<>]+)([<>])=?([^<>]+?)(?:\safter\s(.+))?", re.DOTALL)

Lookup = Callable[[str], Signal]


class UnknownNameError(InputError):
    """A name that this system does not have: a sentence, or the name and a function that lists valid ones."""

    def __str__(self) -> str:
        # Finding the nearest name is slow, and ``optional`` never shows it.
        return unknown("signal", self.args[0], self.args[1]()) if len(self.args) > 1 else self.args[0]

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return UnknownNameError, (str(self),)


@functools.lru_cache(maxsize=1024)
def _parse(text: str) -> ast.expr:
    if len(text) > MAX_LENGTH:
        raise InputError(f"an expression may have {MAX_LENGTH} characters; split it with [signals]")
    try:
        return ast.parse(" ".join(text.split()), mode="eval").body
    except (SyntaxError, ValueError, RecursionError):
        raise InputError(f"cannot read the expression {text!r}") from None


@functools.lru_cache(maxsize=8192)
def _name(node: ast.expr) -> str | None:
    if isinstance(node, ast.Name):
        return node.id
    if isinstance(node, ast.Attribute) and (owner := _name(node.value)):
        return f"{owner}.{node.attr}"
    if (
        isinstance(node, ast.Subscript)
        and isinstance(node.slice, ast.Constant)
        and (owner := _name(node.value))
    ):
        key = node.slice.value
        return f"{owner}.{key}" if isinstance(key, str) else f"{owner}[{key!r}]"
    return None


def _choice_test(node: ast.expr) -> str | None:
    """``unit.parameter == 'word'``, as one name that the lookup answers with 1 or 0."""
    if isinstance(node, ast.Compare) and len(node.ops) == 1 and isinstance(node.ops[0], ast.Eq):
        name, word = _name(node.left), node.comparators[0]
        if name and isinstance(word, ast.Constant) and isinstance(word.value, str):
            return f"{name}=={word.value}"
    return None


def _call(function: str, node: ast.Call, graph: Graph, lookup: Lookup) -> Signal:
    if function not in (known := (*_FUNCTIONS, "humidity_ratio", "optional")):
        raise InputError(unknown("function", function, known))
    if len(node.args) != 2 or node.keywords:
        raise InputError(f"{function} takes two values")
    if function != "optional":
        left, right = (_build(value, graph, lookup) for value in node.args)
        if function == "humidity_ratio":
            return graph.humidity_ratio(left, right, lookup("weather.pressure"))
        return graph.apply(_FUNCTIONS[function], left, right)
    try:
        return _build(node.args[0], graph, lookup)
    except UnknownNameError:
        return _build(node.args[1], graph, lookup)


def _build(node: ast.expr, graph: Graph, lookup: Lookup) -> Signal:
    if name := _name(node):
        return lookup(name)
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        return number(node.value, graph)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        operand = _build(node.operand, graph, lookup)
        return graph.product(graph.constant(-1.0, "1"), operand)
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        return graph.apply(
            _OPERATORS[type(node.op)], _build(node.left, graph, lookup), _build(node.right, graph, lookup)
        )
    if choice := _choice_test(node):
        return lookup(choice)
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        return _call(node.func.id, node, graph, lookup)
    raise InputError(f"{ast.unparse(node)!r} is not allowed; use numbers, names, + - * /, min, max and above")


def number(value: object, graph: Graph) -> Signal:
    """A finite constant."""
    if not isinstance(value, int | float) or not -1e300 < value < 1e300 or math.isnan(value):
        raise InputError(f"expected a finite number or an expression, not {value!r}")
    return graph.constant(value)


def read_expression(value: object, graph: Graph, lookup: Lookup) -> Signal:
    """The signal for a number or an expression."""
    return _build(_parse(value), graph, lookup) if isinstance(value, str) else number(value, graph)


def read_condition(text: object, graph: Graph, lookup: Lookup) -> tuple[Signal, str, list[str]]:
    """For ``a > b after c, d``: how far it is true, in which unit, and the controls that go first."""
    match = _CONDITION.fullmatch(text) if isinstance(text, str) and len(text) <= MAX_LENGTH else None
    if not match:
        raise InputError(f"{text!r} is not a condition such as 'zone.t_zone > zone.t_cool'")
    larger, smaller = (read_expression(side, graph, lookup) for side in match.group(1, 3))
    if match[2] == "<":
        larger, smaller = smaller, larger
    earlier = [name.strip() for name in match[4].split(",")] if match[4] else []
    return graph.difference(larger, smaller), larger.unit or smaller.unit, earlier
