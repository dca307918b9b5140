"""Lanes as LLVM vectors: the compiled form of what ``lanes.py`` describes. It is imported only to compile."""

import operator
from collections.abc import Callable, Iterable
from typing import Any

from llvmlite import ir
from numba.core import types
from numba.core.datamodel import models
from numba.core.typing import templates
from numba.extending import intrinsic, lower_builtin, register_model

from desicool.components.core.lanes import LANES

_INDEX = ir.IntType(32)
_DOUBLES = ir.VectorType(ir.DoubleType(), LANES)


def _new_type(name: str, held_as: ir.Type) -> Any:
    kind = type(name, (types.Type,), {})
    register_model(kind)(lambda manager, value: models.PrimitiveModel(manager, value, held_as))
    return kind(f"desicool.{name}")


_LANES = _new_type("Lanes", _DOUBLES)
_MASK = _new_type("Mask", ir.VectorType(ir.IntType(1), LANES))
_ROWS = _new_type("Rows", ir.ArrayType(ir.DoubleType().as_pointer(), LANES))


def _order(indices: Iterable[int]) -> Any:
    chosen = list(indices)
    return ir.VectorType(_INDEX, len(chosen))(chosen)


def _as_lanes(builder: Any, value: Any) -> Any:
    """Lanes as they are, and a double in every lane."""
    if value.type != ir.DoubleType():
        return value
    first = builder.insert_element(_DOUBLES(None), value, _INDEX(0))
    return builder.shuffle_vector(first, _DOUBLES(None), ir.VectorType(_INDEX, LANES)(None))


