"""Processor instructions that numba has no name for. They can be called in kernels only."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import intrinsic

from igraph_pmi._support.arrays import Array

# `excess` takes this many numbers at a time, so the rows that it reads are padded to a multiple.
EXCESS_STEP = 8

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


def _excess(_context: Any, these: Any, _this: Any, those: Any, _that: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> Any:
        lanes = cgutils.ir.VectorType(cgutils.int32_t, EXCESS_STEP)
        rows = []
        for kind, array, row in ((these, *args[:2]), (those, *args[2:])):
            matrix = context.make_array(kind)(context, builder, array)
            length = builder.extract_value(matrix.shape, 1)
            first = builder.gep(matrix.data, [builder.mul(row, length)])
            rows.append(builder.bitcast(first, lanes.as_pointer()))
        total = cgutils.alloca_once_value(builder, lanes(None))
        with cgutils.for_range(builder, builder.udiv(length, length.type(EXCESS_STEP))) as loop:
            this, that = (builder.load(builder.gep(row, [loop.index]), align=4) for row in rows)
            least = builder.select(builder.icmp_signed("<", this, that), this, that)
            builder.store(builder.add(builder.load(total), builder.sub(this, least)), total)
        add_up = cgutils.get_or_insert_function(
            builder.module,
            cgutils.ir.FunctionType(cgutils.int32_t, [lanes]),
            f"llvm.vector.reduce.add.v{EXCESS_STEP}i32",
        )
        return builder.zext(builder.call(add_up, [builder.load(total)]), length.type)

    if these == those == numba.int32[:, ::1]:
        return numba.int64(these, numba.int64, those, numba.int64), emit
    return None


def instruction(emit: Callable[..., Any], twin: _Twin) -> _Twin:
    """The instruction, or its twin in Python where compiling is turned off."""
    return twin if numba.config.DISABLE_JIT else cast(_Twin, intrinsic(emit))


# `np.int64`, for values that the type checker should take for plain integers.
wide = cast(Callable[[Any], int], np.int64)
prefetch: Callable[[Array, int], None] = instruction(_prefetch, lambda _array, _index: None)
popcount: Callable[[int], int] = instruction(
    _popcount, lambda word: (int(word) % 2**64).bit_count()
)
lowest_bit: Callable[[int], int] = instruction(
    _lowest_bit, lambda word: (int(word) & -int(word)).bit_length() - 1
)
# The sum of max(these[this] - those[that], 0), for two int32 matrices with equally long rows.
excess: Callable[[Array, int, Array, int], int] = instruction(
    _excess, lambda these, this, those, that: int(np.maximum(these[this] - those[that], 0).sum())
)
