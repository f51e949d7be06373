"""The machine code of the functions in `intrinsics.py` and `lanes.py`, under the same names.

Each takes the types of the arguments, and returns a signature and a function that emits LLVM code.
"""

from collections.abc import Callable
from typing import Any

import numba
from numba.core import cgutils
from numba.extending import models, register_model

from igraph_pmi._solvers.intrinsics import EXCESS_STEP
from igraph_pmi._solvers.lanes import LANES


def popcount(_context: Any, _word: Any) -> Any:
    return numba.int64(numba.int64), lambda _, builder, __, args: builder.ctpop(args[0])


def lowest_bit(_context: Any, _word: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(numba.boolean, False))

    return numba.int64(numba.int64), emit


def prefetch(_context: Any, array: Any, _index: Any) -> Any:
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


def excess(_context: Any, these: Any, _this: Any, those: Any, _that: Any) -> Any:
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


def load(_context: Any, matrix: Any, _row: Any, _block: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, matrix, *args), align=1)

    kind = _VectorType(matrix.dtype.bitwidth)
    return (kind(matrix, numba.int64, numba.int64), emit) if matrix.layout == "C" else None


def store(_context: Any, matrix: Any, _row: Any, _block: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, args: Any) -> None:
        value = _as(builder, args[3], _VectorType(matrix.dtype.bitwidth))
        builder.store(value, _address(context, builder, matrix, *args[:3]), align=1)

    signature = numba.void(matrix, numba.int64, numba.int64, vector)
    return (signature, emit) if matrix.layout == "C" else None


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


plus = _binary(lambda builder, left, right: builder.add(left, right))
monus = _binary(_monus)
above = _binary(_above, numba.int64)
