"""Checks of the arguments that several public functions share."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief

Method = Literal["auto", "exact", "dp", "greedy"]
Mode = Literal["out", "in", "all"]
METHODS: tuple[Method, ...] = get_args(Method)
MODES: tuple[Mode, ...] = get_args(Mode)

# An id in igraph, any node in networkx: whatever the user's library takes as a vertex.
Vertex: TypeAlias = Any


def require_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise PMIValueError(f"unknown {name} {brief(value)}; choose one of {listed}")


def as_count(name: str, value: object, least: int = 0) -> int:
    remedy = f"give an integer, {least} or more"
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise PMITypeError(f"{name} is {brief(value)}; {remedy}")
    if value < least:
        raise PMIValueError(f"{name} is {value}; {remedy}")
    return int(value)
