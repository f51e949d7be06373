"""Keeping the arrays of one search within the memory limit."""

from typing import Protocol

from igraph_pmi._support.budget import Stop
from igraph_pmi._support.limits import memory_limit, over_memory
from igraph_pmi._support.spelling import setting


class MemoryFull(Stop):
    """The limit that was met is that of memory."""


class Holder(Protocol):
    @property
    def nbytes(self) -> int: ...


class Memory:
    """What is in use: `reserved` bytes, and whatever the `holders` have at the moment."""

    def __init__(self, reserved: int = 0) -> None:
        self._reserved = reserved
        self.holders: list[Holder] = []

    def fits(self, size: float, instead_of: Holder | None = None) -> bool:
        """Whether that many more bytes fit, or that many in place of one holder's."""
        held = sum(holder.nbytes for holder in self.holders if holder is not instead_of)
        return self._reserved + held + size <= memory_limit()

    def require(self, size: float, instead_of: Holder | None = None) -> None:
        if not self.fits(size, instead_of):
            what = "the search" if instead_of else "the table of the search"
            raise MemoryFull(f"{over_memory(what)}; {setting('method', 'auto')} stays within it")
