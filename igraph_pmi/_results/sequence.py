"""The proof of a lower bound."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.sequences import Claim, check_sequence
from igraph_pmi._display.pictures import Picture, Steps
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt, Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import Result
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import METHODS, MODES, Method, Mode, Vertex
from igraph_pmi._support.arrays import Array, with_infinity
from igraph_pmi._support.limits import require_distances_fit
from igraph_pmi._support.spelling import counted

# JSON leaves out more entries than this, where the forces imply them all.
_MOST_IMPLIED_ENTRIES = 10_000_000
_MOST_DISTANCES_SHOWN = 12


@dataclass(frozen=True, repr=False, eq=False)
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
    vectors
        A read-only array with one row for each vertex: its distance from each leader, `inf`
        where unreachable. It is made when it is first asked for.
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

    vertices: tuple[Vertex, ...]
    witnesses: tuple[Vertex, ...]
    vectors: Array
    leaders: tuple[Vertex, ...]
    upper_bound: int
    method: Method
    mode: Mode
    forces: tuple[tuple[Vertex, Vertex], ...] | None = None
    _origin: Origin = field(default_factory=Origin)
    targets: tuple[Vertex, ...] | None = None

    @classmethod
    def _from_hops(cls, hops: Array, **attributes: Any) -> Self:
        """`hops` are the leaders' distances to the last vertices; the forces imply the others'."""
        sequence = cls(vectors=hops[:0], **attributes)
        del sequence.__dict__["vectors"]
        sequence.__dict__["_hops"] = hops
        return sequence

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name != "vectors" or "_hops" not in self.__dict__:
                raise AttributeError(f"'PMISequence' object has no attribute {name!r}")
            require_distances_fit(len(self.leaders), len(self))
            vectors = self._vectors(len(self), len(self.leaders))
            vectors.flags.writeable = False
            return self.__dict__.setdefault("vectors", vectors)

    def _vectors(self, rows: int, columns: int) -> Array:
        """The top left corner of `vectors`, without making the rest."""
        if "vectors" in self.__dict__:
            return self.vectors[:rows, :columns]
        hops = self.__dict__["_hops"]
        implied = min(len(self) - hops.shape[1], rows)
        out = np.full((min(rows, len(self)), min(columns, len(self.leaders))), math.inf)
        for column in range(out.shape[1] if len(out) > implied else 0):
            out[implied:, column] = with_infinity(hops[column, : len(out) - implied])
        chains = {leader: (index, 0) for index, leader in enumerate(self.leaders)}
        for forcer, forced in self.forces or ():
            chains[forced] = (chains[forcer][0], chains[forcer][1] + 1)
        for row, vertex in enumerate(self.vertices[:implied]):
            column, steps = chains[vertex]
            out[row, column : column + 1] = steps
        return out

    def __post_init__(self) -> None:
        if isinstance(self.__dict__.get("vectors"), np.ndarray):
            self.vectors.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self.__post_init__()

    def __len__(self) -> int:
        return len(self.vertices)

    def _key(self) -> tuple[Any, ...]:
        unkeyed = ("vectors", "_origin")
        return tuple(getattr(self, f.name) for f in fields(self) if f.name not in unkeyed)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PMISequence):
            return NotImplemented
        if self._key() != other._key():
            return False
        ours, theirs = self.__dict__.get("_hops"), other.__dict__.get("_hops")
        if ours is not None and theirs is not None and ours.shape == theirs.shape:
            return np.array_equal(ours, theirs)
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
        if "_hops" in self.__dict__:
            rows = with_infinity(self.__dict__["_hops"])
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

    def _keys(self) -> dict[str, Any]:
        plain, hops = self._origin.plain, self.__dict__.get("_hops")
        vectors = None
        if hops is None or hops.size or len(self) * len(self.leaders) <= _MOST_IMPLIED_ENTRIES:
            vectors = [list(map(_plain_distance, vector.tolist())) for vector in self.vectors]
        return {
            "length": len(self),
            "exact": self.exact,
            "upper_bound": self.upper_bound,
            "method": self.method,
            "mode": self.mode,
            "leaders": plain(self.leaders),
            "vertices": plain(self.vertices),
            "witnesses": plain(self.witnesses),
            "vectors": vectors,
            "forces": None if self.forces is None else self._origin.plain_pairs(self.forces),
            "targets": None if self.targets is None else plain(self.targets),
        }

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        attributes: dict[str, Any] = {
            **{key: stored.vertices(key) for key in ("vertices", "witnesses", "leaders")},
            "upper_bound": stored.count("upper_bound"),
            "method": stored.choice("method", METHODS),
            "mode": stored.choice("mode", MODES),
            "forces": stored.pairs("forces") if stored.has("forces") else None,
            "targets": stored.vertices("targets") if stored.has("targets") else None,
            "_origin": stored.origin,
        }
        width = len(attributes["leaders"])
        if stored.has("forces") and not stored.has("vectors"):
            sequence = cls._from_hops(np.empty((width, 0), np.int32), **attributes)
        else:
            sequence = cls(vectors=_stored_vectors(stored, width), **attributes)
        stored.expect("length", len(sequence))
        stored.expect("exact", sequence.exact)
        return sequence

    def _title(self) -> str:
        limit = "proved longest" if self.exact else f"none is over {self.upper_bound}"
        among = "" if self.targets is None else f" among {counted(len(self.targets), 'target')}"
        return f"PMI sequence of length {len(self)}{among} ({limit})"

    def _setting(self) -> list[tuple[str, str]]:
        """The summary's lines on what was asked, which results that hold a sequence share."""
        targets = [] if self.targets is None else [("targets", self._origin.listed(self.targets))]
        return targets + [("mode", self.mode)] * (self.mode != "out")

    def _summary(self) -> Summary:
        origin, more = self._origin, " ..." * (len(self.leaders) > _MOST_DISTANCES_SHOWN)
        lines = [
            ("leaders", origin.listed(self.leaders)),
            *self._setting(),
            ("vertices", origin.listed(self.vertices)),
            ("witnesses", origin.listed(self.witnesses)),
        ]
        vectors = self._vectors(MOST_ROWS, _MOST_DISTANCES_SHOWN).tolist()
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
            "witness": witnesses,
            "witness_name": self._origin.names(witnesses),
        }

    def _picture(self) -> Picture:
        return self._bare_picture(self._title(), self.leaders)._replace(
            steps=Steps(self.vertices, self.witnesses, lambda: self.vectors),
            forces=self.forces,
            targets=self.targets,
        )


def _plain_distance(distance: float) -> float | None:
    if distance == math.inf:
        return None
    return int(distance) if distance.is_integer() else distance


def _stored_vectors(stored: Stored, width: int) -> Array:
    rows = stored.items("vectors")
    wrong = stored.wrong("vectors", f"lists of {width} distances each, with null for infinity")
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
