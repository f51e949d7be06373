"""The proof of a lower bound."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.sequences import Claim, check_sequence
from igraph_pmi._display.pictures import Picture, Steps
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt, Summary
from igraph_pmi._display.tables import Positions, Table
from igraph_pmi._results.base import Result
from igraph_pmi._results.keys import (
    COUNT,
    FLAG,
    PAIRS,
    VERTICES,
    Codec,
    Key,
    one_of,
    optional,
)
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import METHODS, MODES, Method, Mode, Vertex
from igraph_pmi._support.arrays import Array, with_infinity
from igraph_pmi._support.limits import require_distances_fit
from igraph_pmi._support.spelling import counted, option

# JSON leaves out more entries than this, where the forces imply them all.
_MOST_IMPLIED_ENTRIES = 10_000_000
_MOST_DISTANCES_SHOWN = 12


def _write_vectors(_origin: Origin, vectors: Array) -> list[list[float | None]]:
    return [list(map(_plain_distance, vector.tolist())) for vector in vectors]


def _plain_distance(distance: float) -> float | None:
    if distance == math.inf:
        return None
    return int(distance) if distance.is_integer() else distance


def _read_vectors(stored: Stored, key: str) -> Array | None:
    if stored.has("forces") and not stored.has(key):
        return None
    rows, width = stored.items(key), len(stored.items("leaders"))
    wrong = stored.wrong(key, f"lists of {width} distances each, with null for infinity")
    for row in rows:
        if not isinstance(row, list) or len(row) != width:
            raise wrong
        if not {int, float, type(None)}.issuperset(map(type, row)):
            raise wrong
    try:
        vectors = np.array(rows, float).reshape(len(rows), width)
    except OverflowError:
        raise wrong from None
    return np.where(np.isnan(vectors), math.inf, vectors)


_VECTORS = Codec(optional(Codec(_write_vectors, _read_vectors)).write, _read_vectors)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class PMISequence(Result):
    """A proof of a lower bound: its length. Each vertex is nearer to its witness than later ones.

    `verify` checks the order, the forces, the distances and the targets. Of `upper_bound` it can
    check only that it is not below the length.

    Attributes
    ----------
    vertices
        The sequence, first to last.
    witnesses
        For each vertex, the leader to which it is strictly nearer than every vertex after it.
    leaders
        The leaders, in the order of the vectors' coordinates.
    upper_bound
        No PMI sequence of the targets is longer than this. It bounds δ, not the dimension that
        can be steered.
    method, mode
        As they were given.
    forces
        `None`, except in a proof of the barrier bound. There it lists the (forcer, forced) pairs
        that build the derived set, and the distances are along paths that enter the derived set
        by those arcs only.
    targets
        The vertices that count, or `None` for all.
    """

    _KIND = "sequence"
    _KEYS = (
        Key("length", COUNT, "_length", derived=True),
        Key("exact", FLAG, derived=True),
        Key("upper_bound", COUNT),
        Key("method", one_of(METHODS)),
        Key("mode", one_of(MODES)),
        Key("leaders", VERTICES),
        Key("vertices", VERTICES),
        Key("witnesses", VERTICES),
        Key("vectors", _VECTORS, "_vectors_in_json"),
        Key("forces", optional(PAIRS)),
        Key("targets", optional(VERTICES)),
    )

    vertices: tuple[Vertex, ...]
    witnesses: tuple[Vertex, ...]
    leaders: tuple[Vertex, ...]
    upper_bound: int
    method: Method
    mode: Mode
    forces: tuple[tuple[Vertex, Vertex], ...] | None
    _origin: Origin
    targets: tuple[Vertex, ...] | None
    # The distances are either `_given` as whole vectors, or are the solvers' `_hops`: a row for
    # each leader, with a column for each of the last vertices. The forces imply the other vectors,
    # so a proof by zero forcing takes linear memory.
    _given: Array | None
    _hops: Array

    def __init__(
        self,
        vertices: tuple[Vertex, ...],
        witnesses: tuple[Vertex, ...],
        vectors: Array | None = None,
        leaders: tuple[Vertex, ...] = (),
        upper_bound: int = 0,
        method: Method = "auto",
        mode: Mode = "out",
        forces: tuple[tuple[Vertex, Vertex], ...] | None = None,
        _origin: Origin | None = None,
        targets: tuple[Vertex, ...] | None = None,
        _given: Array | None = None,
        _hops: Array | None = None,
    ) -> None:
        """`vectors` prevail over `_given` and `_hops`, as `dataclasses.replace` needs."""
        given = _given if vectors is None else vectors
        if isinstance(given, np.ndarray):
            given.flags.writeable = False
        if given is not None or _hops is None:
            _hops = np.empty((len(leaders), 0), np.int32)
        values = {
            "vertices": vertices,
            "witnesses": witnesses,
            "leaders": leaders,
            "upper_bound": upper_bound,
            "method": method,
            "mode": mode,
            "forces": forces,
            "_origin": Origin() if _origin is None else _origin,
            "targets": targets,
            "_given": given,
            "_hops": _hops,
        }
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickles of every release hold arguments of `__init__`."""
        arguments = dict(state)
        if (text := arguments.pop("_as_loaded", None)) is not None:
            self._remember_json(text)
        PMISequence.__init__(self, **arguments)

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        values["vectors"] = values.pop("_vectors_in_json")
        return super()._assemble(values, stored)

    @cached_property
    def vectors(self) -> Array:
        """A read-only array with one row for each vertex: its distance from each leader.

        It has `inf` where the vertex is unreachable, and is made when it is first asked for.
        """
        if self._given is not None:
            return self._given
        require_distances_fit(len(self.leaders), len(self))
        vectors = self._first_vectors(len(self), len(self.leaders))
        vectors.flags.writeable = False
        return vectors

    @property
    def _vectors_in_json(self) -> Array | None:
        all_implied = self._given is None and self.forces is not None and not self._hops.size
        too_many = len(self) * len(self.leaders) > _MOST_IMPLIED_ENTRIES
        return None if all_implied and too_many else self.vectors

    def _first_vectors(self, rows: int, columns: int) -> Array:
        """The top left corner of `vectors`, without making the rest."""
        if self._given is not None:
            return self._given[:rows, :columns]
        hops = self._hops
        implied = min(len(self) - hops.shape[1], rows)
        out = np.full((min(rows, len(self)), min(columns, len(self.leaders))), math.inf)
        for column in range(out.shape[1] if len(out) > implied else 0):
            out[implied:, column] = with_infinity(hops[column, : len(out) - implied])
        chains = {leader: (index, 0) for index, leader in enumerate(self.leaders)}
        # Forces that make no chains leave some vectors infinite, and `verify` refuses those.
        for forcer, forced in self.forces or ():
            if forcer in chains:
                chains[forced] = (chains[forcer][0], chains[forcer][1] + 1)
        for row, vertex in enumerate(self.vertices[:implied]):
            column, steps = chains.get(vertex, (0, math.inf))
            out[row, column : column + 1] = steps
        return out

    def __len__(self) -> int:
        return len(self.vertices)

    @property
    def _length(self) -> int:
        return len(self)

    def _key(self) -> tuple[Any, ...]:
        proof = self.vertices, self.witnesses, self.forces, self.upper_bound
        return *proof, self.leaders, self.targets, self.method, self.mode

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PMISequence):
            return NotImplemented
        if self._key() != other._key():
            return False
        if self._given is None and other._given is None and self._hops.shape == other._hops.shape:
            return np.array_equal(self._hops, other._hops)
        return np.array_equal(self.vectors, other.vectors)

    def __hash__(self) -> int:
        return hash(self._key())

    @property
    def exact(self) -> bool:
        """Whether it is proved that no sequence is longer."""
        return len(self) == self.upper_bound

    @property
    def _mode(self) -> str:
        return self.mode

    def _check(self, graph: UsersGraph | None) -> None:
        check_sequence(self._claim(Numbering(graph)), graph)

    def _claim(self, number: Numbering) -> Claim:
        require(len(self) <= self.upper_bound, "the sequence is longer than its upper_bound")
        if self._given is None:
            rows = with_infinity(self._hops)
        else:
            vectors, shape = np.asarray(self.vectors, float), (len(self), len(self.leaders))
            fits = vectors.shape == shape or not (len(vectors) or len(self))
            require(fits, "the vectors have the wrong shape")
            rows = vectors.reshape(shape).T
        return Claim(
            number(self.leaders),
            number(self.vertices),
            number(self.witnesses),
            rows,
            None if self.forces is None else number.pairs(self.forces),
            None if self.targets is None else number(self.targets),
        )

    def _unchecked(self) -> list[str]:
        counted_vertices = self._origin.vertices if self.targets is None else self.targets
        if counted_vertices is not None and self.upper_bound >= len(counted_vertices):
            return []
        return [f"that no sequence is longer than {self.upper_bound}"]

    def _title(self) -> str:
        steered = counted(len(self), "dimension")
        if self.targets is not None:
            steered = f"{len(self)} of {counted(len(self.targets), 'target')}"
        return f"PMI sequence: at least {steered} can be steered whatever the weights"

    def _longest(self) -> str:
        if self.exact:
            return f"{len(self)}, and no sequence is longer"
        return (
            f"{len(self)}; the longest has at most {self.upper_bound}, "
            f"and {option('time_limit')} searches further"
        )

    def _setting(self) -> list[tuple[str, str]]:
        """The summary's lines on what was asked, which results that hold a sequence share."""
        targets = [] if self.targets is None else [("targets", self._origin.listed(self.targets))]
        return targets if self.mode == "out" else [*targets, ("mode", self.mode)]

    def _summary(self) -> Summary:
        origin = self._origin
        more = " ..." if len(self.leaders) > _MOST_DISTANCES_SHOWN else ""
        lines = [
            ("leaders", origin.listed(self.leaders)),
            *self._setting(),
            ("length", self._longest()),
            ("vertices", origin.listed(self.vertices)),
            ("witnesses", origin.listed(self.witnesses)),
        ]
        vectors = self._first_vectors(MOST_ROWS, _MOST_DISTANCES_SHOWN).tolist()
        rows = [
            (
                f"#{place + 1}",
                origin.label(self.vertices[place]),
                origin.label(self.witnesses[place]),
                " ".join(f"{distance:g}" for distance in vector) + more,
            )
            for place, vector in enumerate(vectors)
        ]
        header = ("place", "vertex", "witness", "distances")
        return Summary(self._title(), lines, Excerpt(header, rows, len(self)))

    def _table(self) -> Table:
        return self._columns(self.vertices)

    def _columns(self, vertices: "tuple[Hashable, ...]") -> Table:
        """What the sequence says of each of these vertices."""
        roles = dict.fromkeys(self.vertices, "sequence")
        roles |= {forced: "forced" for _, forced in self.forces or ()}
        roles |= dict.fromkeys(self.leaders, "leader")
        places = {vertex: place for place, vertex in enumerate(self.vertices, 1)}
        witnesses = list(map(dict(zip(self.vertices, self.witnesses, strict=True)).get, vertices))
        return {
            **self._origin.vertex_columns(vertices),
            "role": [roles.get(vertex, "other") for vertex in vertices],
            "place": list(map(places.get, vertices)),
            "witness": Positions(witnesses),
            "witness_name": self._origin.names(witnesses),
        }

    def _picture(self) -> Picture:
        return self._bare_picture(f"PMI sequence of length {len(self)}", self.leaders)._replace(
            steps=Steps(self.vertices, self.witnesses, lambda: self.vectors),
            forces=self.forces,
            targets=self.targets,
        )
