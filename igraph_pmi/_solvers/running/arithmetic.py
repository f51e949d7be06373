"""Python's operators, with the meaning that they have in compiled code.

Numba widens every integer to 64 bits before an operation, and lets the result wrap round. Numpy's
scalars keep their narrow type instead, and Python's integers grow without end.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

_BOOLEANS = {bool, np.bool_}
_UNSIGNED = {np.dtype(code).type for code in np.typecodes["UnsignedInteger"]}
_WIDE_UNSIGNED = {kind for kind in _UNSIGNED if np.dtype(kind).itemsize == 8}
_SIGNED_OR_NARROW = {int, *(np.dtype(code).type for code in np.typecodes["AllInteger"])}
_SIGNED_OR_NARROW -= _WIDE_UNSIGNED
_INTEGERS = _SIGNED_OR_NARROW | _WIDE_UNSIGNED | _BOOLEANS

_Operator = Callable[[Any, Any], Any]


def _in_64_bits(operation: _Operator) -> _Operator:
    is_shift = operation in (operator.lshift, operator.rshift)
    is_logic = operation in (operator.and_, operator.or_, operator.xor)
    index = operator.index

    def apply(left: Any, right: Any) -> Any:
        if type(left) in _SIGNED_OR_NARROW and type(right) in _SIGNED_OR_NARROW:
            result = operation(index(left), index(right))
            if 0 <= result < 2**31:  # the usual case, in which the type makes no difference
                return result
        kinds = {type(left)} if is_shift else {type(left), type(right)}
        if not kinds <= _INTEGERS or (is_logic and kinds <= _BOOLEANS):
            return operation(left, right)
        result = operation(int(left), int(right))
        if kinds <= _UNSIGNED:
            if kinds & _WIDE_UNSIGNED:
                return np.uint64(result % 2**64)
            if not 0 <= result < 2**63:
                # Compiled, a variable that also holds signed values is signed all along.
                raise OverflowError("only the compiler knows whether this result has a sign")
        return np.int64((result + 2**63) % 2**64 - 2**63)

    return apply


def _invert(value: Any) -> Any:
    return not value if type(value) in _BOOLEANS else ~value


# By the name of the operator's node in Python's syntax tree.
OPERATORS: dict[str, Callable[..., Any]] = {
    "Add": _in_64_bits(operator.add),
    "Sub": _in_64_bits(operator.sub),
    "Mult": _in_64_bits(operator.mul),
    "FloorDiv": _in_64_bits(operator.floordiv),
    "Mod": _in_64_bits(operator.mod),
    "LShift": _in_64_bits(operator.lshift),
    "RShift": _in_64_bits(operator.rshift),
    "BitAnd": _in_64_bits(operator.and_),
    "BitOr": _in_64_bits(operator.or_),
    "BitXor": _in_64_bits(operator.xor),
    "Invert": _invert,
}
