"""The report that brackets the steerable dimension."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np

from igraph_pmi._checking.forts import check_no_fort
from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.reports import LowerClaims, check_components, check_lower, check_upper
from igraph_pmi._checking.tolls import TollClaim
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import Summary
from igraph_pmi._display.tables import Positions, Table
from igraph_pmi._results import report_summary
from igraph_pmi._results.base import Result, nested
from igraph_pmi._results.counterexample import COUNTEREXAMPLE, Counterexample
from igraph_pmi._results.keys import (
    COUNT,
    COUNTS,
    FLAG,
    POSITIONS,
    VERTICES,
    Codec,
    Key,
    optional,
)
from igraph_pmi._results.linkage import Linkage
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Mismatch, Stored
from igraph_pmi._results.tolls import TOLL_PROOF, TollProof
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.arrays import Array

_OTHERS_UNREACHABLE = "the unreachable vertices are not those that the partition leaves out"


def _read_order(stored: Stored, key: str) -> tuple[Hashable, ...]:
    """Without a graph, the positions in the keys that follow are those in this list."""
    order = stored.vertices(key)
    if stored.origin.unbound:
        stored.origin.vertices = order
    return order


_ORDER = Codec(VERTICES.write, _read_order)
_CELLS = Codec(COUNTS.write, lambda stored, key: stored.counts(key, least=-1))


@dataclass(frozen=True, repr=False)
class Controllability(Result):
    """Bounds on γ, the number of dimensions that can be steered whatever the positive weights.

    `max(pmi, zero_forcing) <= combined <= barrier <= lower <= γ <= upper <= typical` always holds.

    `verify` checks each of these numbers, the linkage, the unreachable vertices and the
    counterexample, in exact arithmetic. A `lower` above both `barrier` and the linkage has no
    certificate: it is decided again by the SAT solver, from an encoding of the checker's own. It
    does not check that `partition` is the coarsest.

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
        The number of cells in `partition`, less one for each of some disjoint signed forts. In a
        directed graph it is the bound by stems and cycles, if that is lower.
    unreachable
        The vertices that no leader influences.
    sequence
        The proof of `barrier`.
    partition
        The cell of each vertex, in the graph's order, in the coarsest almost equitable partition
        that has each leader alone. Unreachable vertices have -1.
    counterexample
        If `strongly_controllable` is False, the `weights` that attain `upper` or less, and the
        `modes` that they lose. Otherwise `None`, as it is in a report stored by version 0.1.
    linkage
        Disjoint paths from the leaders, whose number of vertices is another lower bound, and often
        the best. It is `None` with `targets`, with the methods "dp" and "greedy", and in a report
        stored before version 0.3.
    """

    _KIND = "controllability"
    _KEYS = (
        Key("n", COUNT),
        Key("lower", COUNT, derived=True),
        Key("upper", COUNT),
        Key("pmi", COUNT),
        Key("zero_forcing", COUNT),
        Key("combined", COUNT),
        Key("barrier", COUNT),
        Key("strongly_controllable", optional(FLAG), derived=True),
        Key("typical", COUNT, derived=True, added=True),
        Key("leaders", VERTICES),
        Key("targets", optional(VERTICES), derived=True),
        Key("unreachable", VERTICES),
        Key("leaderless_components", optional(COUNT), "_leaderless"),
        Key("sequence", nested(PMISequence)),
        Key("vertices", optional(_ORDER), "_order"),
        Key("linkage", optional(nested(Linkage))),
        Key("pmi_vertices", optional(POSITIONS), "_pmi_part"),
        Key("combined_vertices", optional(POSITIONS), "_combined_part"),
        Key("partition", _CELLS),
        Key("no_fort", FLAG, "_no_fort", added=True),
        Key("stems_and_cycles", optional(TOLL_PROOF), "_tolls"),
        Key("counterexample", optional(COUNTEREXAMPLE)),
    )

    n: int
    leaders: tuple[Vertex, ...]
    pmi: int
    zero_forcing: int
    combined: int
    barrier: int
    upper: int
    unreachable: tuple[Vertex, ...]
    sequence: PMISequence
    partition: tuple[int, ...]
    counterexample: Counterexample | None = field(default=None, compare=False)
    linkage: Linkage | None = field(default=None, kw_only=True)
    _no_fort: bool = False
    # As positions: the sequence for `pmi`, and that for `combined` outside the derived set.
    # Version 0.1 kept neither.
    _parts: tuple[Array, Array] | None = field(default=None, compare=False)
    # The number of weak components without a leader. Earlier versions did not count them.
    _leaderless: int | None = field(default=None, compare=False)
    # The proof of `upper`, where that is the bound by stems and cycles.
    _tolls: TollProof | None = field(default=None, compare=False)

    @property
    def lower(self) -> int:
        """The best proven lower bound: `barrier`, the linkage, or `typical` if no weights lose."""
        return self.typical if self._no_fort else max(self.barrier, len(self.linkage or ()))

    @property
    def strongly_controllable(self) -> bool | None:
        """Whether all the dimensions can be steered at all positive weights.

        It is `None` only where the budget ran out, or for targets that the bounds do not settle.
        """
        if self.lower == self._counted:
            return True
        return False if self.upper < self._counted else None

    @property
    def targets(self) -> tuple[Vertex, ...] | None:
        """The vertices that count, or `None` for all. Every bound is on their dimensions alone."""
        return self.sequence.targets

    @property
    def typical(self) -> int:
        """The dimension at almost all weights: that of all the vertices that a leader reaches."""
        if self.targets is None:
            return self.n - len(self.unreachable)
        return len(set(self.targets).difference(self.unreachable))

    @cached_property
    def groups(self) -> tuple[tuple[Vertex, ...], ...]:
        """The vertices that move as one at equal weights: each cell that holds several."""
        cells = np.array(self.partition, np.int64)
        shared = np.flatnonzero((np.bincount(cells + 1)[cells + 1] > 1) & (cells >= 0))
        groups: dict[int, list[Hashable]] = {}
        for cell, vertex in zip(cells[shared].tolist(), self._origin.at(shared), strict=True):
            groups.setdefault(cell, []).append(vertex)
        return tuple(map(tuple, groups.values()))

    @property
    def _origin(self) -> Origin:
        return self.sequence._origin

    @property
    def _mode(self) -> str:
        return self.sequence.mode

    @property
    def _counted(self) -> int:
        return self.n if self.targets is None else len(self.targets)

    @property
    def _order(self) -> Sequence[Hashable] | None:
        return self._origin.vertices

    @property
    def _pmi_part(self) -> Array | None:
        return None if self._parts is None else self._parts[0]

    @property
    def _combined_part(self) -> Array | None:
        return None if self._parts is None else self._parts[1]

    def _check(self, graph: UsersGraph | None) -> None:
        self._check_numbers()
        order, number = self._origin.vertices, Numbering(graph)
        require(graph is None or graph.n == self.n, f"the graph has not {self.n} vertices")
        # From the result's own order of vertices to the numbers that the checkers see.
        moved = np.arange(self.n) if order is None else number(order)
        claim = self.sequence._claim(number)
        parts = self._parts and [moved[part] for part in self._parts]
        check_lower(LowerClaims(claim, self.pmi, self.zero_forcing, self.combined, parts), graph)
        if self.linkage is not None:
            self.linkage._check(graph)
        cells = np.empty(self.n, np.int64)
        cells[moved] = self.partition
        if graph is not None or order is not None:
            left_out = np.array_equal(np.sort(number(self.unreachable)), np.flatnonzero(cells < 0))
            require(left_out, _OTHERS_UNREACHABLE)
        example = self.counterexample
        weighing = None if example is None else example._weighing(number, moved)
        tolls = None
        if self._tolls is not None:
            tolls = TollClaim(*self._tolls._replace(cells=self._tolls.cells[moved.argsort()]))
        check_upper(self.upper, cells, tolls, weighing, claim, graph)
        if graph is not None and self._no_fort:
            check_no_fort(graph, claim.leaders)
        if graph is not None and self._leaderless is not None:
            check_components(self._leaderless, claim.leaders, graph)

    def _unchecked(self) -> list[str]:
        if self._parts is None:
            return ['the lower bounds "distances" and "combined", whose proofs were not stored']
        return []

    def _check_numbers(self) -> None:
        require(self.sequence.leaders == self.leaders, "the sequence is of other leaders")
        require(self.barrier == len(self.sequence), "barrier is not the sequence's length")
        if self.linkage is not None:
            is_ours = (self.linkage.leaders, self.linkage.mode) == (self.leaders, self._mode)
            require(is_ours, "the linkage is of other leaders, or of another mode")
            require(self.targets is None, "a linkage proves nothing of targets")
        require(len(self.partition) == self.n, "the partition has not one cell for each vertex")
        if self._tolls is not None:
            require(len(self._tolls.cells) == self.n, "the tolls have not one cell for each vertex")
        order = self._origin.vertices
        require(len(order or ()) == self.n or order is None, "n is not the number of vertices")
        require(all(-1 <= cell < self.n for cell in self.partition), "a cell is out of range")
        require(self.partition.count(-1) == len(self.unreachable), _OTHERS_UNREACHABLE)
        is_lost = self.upper < self._counted
        require(is_lost or not self.counterexample, "the counterexample loses nothing")
        # Only a report of version 0.1 lacks the parts, and it has none of these.
        is_later = self.counterexample or self._no_fort or self.targets is not None
        is_later = is_later or self._leaderless is not None or self.linkage is not None
        require(self._parts is not None or not is_later, "pmi and combined have no proofs")
        fits = (self._leaderless or 0) <= len(self.unreachable)
        require(fits, "more components have no leader than vertices are unreachable")
        chain = [self.combined, self.barrier, self.lower, self.upper, self.typical]
        require(
            max(self.pmi, self.zero_forcing) <= self.combined and chain == sorted(chain),
            "the bounds are out of order",
        )

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        """The cells of the vertices are put in the order of the given graph's vertices."""
        partition, order = values["partition"], values.pop("_order")
        if stored.network is not None and stored.network.n != len(partition):
            raise Mismatch(
                f"it is of {len(partition):,} vertices, and the graph has {stored.network.n:,}; "
                "give the graph of this result"
            )
        if order is not None:
            if not len(set(order)) == len(order) == len(partition):
                raise stored.wrong("vertices", "the vertices of the partition, once each")
            moved = stored.origin.positions(order).argsort()
            values["partition"] = tuple(np.array(partition)[moved].tolist())
            if (tolls := values["_tolls"]) is not None and len(tolls.cells) == len(order):
                values["_tolls"] = tolls._replace(cells=tolls.cells[moved])
        elif stored.has("targets"):
            raise stored.wrong("vertices", "a list")
        pmi, rest = values.pop("_pmi_part"), values.pop("_combined_part")
        if pmi is not None and rest is not None:
            values["_parts"] = pmi, rest
        elif pmi is not None or rest is not None:
            raise stored.wrong("pmi_vertices" if pmi is None else "combined_vertices", "a list")
        return cls(**values)

    def _summary(self) -> Summary:
        return report_summary.summary(self)

    def _table(self) -> Table:
        vertices = self._origin.at(np.arange(self.n))
        table = self.sequence._columns(vertices)
        cells = [cell if cell >= 0 else None for cell in self.partition]
        roles = zip(table["role"], cells, strict=True)
        table["role"] = ["unreachable" if cell is None else role for role, cell in roles]
        # A vertex can be in a fort and in a pair of its cell. The fort comes later, and wins.
        modes, signs = {}, {}
        for index, mode in enumerate(self._signs()):
            modes.update(dict.fromkeys(mode, index))
            signs.update(mode)
        paths = () if self.linkage is None else self.linkage.paths
        path_leaders = {vertex: path[0] for path in paths for vertex in path}
        steps = {vertex: step for path in paths for step, vertex in enumerate(path)}
        return {
            **table,
            "cell": Positions(cells),
            "mode": Positions(map(modes.get, vertices)),
            "sign": list(map(signs.get, vertices)),
            "linkage_leader": Positions(map(path_leaders.get, vertices)),
            "linkage_leader_name": self._origin.names(map(path_leaders.get, vertices)),
            "linkage_step": list(map(steps.get, vertices)),
        }

    def _signs(self) -> list[dict[Hashable, int]]:
        return [] if self.counterexample is None else list(self.counterexample._signs())

    def _picture(self) -> Picture:
        """The graph shows the proof of the higher bound."""
        paths = None
        if self.linkage is not None and len(self.linkage) > self.barrier:
            paths = self.linkage.paths
        return self.sequence._picture()._replace(
            title=report_summary.guarantee(self),
            unreachable=self.unreachable,
            groups=None if self._origin.vertices is None else self.groups,
            signs=self._signs(),
            paths=paths,
        )
