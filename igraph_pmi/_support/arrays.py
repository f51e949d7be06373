"""The array types that pass between backends, solvers and results."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# Solvers take distances as int32, with this for infinity.
UNREACHABLE = 2**31 - 1


def with_infinity(distances: Array) -> Array:
    """Solver distances as the floats that users see."""
    return np.where(distances == UNREACHABLE, np.inf, distances)
