"""Vectors of 64 unsigned integers, for kernels only. Each operation is a few SIMD instructions.

Where two operands differ in width the narrower is widened, and a plain integer stands for a
vector like the other operand. Under NUMBA_DISABLE_JIT=1 a vector is a numpy array.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import models, register_model

from igraph_pmi._solvers.intrinsics import instruction
from igraph_pmi._support.arrays import Array

LANES = 64

Vector = Any


def padded(count: int) -> int:
    """The least multiple of `LANES` that is not below `count`."""
    return -(-count // LANES) * LANES


class _VectorType(numba.types.Type):  # type: ignore[misc]
    def __init__(self, bits: int) -> None:
        self.bits = bits
        super().__init__(f"igraph_pmi.lanes{bits}")

    @property
    def llvm(self) -> Any:
        return cgutils.ir.VectorType(cgutils.ir.IntType(self.bits), LANES)


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _VectorType) -> None:
        super().__init__(manager, kind, kind.llvm)


def _as(builder: Any, value: Any, kind: _VectorType) -> Any:
    """A vector of that type, from an integer, or from a vector whose values fit."""
    if not isinstance(value.type, cgutils.ir.VectorType):
        lane = builder.trunc(builder.zext(value, cgutils.ir.IntType(64)), kind.llvm.element)
        one = builder.insert_element(kind.llvm(None), lane, cgutils.int32_t(0))
        return builder.shuffle_vector(one, one, _VectorType(32).llvm(None))
    resize = builder.zext if value.type.element.width < kind.bits else builder.trunc
    return value if value.type == kind.llvm else resize(value, kind.llvm)


def _address(context: Any, builder: Any, kind: Any, matrix: Any, row: Any, block: Any) -> Any:
    array = context.make_array(kind)(context, builder, matrix)
    before = builder.mul(row, builder.extract_value(array.shape, 1))
    first = builder.gep(array.data, [builder.add(before, builder.mul(block, block.type(LANES)))])
    return builder.bitcast(first, _VectorType(kind.dtype.bitwidth).llvm.as_pointer())


def _load(_context: Any, matrix: Any, _row: Any, _block: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, matrix, *args), align=1)

    kind = _VectorType(matrix.dtype.bitwidth)
    return (kind(matrix, numba.int64, numba.int64), emit) if matrix.layout == "C" else None


def _store(_context: Any, matrix: Any, _row: Any, _block: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> None:
        value = _as(builder, args[3], _VectorType(matrix.dtype.bitwidth))
        builder.store(value, _address(context, builder, matrix, *args[:3]), align=1)

    signature = numba.void(matrix, numba.int64, numba.int64, vector)
    return (signature, emit) if matrix.layout == "C" else None


def _narrow(_context: Any, vector: Any) -> Any:
    def emit(_context: Any, builder: Any, _: Any, args: Any) -> Any:
        most = vector.llvm([255] * LANES)
        least = builder.select(builder.icmp_unsigned("<", args[0], most), args[0], most)
        return _as(builder, least, _VectorType(8))

    return _VectorType(8)(vector), emit


def _binary(operation: Callable[[Any, Any, Any], Any], result: Any = None) -> Any:
    def typed(_context: Any, left: Any, right: Any) -> Any:
        kind = _VectorType(max(each.bits for each in (left, right) if hasattr(each, "bits")))

        def emit(_context: Any, builder: Any, _: Any, args: Any) -> Any:
            return operation(builder, *(_as(builder, each, kind) for each in args))

        return (result or kind)(*map(numba.types.unliteral, (left, right))), emit

    return typed


def _monus(builder: Any, left: Any, right: Any) -> Any:
    larger = builder.select(builder.icmp_unsigned(">", left, right), left, right)
    return builder.sub(larger, right)


def _above(builder: Any, left: Any, right: Any) -> Any:
    return builder.bitcast(builder.icmp_unsigned(">", left, right), cgutils.ir.IntType(LANES))


def _span(block: int) -> slice:
    return slice(LANES * block, LANES * (block + 1))


# The numbers of `matrix[row]` from `64 * block` on. The matrix is unsigned and contiguous.
load: Callable[[Array, int, int], Vector] = instruction(
    _load, lambda matrix, row, block: matrix[row, _span(block)].astype(np.int64)
)
store: Callable[[Array, int, int, Vector], None] = instruction(
    _store, lambda matrix, row, block, vector: matrix[row].__setitem__(_span(block), vector)
)
# As bytes, with 255 for all that is larger.
narrow: Callable[[Vector], Vector] = instruction(_narrow, lambda vector: np.minimum(vector, 255))
# The sum, which must fit in the wider operand.
plus: Callable[[Vector, Vector], Vector] = instruction(
    _binary(lambda builder, left, right: builder.add(left, right)), np.add
)
# The difference, or 0 where that is negative.
monus: Callable[[Vector, Vector], Vector] = instruction(
    _binary(_monus), lambda left, right: np.maximum(left - right, 0)
)
# The bit set of the lanes in which the first operand is the larger.
above: Callable[[Vector, Vector], int] = instruction(
    _binary(_above, numba.int64),
    lambda left, right: np.packbits(left > right, bitorder="little").view("<i8")[0],
)