def _define(function: Any, forms: dict[tuple[Any, ...], Any], emit: Callable[..., Any]) -> None:
    """Let ``function`` take each tuple of types in ``forms``, and give the type that it maps to."""

    def lower(_target: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return emit(builder, *(_as_lanes(builder, value) for value in values))

    def generic(_template: Any, arguments: tuple[Any, ...], _named: Any) -> Any:
        return forms[arguments](*arguments) if arguments in forms else None

    # numba asks this of every sum and product in every kernel, so it has to be quick.
    templates.infer_global(function)(type("Lanes", (templates.AbstractTemplate,), {"generic": generic}))
    for arguments in forms:
        lower_builtin(function, *arguments)(lower)


def _between_numbers(result: Any) -> dict[tuple[Any, ...], Any]:
    return dict.fromkeys([(_LANES, _LANES), (_LANES, types.float64), (types.float64, _LANES)], result)


def _compare(relation: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.fcmp_ordered(relation, a, b)


def _choose(relation: str) -> Callable[..., Any]:
    """As Python's ``min`` and ``max`` do, this gives the first if either is not a number."""
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(relation, b, a), b, a)


def _magnitude(builder: Any, lanes: Any) -> Any:
    bits = ir.VectorType(ir.IntType(64), LANES)
    return builder.bitcast(builder.and_(builder.bitcast(lanes, bits), bits(2**63 - 1)), _DOUBLES)


def _joined(builder: Any, parts: list[Any]) -> Any:
    if len(parts) == 1:
        return parts[0]
    halves = _joined(builder, parts[: len(parts) // 2]), _joined(builder, parts[len(parts) // 2 :])
    return builder.shuffle_vector(*halves, _order(range(2 * halves[0].type.count)))


def _column(builder: Any, rows: Any, column: Any) -> Any:
    """Columns are loaded in pairs, so that once this is optimised two neighbours share their loads."""
    start, pair = builder.and_(column, column.type(-2)), ir.VectorType(ir.DoubleType(), 2).as_pointer()
    places = (builder.gep(builder.extract_value(rows, index), [start]) for index in range(LANES))
    pairs = [builder.load(builder.bitcast(place, pair), align=8) for place in places]
    even, odd = _joined(builder, pairs[::2]), _joined(builder, pairs[1::2])
    first = [index - index % 2 + index % 2 * LANES for index in range(LANES)]
    left, right = (builder.shuffle_vector(even, odd, _order(i + side for i in first)) for side in (0, 1))
    return builder.select(builder.trunc(column, ir.IntType(1)), right, left)


for _function, _emit in {
    operator.add: ir.IRBuilder.fadd,
    operator.iadd: ir.IRBuilder.fadd,
    operator.sub: ir.IRBuilder.fsub,
    operator.isub: ir.IRBuilder.fsub,
    operator.mul: ir.IRBuilder.fmul,
    operator.imul: ir.IRBuilder.fmul,
    operator.truediv: ir.IRBuilder.fdiv,
    min: _choose("<"),
    max: _choose(">"),
}.items():
    _define(_function, _between_numbers(_LANES), _emit)
for _function, _relation in {operator.lt: "<", operator.gt: ">", operator.eq: "=="}.items():
    _define(_function, _between_numbers(_MASK), _compare(_relation))
_define(operator.neg, {(_LANES,): _LANES}, ir.IRBuilder.fneg)
_define(abs, {(_LANES,): _LANES}, _magnitude)
_define(operator.and_, {(_MASK, _MASK): _MASK}, ir.IRBuilder.and_)
_define(operator.invert, {(_MASK,): _MASK}, ir.IRBuilder.not_)
_define(operator.mul, {(_MASK, _LANES): _LANES}, lambda builder, on, a: builder.select(on, a, _DOUBLES(0.0)))
_define(operator.getitem, {(_ROWS, types.intp): _LANES}, _column)


def _body(emit: Callable[..., Any]) -> Callable[..., Any]:
    return lambda _target, builder, _signature, values: emit(builder, *values)


def _address(builder: Any, pointer: Any, index: Any) -> Any:
    return builder.bitcast(builder.gep(pointer, [index]), _DOUBLES.as_pointer())


@intrinsic
def spread(_context: Any, value: Any) -> Any:
    return _LANES(types.float64), _body(_as_lanes)


@intrinsic
def lane_numbers(_context: Any) -> Any:
    return _LANES(), _body(lambda _builder: _DOUBLES([float(index) for index in range(LANES)]))


@intrinsic
def fetch(_context: Any, pointer: Any, index: Any) -> Any:
    return _LANES(pointer, types.intp), _body(
        lambda builder, *at: builder.load(_address(builder, *at), align=8)
    )


@intrinsic
def put(_context: Any, pointer: Any, index: Any, lanes: Any) -> Any:
    def generate(target: Any, builder: Any, _signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(builder, *values[:2]), align=8)
        return target.get_dummy_value()

    return types.none(pointer, types.intp, _LANES), generate


@intrinsic
def lane(_context: Any, lanes: Any, index: Any) -> Any:
    return types.float64(_LANES, types.intp), _body(ir.IRBuilder.extract_element)


@intrinsic
def with_lane(_context: Any, lanes: Any, index: Any, value: Any) -> Any:
    def emit(builder: Any, lanes: Any, index: Any, value: Any) -> Any:
        return builder.insert_element(lanes, value, index)

    return _LANES(_LANES, types.intp, types.float64), _body(emit)


@intrinsic
def shift_in(_context: Any, value: Any, lanes: Any) -> Any:
    def emit(builder: Any, value: Any, lanes: Any) -> Any:
        order = _order([2 * LANES - 1, *range(LANES - 1)])
        return builder.shuffle_vector(lanes, _as_lanes(builder, value), order)

    return _LANES(types.float64, _LANES), _body(emit)


@intrinsic
def where(_context: Any, mask: Any, chosen: Any, other: Any) -> Any:
    return _LANES(_MASK, _LANES, _LANES), _body(ir.IRBuilder.select)


@intrinsic
def any_lane(_context: Any, mask: Any) -> Any:
    def emit(builder: Any, mask: Any) -> Any:
        return builder.icmp_unsigned("!=", builder.bitcast(mask, ir.IntType(LANES)), ir.IntType(LANES)(0))

    return types.boolean(_MASK), _body(emit)


@intrinsic
def rows_at(_context: Any, table: Any, width: Any, position: Any) -> Any:
    def generate(target: Any, builder: Any, signature: Any, values: Any) -> Any:
        table, width, position = values
        if isinstance(signature.args[0], types.Array):
            table = target.make_array(signature.args[0])(target, builder, table).data
        whole = builder.fptosi(position, ir.VectorType(_INDEX, LANES))
        rows = target.get_value_type(_ROWS)(None)
        for index in range(LANES):
            row = builder.zext(builder.extract_element(whole, _INDEX(index)), width.type)
            rows = builder.insert_value(rows, builder.gep(table, [builder.mul(row, width)]), index)
        past = builder.fsub(position, builder.sitofp(whole, _DOUBLES))
        return target.make_tuple(builder, signature.return_type, [rows, past])

    return types.Tuple([_ROWS, _LANES])(table, types.intp, _LANES), generate


@intrinsic
def padding(_context: Any, doubles: Any) -> Any:
    def emit(builder: Any, doubles: Any) -> Any:
        address = builder.ptrtoint(doubles, ir.IntType(64))
        return builder.and_(builder.lshr(builder.neg(address), address.type(3)), address.type(LANES - 1))

    return types.intp(doubles), _body(emit)
