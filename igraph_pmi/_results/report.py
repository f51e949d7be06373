"""The report that brackets the steerable dimension."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np

from igraph_pmi._checking.forts import check_no_fort
from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.reports import LowerClaims, check_lower, check_upper
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import Result
from igraph_pmi._results.counterexample import Counterexample
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Mismatch, Stored
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import counted, option

_NUMBERS = ("n", "upper", "pmi", "zero_forcing", "combined", "barrier")
_OTHERS_UNREACHABLE = "the unreachable vertices are not those that the partition leaves out"


@dataclass(frozen=True, repr=False)
class Controllability(Result):
    """Bounds on γ, the number of dimensions that can be steered whatever the positive weights.

    `max(pmi, zero_forcing) <= combined <= barrier <= lower <= γ <= upper <= typical` always holds.

    `verify` checks each of these numbers, the unreachable vertices and the counterexample, in exact
    arithmetic. A `lower` above `barrier` has no certificate: it is decided again by the SAT solver,
    from an encoding of the checker's own. It does not check that `partition` is the coarsest.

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
        The number of cells in `partition`, less one for each of some disjoint signed forts.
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
    """

    _KIND = "controllability"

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
    _no_fort: bool = False
    # As positions: the sequence for `pmi`, and that for `combined` outside the derived set.
    _parts: tuple[Array, Array] | None = field(default=None, compare=False)

    @property
    def lower(self) -> int:
        """The best proven lower bound: `barrier`, or `typical` if there is no signed fort."""
        return self.typical if self._no_fort else self.barrier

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

    def _check(self, graph: UsersGraph | None) -> None:
        self._check_numbers()
        order, number = self._origin.vertices, Numbering(graph)
        require(graph is None or graph.n == self.n, f"the graph has not {self.n} vertices")
        # From the result's own order of vertices to the numbers that the checkers see.
        moved = np.arange(self.n) if order is None else number(order)
        claim = self.sequence._claim(number)
        parts = self._parts and [moved[part] for part in self._parts]
        check_lower(LowerClaims(claim, self.pmi, self.zero_forcing, self.combined, parts), graph)
        cells = np.empty(self.n, np.int64)
        cells[moved] = self.partition
        if graph is not None or order is not None:
            left_out = np.array_equal(np.sort(number(self.unreachable)), np.flatnonzero(cells < 0))
            require(left_out, _OTHERS_UNREACHABLE)
        example = self.counterexample
        weighing = None if example is None else example._weighing(number, moved)
        check_upper(self.upper, cells, weighing, claim, graph)
        if graph is not None and self._no_fort:
            check_no_fort(graph, claim.leaders)

    def _check_numbers(self) -> None:
        require(self.sequence.leaders == self.leaders, "the sequence is of other leaders")
        require(self.barrier == len(self.sequence), "barrier is not the sequence's length")
        require(len(self.partition) == self.n, "the partition has not one cell for each vertex")
        order = self._origin.vertices
        require(len(order or ()) == self.n or order is None, "n is not the number of vertices")
        require(all(-1 <= cell < self.n for cell in self.partition), "a cell is out of range")
        require(self.partition.count(-1) == len(self.unreachable), _OTHERS_UNREACHABLE)
        is_lost = self.upper < self._counted
        require(is_lost or not self.counterexample, "the counterexample loses nothing")
        chain = [self.combined, self.barrier, self.lower, self.upper, self.typical]
        require(
            max(self.pmi, self.zero_forcing) <= self.combined and chain == sorted(chain),
            "the bounds are out of order",
        )

    def _keys(self) -> dict[str, Any]:
        origin = self._origin
        plain, order = origin.plain, origin.vertices
        pmi, rest = (None, None) if self._parts is None else map(origin.at, self._parts)
        return {
            "n": self.n,
            "lower": self.lower,
            **{name: getattr(self, name) for name in _NUMBERS},
            "strongly_controllable": self.strongly_controllable,
            "typical": self.typical,
            "leaders": plain(self.leaders),
            "targets": None if self.targets is None else plain(self.targets),
            "unreachable": plain(self.unreachable),
            "sequence": self.sequence.to_dict(),
            "pmi_vertices": None if pmi is None else plain(pmi),
            "combined_vertices": None if rest is None else plain(rest),
            "vertices": None if order is None else plain(order),
            "partition": list(self.partition),
            "no_fort": self._no_fort,
            "counterexample": self.counterexample and self.counterexample._keys(origin),
        }

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        partition, origin = stored.counts("partition", least=-1), stored.origin
        if stored.network is not None and stored.network.n != len(partition):
            raise Mismatch(
                f"it is of {len(partition):,} vertices, and the graph has {stored.network.n:,}; "
                "give the graph of this result"
            )
        if stored.has("vertices"):
            order = stored.vertices("vertices")
            if not len(set(order)) == len(order) == len(partition):
                raise stored.wrong("vertices", "the vertices of the partition, once each")
            if origin.unbound:
                origin.vertices = order
            partition = tuple(np.array(partition)[origin.positions(order).argsort()].tolist())
        elif stored.has("targets"):
            raise stored.wrong("vertices", "a list")
        keys = ("pmi_vertices", "combined_vertices")
        parts = [origin.positions(stored.vertices(key)) for key in keys if stored.has(keys[0])]
        report = cls(
            **{name: stored.count(name) for name in _NUMBERS},
            leaders=stored.vertices("leaders"),
            unreachable=stored.vertices("unreachable"),
            sequence=PMISequence._from_stored(stored.child("sequence")),
            partition=partition,
            counterexample=Counterexample._from_stored(stored.child("counterexample"))
            if stored.has("counterexample")
            else None,
            _no_fort=stored.has("no_fort") and stored.flag("no_fort"),
            _parts=(parts[0], parts[1]) if parts else None,
        )
        stored.expect_vertices("targets", report.targets)
        for key in ("lower", "strongly_controllable", *["typical"] * stored.has("typical")):
            stored.expect(key, getattr(report, key))
        return report

    def _title(self) -> str:
        span = f"{self.lower}" + f" to {self.upper}" * (self.upper > self.lower)
        unit = "dimension" if self.targets is None else "target"
        return f"Steerable whatever the weights: {span} of {counted(self._counted, unit)}"

    def _summary(self) -> Summary:
        listed = self._origin.listed
        parts = (
            f"distances {self.pmi}, zero forcing {self.zero_forcing}, "
            f"combined {self.combined}, barrier {self.barrier}"
        )
        lines = [
            ("leaders", listed(self.leaders)),
            *self.sequence._setting(),
            ("strongly controllable", self._verdict()),
            ("lower bound", f"{self.lower} ({'no signed fort; ' * self._no_fort}{parts})"),
            ("upper bound", f"{self.upper} (at the worst weights found)"),
        ]
        if self.lower < self._counted:
            everything = "all " * (self.typical == self._counted)
            lines.append(("typical", f"{everything}{self.typical}, at almost all weights"))
        if self._origin.vertices is not None and self.groups:
            lines.append(("move as one", self._some_groups()))
        if self.unreachable:
            lines.append(("reached by no leader", listed(self.unreachable)))
        return Summary(self._title(), lines)

    def _verdict(self) -> str:
        listed = self._origin.listed
        if self.strongly_controllable:
            return "yes, at all positive weights"
        if self.strongly_controllable is None:
            further = f"; {option('time_limit')} goes further" * (self.targets is None)
            return f"unknown, the bounds do not settle it{further}"
        if self.typical < self._counted:
            cut_off = set(self.targets or self.unreachable)
            return (
                f"no: no leader reaches {listed([v for v in self.unreachable if v in cut_off], 4)}"
            )
        if self.counterexample is None:
            return "no: equal weights already lose control"
        signs = next(self.counterexample._signs())
        plus, minus = ([v for v in signs if signs[v] == sign] for sign in (1, -1))
        sides = [listed(side, 4) for side in (plus, minus)]
        first, second = sides if len(signs) == 2 else (f"[{side}]" for side in sides)
        return f"no: with some weights, {first} and {second} move against each other unseen"

    def _some_groups(self, most: int = 3) -> str:
        shown = " ".join(f"[{self._origin.listed(group, 4)}]" for group in self.groups[:most])
        more = f" and {counted(len(self.groups) - most, 'more group')}" * (len(self.groups) > most)
        return f"{shown}{more}, at equal weights"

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
        columns = {"mode": modes, "sign": signs}
        return {
            **table,
            "cell": cells,
            **{name: list(map(values.get, vertices)) for name, values in columns.items()},
        }

    def _signs(self) -> list[dict[Hashable, int]]:
        return [] if self.counterexample is None else list(self.counterexample._signs())

    def _picture(self) -> Picture:
        return self.sequence._picture()._replace(
            title=self._title(),
            unreachable=self.unreachable,
            groups=None if self._origin.vertices is None else self.groups,
            signs=self._signs(),
        )
