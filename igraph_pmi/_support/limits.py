"""The limit of memory under which a call runs."""

import os

from igraph_pmi._support.errors import LimitExceeded, PMIValueError

_MEMORY_VARIABLE = "IGRAPH_PMI_MEMORY_MB"
_DEFAULT_MEGABYTES = 3072
# One distance, with its share of the copies and buckets that the greedy makes.
_BYTES_PER_DISTANCE = 24


def memory_limit() -> int:
    """The bytes that the tables of one call may take."""
    text = os.environ.get(_MEMORY_VARIABLE) or str(_DEFAULT_MEGABYTES)
    if not text.isdecimal() or int(text) == 0:
        raise PMIValueError(
            f"{_MEMORY_VARIABLE} is {text!r}; set it to a positive whole number of megabytes"
        )
    return int(text) * 2**20


def over_memory(what: str) -> str:
    """The message for `what` not fitting in memory."""
    return (
        f"{what} would pass the memory limit of {memory_limit() // 2**20} MB "
        f"(the environment variable {_MEMORY_VARIABLE} raises it)"
    )


def distances_fit(leaders: int, vertices: int) -> bool:
    return leaders * vertices * _BYTES_PER_DISTANCE <= memory_limit()


def require_distances_fit(leaders: int, vertices: int) -> None:
    if not distances_fit(leaders, vertices):
        what = f"the distances from {leaders:,} leaders to {vertices:,} vertices"
        raise LimitExceeded(f"{over_memory(what)}; use fewer leaders, or zero_forcing_bound")
