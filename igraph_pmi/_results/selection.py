"""Chosen leaders."""

from dataclasses import dataclass, field

import numpy as np

from igraph_pmi._checking.forces import derived_set
from igraph_pmi._checking.graph import UsersGraph, require
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import MOST_IN_ANSWER, Summary, joined
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import Result, nested
from igraph_pmi._results.keys import COUNT, COUNTS, VERTICES, Key, one_of, optional
from igraph_pmi._results.linkage import Linkage
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._support.arguments import METHODS, Method, Vertex
from igraph_pmi._support.spelling import counted, setting


@dataclass(frozen=True, repr=False)
class LeaderSelection(Result):
    """Chosen leaders, and the lower bound that they prove.

    `verify` checks `bound` against `sequence` and `linkage`. The earlier `bounds` were proved too,
    but their proofs are not kept. Give the selection itself to `controllability` as the leaders,
    so that the search starts from these proofs.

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
        The proof of `bound`, unless the `linkage` is larger. It is `None` only in some very large
        selections stored by version 0.1, where the leaders' derived set is the proof.
    linkage
        Disjoint paths from the leaders. It is `None` unless `objective="lower"` was given, and
        always with `targets`.
    """

    _KIND = "selection"
    _KEYS = (
        Key("n", COUNT),
        Key("leaders", VERTICES),
        Key("bounds", COUNTS),
        Key("bound", COUNT, derived=True),
        Key("scored", COUNTS),
        Key("candidates", COUNT),
        Key("method", one_of(METHODS)),
        Key("sequence", optional(nested(PMISequence))),
        Key("targets", optional(VERTICES), derived=True),
        Key("linkage", optional(nested(Linkage)), added=True),
    )

    n: int
    leaders: tuple[Vertex, ...]
    bounds: tuple[int, ...]
    scored: tuple[int, ...]
    candidates: int
    method: Method
    sequence: PMISequence | None
    _origin: Origin = field(default_factory=Origin, compare=False)
    linkage: Linkage | None = None

    @property
    def bound(self) -> int:
        """The proven lower bound with all the leaders."""
        return self.bounds[-1] if self.bounds else 0

    @property
    def targets(self) -> tuple[Vertex, ...] | None:
        """The vertices that count, or `None` for all."""
        return None if self.sequence is None else self.sequence.targets

    @property
    def _mode(self) -> str:
        return "out" if self.sequence is None else self.sequence.mode

    @property
    def _counted(self) -> int:
        return self.n if self.targets is None else len(self.targets)

    def _check(self, graph: UsersGraph | None) -> None:
        require(graph is None or graph.n == self.n, f"the graph has not {self.n} vertices")
        require(len(self.bounds) == len(self.leaders), "there is not one bound for each leader")
        require(max(self.bounds, default=0) <= self._counted, "a bound is above all the dimensions")
        if self.sequence is not None:
            require(self.sequence.leaders == self.leaders, "the sequence is of other leaders")
            proved = max(len(self.sequence), len(self.linkage or ()))
            require(proved == self.bound, "the bound is not the length of its proof")
            self.sequence._check(graph)
        elif graph is not None:
            derived = np.count_nonzero(derived_set(graph, graph.positions(self.leaders)))
            require(derived >= self.bound, "the derived set is smaller than the bound")
        if self.linkage is not None:
            require(self.linkage.leaders == self.leaders, "the linkage is of other leaders")
            require(self.linkage.mode == self._mode, "the linkage is for another mode")
            require(self.targets is None, "a linkage proves nothing about targets")
            self.linkage._check(graph)

    def _unchecked(self) -> list[str]:
        claims = []
        if len(self.bounds) > 1:
            claims.append("the bounds before the last leader")
        if self._was_screened:
            claims.append("how many candidates were tried")
        return claims

    def _title(self) -> str:
        unit = "dimension" if self.targets is None else "target"
        return (
            f"Steerable with {counted(len(self.leaders), 'leader')}, whatever the weights: "
            f"at least {self.bound} of {counted(self._counted, unit)}"
        )

    def _summary(self) -> Summary:
        lines = [
            ("leaders", self._origin.listed(self.leaders, MOST_IN_ANSWER)),
            *([] if self.sequence is None else self.sequence._setting()),
            ("bound after each", joined(map(str, self.bounds), len(self.bounds), MOST_IN_ANSWER)),
        ]
        if self._was_screened:
            tried = f"up to {max(self.scored)} of the {self.candidates} for each leader"
            lines.append(("candidates tried", tried))
        if self._rests_on_linkage:
            lines.append(("proof", "a linkage: disjoint paths, one from each leader"))
        if self.linkage is None and self.targets is None and self.bound < self.n:
            better = setting("objective", "lower")
            lines.append(("next step", f"{better} often proves more, or needs fewer leaders"))
        return Summary(self._title(), lines)

    @property
    def _was_screened(self) -> bool:
        return bool(self.scored) and max(self.scored) < self.candidates and self.linkage is None

    @property
    def _rests_on_linkage(self) -> bool:
        return len(self.linkage or ()) > len(self.sequence or ())

    def _table(self) -> Table:
        return {
            "round": range(1, len(self.leaders) + 1),
            **self._origin.vertex_columns(self.leaders),
            "bound": self.bounds,
            "gain": np.diff(self.bounds, prepend=0).astype(int).tolist(),
        }

    def _picture(self) -> Picture:
        picture = self._bare_picture("", self.leaders)
        picture = picture if self.sequence is None else self.sequence._picture()
        if self.linkage is not None and self._rests_on_linkage:
            picture = picture._replace(paths=self.linkage.paths)
        return picture._replace(title=self._title(), curve=self.bounds, n=self._counted)
