"""The edges that may be added."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.kirchhoff import check_kirchhoff
from igraph_pmi._checking.levels import check_levels
from igraph_pmi._checking.ranges import check_additions
from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.summaries import MOST_LISTED, MOST_ROWS, Summary, joined
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import nested
from igraph_pmi._results.keys import COUNT, PAIRS, VERTICES, Codec, Key, optional, record
from igraph_pmi._results.links import LinksResult
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded
from igraph_pmi._support.spelling import counted, option

# With more new edges than this, the close-up of a dense graph follows the sequence instead.
_MOST_EDGES_NAMED = 40
_MOST_EDGES_DRAWN = 2000

Edges = tuple[tuple[Vertex, Vertex], ...]


class TooManyEdges(LimitExceeded, AttributeError):
    """The edges are not listed. As an `AttributeError` it makes `hasattr` answer False."""


class Levels(NamedTuple):
    """A row for each witness, and a column for each vertex outside the derived set."""

    witnesses: tuple[Hashable, ...]
    vertices: tuple[Hashable, ...]
    rows: Array


class _Indices(NamedTuple):
    before: float
    after: float


def _read_rows(stored: Stored, key: str) -> Array:
    rows, width = stored.items(key), len(stored.items("vertices"))
    if len(rows) != len(stored.items("witnesses")) or not all(
        isinstance(row, list)
        and len(row) == width
        and all(type(level) is int and 0 <= level <= width + 1 for level in row)
        for row in rows
    ):
        raise stored.wrong(key, f"a list of {width} levels for each witness")
    return np.array(rows, np.int32).reshape(len(rows), width)


def _read_index(stored: Stored, key: str) -> float:
    index = stored.get(key, (int, float, type(None)), "a number, or null for infinity")
    if index is not None and not 0 <= index < 1e300:
        raise stored.wrong(key, "a Kirchhoff index")
    return math.inf if index is None else float(index)


_ROWS = Codec(lambda _, rows: rows.tolist(), _read_rows)
_LEVELS = record(Levels, Key("witnesses", VERTICES), Key("vertices", VERTICES), Key("rows", _ROWS))
_INDEX = Codec(lambda _, index: None if index == math.inf else index, _read_index)
_INDICES = record(_Indices, Key("before", _INDEX), Key("after", _INDEX))


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Augmentation(LinksResult):
    """New edges, any subset of which keeps a bound.

    `verify(g)` checks that the proof holds in `g` with any of them, their number, and the Kirchhoff
    indices. It does not check that no other edges are safe, or would lower the index more.

    Attributes
    ----------
    count
        The number of the `edges`, however many.
    bound
        The dimension that can be steered with any of them, whatever the weights.
    sequence
        The proof, with the distances of the graph as it is.
    kirchhoff_before, kirchhoff_after
        With `k`, the Kirchhoff index without and with the edges: `inf` for a graph in pieces.
        Otherwise `None`.
    """

    _KIND = "augmentation"
    _KEYS = (
        Key("count", COUNT),
        Key("edges", optional(PAIRS), "_edges_in_json"),
        Key("levels", optional(_LEVELS), "_levels"),
        Key("kirchhoff", optional(_INDICES), "_indices"),
        Key("bound", COUNT),
        Key("sequence", nested(PMISequence)),
    )

    count: int
    bound: int
    sequence: PMISequence
    kirchhoff_before: float | None
    kirchhoff_after: float | None
    # The edges are `_given` as vertices, or are `_pairs` of positions, which take far less memory.
    # Where they are too many for either, `_levels` describe them, and `_pairs` is a sample to draw.
    _levels: Levels | None
    _given: Edges | None
    _pairs: Array | None

    def __init__(
        self,
        edges: Edges | None = None,
        count: int = 0,
        bound: int = 0,
        sequence: PMISequence | None = None,
        kirchhoff_before: float | None = None,
        kirchhoff_after: float | None = None,
        _levels: Levels | None = None,
        _given: Edges | None = None,
        _pairs: Array | None = None,
    ) -> None:
        """`edges` prevail over `_given` and `_pairs`, as `dataclasses.replace` needs."""
        if edges is not None:
            _given, _pairs = edges, None
        values = count, bound, sequence, kirchhoff_before, kirchhoff_after, _levels, _given, _pairs
        for field, value in zip(fields(self), values, strict=True):
            object.__setattr__(self, field.name, value)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickles hold arguments of `__init__`. In version 0.2 a function made the `_pairs`."""
        arguments = dict(state)
        if (text := arguments.pop("_as_loaded", None)) is not None:
            self._remember_json(text)
        if (make_pairs := arguments.pop("_source", None)) is not None:
            arguments["_pairs"] = make_pairs()
        Augmentation.__init__(self, **arguments)

    @cached_property
    def edges(self) -> Edges:
        """Pairs of vertices, in the graph's own direction; with `k`, in the order of choice.

        If there are over 1,000,000, asking for them raises `LimitExceeded`.
        """
        if self._levels is not None:
            raise TooManyEdges(
                f"{self.count:,} edges are safe, and at most 1,000,000 are listed; "
                f"give {option('candidates')} to test the links that can be built, or "
                f"{option('k')} for the best few"
            )
        return self._edges_at(slice(None))

    def _edges_at(self, places: slice) -> Edges:
        """Some of the edges, or of their sample, without making Python objects of the others."""
        if self._pairs is None:
            return tuple((self._given or ())[places])
        return tuple(zip(*map(self._origin.at, self._pairs[places].T), strict=True))

    @property
    def _edges_in_json(self) -> Edges | None:
        return self.edges if self._levels is None else None

    @property
    def _indices(self) -> _Indices | None:
        if self.kirchhoff_before is None or self.kirchhoff_after is None:
            return None
        return _Indices(self.kirchhoff_before, self.kirchhoff_after)

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        values["edges"] = values.pop("_edges_in_json")
        if (values["edges"] is None) == (values["_levels"] is None):
            raise stored.wrong("edges", 'a list of pairs of vertices, or null beside "levels"')
        before, after = values.pop("_indices") or (None, None)
        return cls(**values, kirchhoff_before=before, kirchhoff_after=after)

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

    def _title(self) -> str:
        if self.count == 1:
            return f"1 new edge keeps {self._kept_bound()}"
        if self.count == 0:
            return f"No new edge was found that keeps {self._kept_bound()}"
        return f"{self.count:,} new edges keep {self._kept_bound()}, in any combination"

    def _summary(self) -> Summary:
        steerable = f"at least {counted(self.bound, 'dimension')}, whatever the weights"
        lines = [("steerable", f"{steerable}, with or without these edges"), *self._setting()]
        first = self._edges_at(slice(MOST_ROWS)) if self._levels is None else ()
        if self._levels is None:
            labels = map(self._origin.edge_label, first)
            lines.append(("may be added", joined(labels, self.count, MOST_LISTED // 2)))
        else:
            lines.append(("may be added", "too many to list"))
        if self._indices is not None:
            before, after = self._indices
            change = f"{before:.6g} before, {after:.6g} after (lower means better connected)"
            lines.append(("Kirchhoff index", change))
        elif self._levels is not None:
            lines.append(("next step", f"give {option('candidates')} to test links you can build"))
        return Summary(self._title(), lines, self._edge_excerpt(first, self.count))

    def _table(self) -> Table:
        return {**self._origin.edge_columns(self.edges), "added": [True] * self.count}

    def _picture(self) -> Picture:
        held = len(self._given or ()) if self._pairs is None else len(self._pairs)
        drawn = self._edges_at(slice(None, None, 1 + held // (_MOST_EDGES_DRAWN + 1)))
        picture = self._highlighting(self._title(), Highlight("may be added", "added", drawn))
        if self.count > _MOST_EDGES_NAMED:
            proof = self.sequence._picture()
            picture = picture._replace(steps=proof.steps, forces=proof.forces)
        if len(drawn) < self.count:
            picture = picture._replace(remarks=["too many new edges to draw them all"])
        return picture
