"""Compiling kernels.

A kernel never allocates, raises or touches a Python object, so its code can also be linked into an FMU
that has no Python. It sees memory as records (named doubles) and pointers to doubles, and returns a status.
"""

import ctypes
import hashlib
import logging
import threading
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from llvmlite import ir
from numba.core import types
from numba.core.datamodel import models
from numba.extending import intrinsic, overload, register_jitable, register_model

from desicool.components.core.cache import kernel_folder

Record = Any  # named doubles, read and written as attributes
Doubles = Any  # a pointer to doubles: indexed from 0, no length, no bounds check

OK = 0
OUT_OF_RANGE = 1  # the outputs are usable, but the model was not checked here
NOT_CONVERGED = 2
BAD_INPUT = 3

DOUBLES = types.CPointer(types.float64)
# step(parameters, inputs, states, outputs, work, dt) as any caller sees it.
StepFunction = ctypes.CFUNCTYPE(ctypes.c_int32, *[ctypes.c_void_p] * 5, ctypes.c_double)

_OPTIONS = {"error_model": "numpy", "_nrt": False}
_Function = TypeVar("_Function", bound=Callable[..., Any])
_compiling = threading.RLock()
log = logging.getLogger("desicool")


def kernel(function: _Function) -> _Function:
    """Make a function callable from compiled code. Called from Python it stays plain Python."""
    return register_jitable(no_cfunc_wrapper=True, **_OPTIONS)(function)


def inline_kernel(function: _Function) -> _Function:
    """A kernel that is always inlined: for the small functions of hot loops."""
    return register_jitable(no_cfunc_wrapper=True, forceinline=True, **_OPTIONS)(function)


class _Layout(types.Record):
    """A record named for its fields; numba's own serial numbers could clash between cached kernels."""

    @property
    def mangling_args(self) -> tuple[str, tuple[int]]:
        return "Layout", (int(hashlib.sha256(self.name.encode()).hexdigest()[:12], 16),)


register_model(_Layout)(models.RecordModel)


def record_type(fields: list[tuple[str, int]]) -> Any:
    """The numba type of consecutive doubles, given (name, length) pairs; length 0 is a scalar."""
    members, position = [], 0
    for name, length in fields or [("unused", 0)]:
        member = types.NestedArray(types.float64, (length,)) if length else types.float64
        members.append((name, {"type": member, "offset": 8 * position}))
        position += max(length, 1)
    return _Layout(members, 8 * position, True)


def compile_entry(function: Callable[..., Any], signature: Any, label: str) -> Any:
    """Compile ``function`` to a C entry point (a ``numba.cfunc``), or load it from the cache."""
    source = Path(function.__code__.co_filename)
    # A function typed at a prompt has no file to date a cache by.
    cached = source.is_file()
    name = f"{function.__qualname__}:{zlib.crc32(source.read_bytes()) if cached else 0}"
    folder = kernel_folder(function.__module__, name, str(signature))
    with _compiling:
        if not (cached and any(folder.glob("*/*.nbi"))):
            log.info("compiling %s (first use only)", label)
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            return numba.cfunc(signature, cache=cached, **_OPTIONS)(function)
        finally:
            numba.config.CACHE_DIR = previous


def address_of(array: np.ndarray) -> int:
    """Where a contiguous array's data starts. The caller keeps the array alive."""
    return array.ctypes.data


@intrinsic
def _advance(_context: Any, pointer: Any, count: Any) -> Any:
    def generate(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.gep(arguments[0], [arguments[1]], inbounds=True)

    return pointer(pointer, types.intp), generate


def offset(doubles: Doubles, count: int) -> Doubles:
    """The doubles that start ``count`` places further on; a view, where ``doubles`` is an array."""
    return doubles[count:]


@overload(offset, jit_options={**_OPTIONS, "forceinline": True, "no_cfunc_wrapper": True})
def _compiled_offset(doubles, count):  # type: ignore[no-untyped-def]
    if isinstance(doubles, types.CPointer):
        return lambda doubles, count: _advance(doubles, count)
    return lambda doubles, count: doubles[count:]


@intrinsic
def call_step(_context: Any, address: Any, p: Any, u: Any, x: Any, y: Any, work: Any, dt: Any) -> Any:
    """Call the step kernel at ``address``, which is held in a double. Compiled code only."""

    def generate(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        step = ir.FunctionType(ir.IntType(32), [argument.type for argument in arguments[1:]])
        pointer = builder.inttoptr(builder.fptosi(arguments[0], ir.IntType(64)), step.as_pointer())
        return builder.call(pointer, arguments[1:])

    return types.int32(types.float64, p, u, x, y, work, types.float64), generate
