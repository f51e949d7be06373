"""Processor instructions that numba has no name for. They can be called in kernels only.

Here each is written in Python. `running/instructions.py` has its machine code.
"""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from igraph_pmi._solvers.jit import instruction
from igraph_pmi._support.arrays import Array

# `excess` takes this many numbers at a time, so the rows that it reads are padded to a multiple.
EXCESS_STEP = 8

# `np.int64`, for values that the type checker should take for plain integers.
wide = cast(Callable[[Any], int], np.int64)


@instruction
def prefetch(array: Array, index: int) -> None:
    """Start to fetch `array[index]` from memory."""


@instruction
def popcount(word: int) -> int:
    return (int(word) % 2**64).bit_count()


@instruction
def lowest_bit(word: int) -> int:
    """The place of the lowest bit that is set, or 64 if none is."""
    return (int(word) & -int(word)).bit_length() - 1 if word else 64


@instruction
def excess(these: Array, this: int, those: Array, that: int) -> int:
    """The sum of max(these[this] - those[that], 0), for int32 matrices with equally long rows."""
    pairs = zip(these[this].tolist(), those[that].tolist(), strict=True)
    return sum([one - other for one, other in pairs if one > other])
