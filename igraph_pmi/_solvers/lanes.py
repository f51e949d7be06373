"""Vectors of 64 unsigned integers, for kernels only. Each operation is a few SIMD instructions.

Where two operands differ in width the narrower is widened, and a plain integer stands for a
vector like the other operand. Here each operation is written in Python, where a vector is a numpy
array. `running/instructions.py` has its machine code.
"""

from typing import Any

import numpy as np

from igraph_pmi._solvers.jit import instruction
from igraph_pmi._support.arrays import Array

LANES = 64

Vector = Any


def padded(count: int) -> int:
    """The least multiple of `LANES` that is not below `count`."""
    return -(-count // LANES) * LANES


@instruction
def load(matrix: Array, row: int, block: int) -> Vector:
    """The numbers of `matrix[row]` from `64 * block` on. The matrix is unsigned and contiguous."""
    return matrix[row, LANES * block : LANES * (block + 1)].astype(np.int64)


@instruction
def store(matrix: Array, row: int, block: int, vector: Vector) -> None:
    matrix[row, LANES * block : LANES * (block + 1)] = vector


@instruction
def plus(left: Vector, right: Vector) -> Vector:
    """The sum, which must fit in the wider operand."""
    return left + right


@instruction
def monus(left: Vector, right: Vector) -> Vector:
    """The difference, or 0 where that is negative."""
    return np.maximum(left - right, 0)


@instruction
def above(left: Vector, right: Vector) -> int:
    """The bit set of the lanes in which the first operand is the larger."""
    lanes: int = np.packbits(left > right, bitorder="little").view("<i8")[0]
    return lanes
