"""What the public functions return."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._checking import sequences as _verify
from igraph_pmi._display import summaries as _summaries
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arrays import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMAT = 1


@dataclass(frozen=True, repr=False, eq=False)
class PMISequence:
    """A proof of a lower bound: its length. Each vertex is nearer to its witness than later ones.

    Attributes
    ----------
    vertices
        The sequence, first to last.
    witnesses
        For each vertex, the leader to which it is strictly nearer than every vertex after it.
    vectors
        A read-only array with one row for each vertex: its distance from each leader, `inf`
        where unreachable.
    leaders
        The leaders, in the order of the vectors' coordinates.
    upper_bound
        No PMI sequence is longer than this. It bounds δ, not the dimension that can be steered.
    method, mode
        As they were given.
    forces
        `None`, except in a proof of the barrier bound. There it lists the (forcer, forced) pairs
        that build the derived set, and the distances are along paths that enter the derived set
        by those arcs only.
    """

    vertices: tuple[Hashable, ...]
    witnesses: tuple[Hashable, ...]
    vectors: Array
    leaders: tuple[Hashable, ...]
    upper_bound: int
    method: str
    mode: str
    forces: tuple[tuple[Hashable, Hashable], ...] | None = None
    _origin: Origin = field(default_factory=Origin)

    def __post_init__(self) -> None:
        if isinstance(self.vectors, np.ndarray):
            self.vectors.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self.__post_init__()

    def __len__(self) -> int:
        return len(self.vertices)

    def _key(self) -> tuple[Any, ...]:
        return tuple(getattr(self, f.name) for f in fields(self) if f.name not in _UNKEYED)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PMISequence):
            return NotImplemented
        return self._key() == other._key() and np.array_equal(self.vectors, other.vectors)

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return _summaries.sequence_text(self)

    def _repr_html_(self) -> str:
        return _summaries.sequence_html(self)

    @property
    def exact(self) -> bool:
        """Whether it is proved that no sequence is longer."""
        return len(self) == self.upper_bound

    def verify(self, g: object = None) -> bool:
        """Check the sequence against the definition, with no code of the solvers.

        Parameters
        ----------
        g
            If a graph is given, also check the vectors by a plain breadth-first search in it.

        Examples
        --------
        >>> g = ig.Graph.Famous("Zachary")
        >>> sequence = g.pmi_sequence([0, 33])
        >>> sequence.verify(), sequence.verify(g), sequence.verify(ig.Graph.Ring(34))
        (True, True, False)
        """
        return _verify.is_pmi(self) and (g is None or _verify.matches(self, g))

    def to_dict(self) -> dict[str, Any]:
        """The sequence in plain JSON types; vertices by name if they have one, `inf` as `None`."""
        plain = self._origin.plain
        return {
            "format": _FORMAT,
            "kind": "sequence",
            "length": len(self),
            "exact": self.exact,
            "upper_bound": self.upper_bound,
            "method": self.method,
            "mode": self.mode,
            "leaders": plain(self.leaders),
            "vertices": plain(self.vertices),
            "witnesses": plain(self.witnesses),
            "vectors": [list(map(_plain_distance, vector)) for vector in self.vectors.tolist()],
            "forces": None if self.forces is None else list(map(plain, self.forces)),
        }

    def plot(self, ax: "Axes | None" = None, *, kind: str | None = None) -> "Axes":
        """Draw the sequence, and return the axes. Needs the extra `plot`.

        Parameters
        ----------
        ax
            Where to draw; by default a new figure.
        kind
            "graph" shows the vertices in order and coloured by witness. "plane" shows the
            distance vectors of two leaders. The default is the graph, with the plane beside it
            where there are two leaders and the figure is new.
        """
        from igraph_pmi._display.plots.sequence import plot_sequence

        return plot_sequence(self, _summaries.sequence_title(self), ax, kind)


_UNKEYED = ("vectors", "_origin")


def _plain_distance(distance: float) -> float | None:
    if distance == math.inf:
        return None
    return int(distance) if distance.is_integer() else distance


@dataclass(frozen=True, repr=False)
class Controllability:
    """Bounds on γ, the number of dimensions that can be steered whatever the positive weights.

    `max(pmi, zero_forcing) <= combined <= barrier == lower <= γ <= upper` always holds.

    Attributes
    ----------
    n
        The number of vertices.
    leaders
        The leaders, without repeats.
    pmi
        The distance bound δ, or the best value found for it.
    zero_forcing
        The size of the derived set.
    combined
        The distance bound with the derived set as leaders.
    barrier
        The same, with every arc into the derived set removed.
    upper
        The number of cells in `partition`.
    unreachable
        The vertices that no leader influences.
    sequence
        The proof of `lower`.
    partition
        The proof of `upper`: the cell of each vertex, in the graph's order, in the coarsest almost
        equitable partition that has each leader alone. Unreachable vertices have -1.
    """

    n: int
    leaders: tuple[Hashable, ...]
    pmi: int
    zero_forcing: int
    combined: int
    barrier: int
    upper: int
    unreachable: tuple[Hashable, ...]
    sequence: PMISequence
    partition: tuple[int, ...]

    def __repr__(self) -> str:
        return _summaries.report_text(self)

    def _repr_html_(self) -> str:
        return _summaries.report_html(self)

    @property
    def lower(self) -> int:
        """The best proven lower bound."""
        return self.barrier

    @property
    def strongly_controllable(self) -> bool | None:
        """Whether all n dimensions can be steered at all weights; `None` if it is not known."""
        if self.lower == self.n:
            return True
        return False if self.upper < self.n else None

    def to_dict(self) -> dict[str, Any]:
        """The report in plain JSON types, with both proofs."""
        plain = self.sequence._origin.plain
        numbers = ("n", "lower", "upper", "pmi", "zero_forcing", "combined", "barrier")
        return {
            "format": _FORMAT,
            "kind": "controllability",
            **{name: getattr(self, name) for name in numbers},
            "strongly_controllable": self.strongly_controllable,
            "leaders": plain(self.leaders),
            "unreachable": plain(self.unreachable),
            "sequence": self.sequence.to_dict(),
            "partition": list(self.partition),
        }

    def plot(self, ax: "Axes | None" = None, *, kind: str | None = None) -> "Axes":
        """Draw the sequence that proves `lower`, as `PMISequence.plot` does."""
        from igraph_pmi._display.plots.sequence import plot_sequence

        return plot_sequence(self.sequence, _summaries.report_title(self), ax, kind)


@dataclass(frozen=True, repr=False)
class LeaderSelection:
    """Chosen leaders, and the lower bound that they prove.

    Attributes
    ----------
    n
        The number of vertices.
    leaders
        The leaders in the order chosen, the fixed ones first.
    bounds
        The proven lower bound after each leader.
    scored
        How many candidates were scored in each round of choosing by distances.
    candidates
        How many there were to choose from, without the fixed leaders.
    method
        As it was given.
    sequence
        The proof of `bound`. It is `None` only where `target` took so many leaders that their
        vectors would pass the memory limit; `derived_set` then gives the proof.
    """

    n: int
    leaders: tuple[Hashable, ...]
    bounds: tuple[int, ...]
    scored: tuple[int, ...]
    candidates: int
    method: str
    sequence: PMISequence | None
    _origin: Origin = field(default_factory=Origin, compare=False)

    def __repr__(self) -> str:
        return _summaries.selection_text(self)

    def _repr_html_(self) -> str:
        return _summaries.selection_html(self)

    @property
    def bound(self) -> int:
        """The proven lower bound with all the leaders."""
        return self.bounds[-1] if self.bounds else 0

    def to_dict(self) -> dict[str, Any]:
        """The selection in plain JSON types, with its proof."""
        return {
            "format": _FORMAT,
            "kind": "selection",
            "n": self.n,
            "leaders": self._origin.plain(self.leaders),
            "bounds": list(self.bounds),
            "bound": self.bound,
            "scored": list(self.scored),
            "candidates": self.candidates,
            "method": self.method,
            "sequence": None if self.sequence is None else self.sequence.to_dict(),
        }

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the bound against the number of leaders, and return the axes."""
        from igraph_pmi._display.plots.selection import plot_selection

        return plot_selection(self, _summaries.selection_title(self), ax)
