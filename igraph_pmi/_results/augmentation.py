"""The edges that may be added."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.kirchhoff import check_kirchhoff
from igraph_pmi._checking.levels import check_levels
from igraph_pmi._checking.ranges import check_additions
from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.summaries import MOST_ROWS, Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.links import LinksResult
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded
from igraph_pmi._support.spelling import option

MOST_EDGES_LISTED = 1_000_000
MOST_EDGES_DRAWN = 2000


class Levels(NamedTuple):
    """A row for each witness, and a column for each vertex outside the derived set."""

    witnesses: tuple[Hashable, ...]
    vertices: tuple[Hashable, ...]
    rows: Array


@dataclass(frozen=True, repr=False, eq=False)
class Augmentation(LinksResult):
    """New edges, any subset of which keeps a bound.

    `verify(g)` checks that the proof holds in `g` with any of them, their number, and the Kirchhoff
    indices. It does not check that no other edges are safe, or would lower the index more.

    Attributes
    ----------
    edges
        Pairs of vertices, in the graph's own direction; with `k`, in the order of choice. They are
        listed when first asked for. If there are over 1,000,000, that raises `LimitExceeded`.
    count
        The number of the edges, however many.
    bound
        The dimension that can be steered with any of them, whatever the weights.
    sequence
        The proof, with the distances of the graph as it is.
    kirchhoff_before, kirchhoff_after
        With `k`, the Kirchhoff index without and with the edges: `inf` for a graph in pieces.
        Otherwise `None`.
    """

    _KIND = "augmentation"

    edges: tuple[tuple[Vertex, Vertex], ...]
    count: int
    bound: int
    sequence: PMISequence
    kirchhoff_before: float | None = None
    kirchhoff_after: float | None = None
    _levels: Levels | None = field(default=None)

    @classmethod
    def _unlisted(
        cls,
        count: int,
        sequence: PMISequence,
        levels: Levels | None,
        source: Callable[[], Array] | None,
    ) -> Self:
        """`source` lists the edges by position; or a sample, where `levels` stand for them."""
        result = cls((), count, len(sequence), sequence, _levels=levels)
        del result.__dict__["edges"]
        result.__dict__["_source"] = source
        return result

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name != "edges":
                raise AttributeError(f"'Augmentation' object has no attribute {name!r}")
            if self._levels is not None:
                raise LimitExceeded(
                    f"{self.count:,} edges are safe, and at most {MOST_EDGES_LISTED:,} are listed; "
                    f"give {option('candidates')} to test the links that can be built, or "
                    f"{option('k')} for the best few"
                )
            return self.__dict__.setdefault("edges", self._some_edges(self.count))

    def _some_edges(self, most: int, *, spread: bool = False) -> tuple[tuple[Vertex, Vertex], ...]:
        """The first edges, or every so many, without making a Python object of each other one."""
        edges, source = self.__dict__.get("edges"), self.__dict__.get("_source")
        known = edges if edges is not None else source() if source else ()
        some = known[:: 1 + len(known) // (most + 1)] if spread else known[:most]
        if isinstance(some, np.ndarray):
            return tuple(zip(*map(self._origin.at, some.T), strict=True))
        return tuple(some)

    def _key(self) -> tuple[Any, ...]:
        return self.count, self.bound, self.sequence, self.kirchhoff_before, self.kirchhoff_after

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Augmentation):
            return NotImplemented
        ours, theirs = self._levels, other._levels
        if self._key() != other._key() or (ours is None) != (theirs is None):
            return False
        if ours is None or theirs is None:
            return self.edges == other.edges
        return ours[:2] == theirs[:2] and np.array_equal(ours.rows, theirs.rows)

    def __hash__(self) -> int:
        return hash(self._key())

    def _check(self, graph: UsersGraph | None) -> None:
        number, before, after = Numbering(graph), self.kirchhoff_before, self.kirchhoff_after
        claim = self._checked_claim(number, graph)
        require((before is None) == (after is None), "it has one Kirchhoff index of the two")
        if self._levels is not None:
            require(before is None, "it has Kirchhoff indices, but no list of edges")
            if graph is not None:
                witnesses, vertices, rows = self._levels
                check_levels(claim, number(witnesses), number(vertices), rows, self.count, graph)
            return
        require(self.count == len(self.edges), "the count is not the number of its edges")
        require((after or 0) <= (before or 0), "new edges cannot raise the Kirchhoff index")
        if graph is not None:
            edges = number.pairs(self.edges)
            check_additions(claim, edges, graph)
            if before is not None and after is not None:
                require(graph.undirected, "a directed graph has no Kirchhoff index")
                check_kirchhoff(graph.n, graph.edges, before)
                check_kirchhoff(graph.n, np.concatenate((graph.edges, edges)), after)

    def _keys(self) -> dict[str, Any]:
        plain, edges, levels, indices = self._origin.plain, None, None, None
        if self._levels is None:
            edges = self._origin.plain_pairs(self.edges)
        else:
            witnesses, vertices, rows = self._levels
            levels = {"witnesses": plain(witnesses), "vertices": plain(vertices)}
            levels["rows"] = rows.tolist()
        if self.kirchhoff_before is not None:
            both = {"before": self.kirchhoff_before, "after": self.kirchhoff_after}
            indices = {key: None if index == math.inf else index for key, index in both.items()}
        keys = {"count": self.count, "edges": edges, "levels": levels, "kirchhoff": indices}
        return keys | self._proof_keys()

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        sequence, count = PMISequence._from_stored(stored.child("sequence")), stored.count("count")
        stored.expect("bound", len(sequence))
        if stored.has("levels"):
            for key in filter(stored.has, ("edges", "kirchhoff")):
                raise stored.wrong(key, 'null beside "levels"')
            return cls._unlisted(count, sequence, _stored_levels(stored.child("levels")), None)
        before = after = None
        if stored.has("kirchhoff"):
            before, after = (_index(stored.child("kirchhoff"), key) for key in ("before", "after"))
        return cls(stored.pairs("edges"), count, len(sequence), sequence, before, after)

    def _title(self) -> str:
        edges = "1 new edge keeps" if self.count == 1 else f"{self.count:,} new edges keep"
        return f"{edges} {self._kept()}{', in any combination' * (self.count > 1)}"

    def _summary(self) -> Summary:
        first = self._some_edges(MOST_ROWS) if self._levels is None else ()
        listed = self._edge_list(first) if self._levels is None else "too many to list"
        lines = [*self._setting(), ("may be added", listed)]
        if self.kirchhoff_before is not None:
            change = f"{self.kirchhoff_before:.6g} before, {self.kirchhoff_after:.6g} after"
            lines.append(("Kirchhoff index", change))
        return Summary(self._title(), lines, self._edge_excerpt(first)._replace(total=self.count))

    def _table(self) -> Table:
        return {**self._origin.edge_columns(self.edges), "added": [True] * self.count}

    def _picture(self) -> Picture:
        drawn = self._some_edges(MOST_EDGES_DRAWN, spread=True)
        note = f" ({len(drawn):,} drawn)" * (len(drawn) < self.count)
        return self._highlighting(self._title() + note, Highlight("may be added", "added", drawn))


def _index(stored: Stored, key: str) -> float:
    index = stored.get(key, (int, float, type(None)), "a number, or null for infinity")
    if index is not None and not 0 <= index < 1e300:
        raise stored.wrong(key, "a Kirchhoff index")
    return math.inf if index is None else float(index)


def _stored_levels(stored: Stored) -> Levels:
    witnesses, vertices = stored.vertices("witnesses"), stored.vertices("vertices")
    rows, width = stored.items("rows"), len(vertices)
    if len(rows) != len(witnesses) or not all(
        isinstance(row, list)
        and len(row) == width
        and all(type(level) is int and 0 <= level <= width + 1 for level in row)
        for row in rows
    ):
        raise stored.wrong("rows", f"a list of {width} levels for each witness")
    return Levels(witnesses, vertices, np.array(rows, np.int32).reshape(len(rows), width))
