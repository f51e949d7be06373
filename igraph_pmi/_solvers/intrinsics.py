"""Processor instructions that numba has no name for. They can be called in kernels only."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import cgutils
from numba.extending import intrinsic

from igraph_pmi._support.arrays import Array

_Twin = TypeVar("_Twin")


def _popcount(_context: Any, _word: Any) -> Any:
    return numba.int64(numba.int64), lambda _, builder, __, args: builder.ctpop(args[0])


def _lowest_bit(_context: Any, _word: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(numba.boolean, False))

    return numba.int64(numba.int64), emit


def _prefetch(_context: Any, array: Any, _index: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> None:
        data = context.make_array(array)(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(data, [args[1]]), cgutils.voidptr_t)
        # To be read, kept in every cache, as data.
        operands = [address, *map(cgutils.int32_t, (0, 3, 1))]
        kind = cgutils.ir.FunctionType(cgutils.ir.VoidType(), [each.type for each in operands])
        builder.call(
            builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind), operands
        )

    return numba.void(array, numba.int64), emit


def _instruction(emit: Callable[..., Any], twin: _Twin) -> _Twin:
    """The instruction, or its twin in Python where compiling is turned off."""
    return twin if numba.config.DISABLE_JIT else cast(_Twin, intrinsic(emit))


prefetch: Callable[[Array, int], None] = _instruction(_prefetch, lambda _array, _index: None)
popcount: Callable[[int], int] = _instruction(
    _popcount, lambda word: (int(word) % 2**64).bit_count()
)
lowest_bit: Callable[[int], int] = _instruction(
    _lowest_bit, lambda word: (int(word) & -int(word)).bit_length() - 1
)
