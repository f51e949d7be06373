"""The bound after each single failure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple, Self, get_args

import numpy as np

from igraph_pmi._checking.failures import Evidence, Failure, Intact, check_effects, check_failures
from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.ranges import check_backbone
from igraph_pmi._checking.sequences import check_sequence
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results import failure_summary
from igraph_pmi._results.base import nested
from igraph_pmi._results.failure_records import FAILURE_PROOF, ByFailure, FailureProof
from igraph_pmi._results.keys import (
    COUNT,
    COUNTS,
    FLAG,
    PAIRS,
    VERTICES,
    Codec,
    Key,
    list_of,
    one_of,
    optional,
)
from igraph_pmi._results.linkage import Linkage
from igraph_pmi._results.links import EDGE_IDS, EdgeIds, LinksResult
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import Vertex

Of = Literal["edges", "vertices", "leaders"]
Effect = Literal["lost", "unproven", "kept"]
OFS: tuple[Of, ...] = get_args(Of)
EFFECTS: tuple[Effect, ...] = get_args(Effect)

# The name by which the pickles of version 0.2 know it.
Proof = FailureProof


class _Failed(NamedTuple):
    of: Of
    keys: Sequence[Any]


def _write_failed(origin: Origin, failed: _Failed) -> Any:
    return (PAIRS if failed.of == "edges" else VERTICES).write(origin, failed.keys)


def _read_failed(stored: Stored, key: str) -> Any:
    failed = (PAIRS if stored.choice("of", OFS) == "edges" else VERTICES).read(stored, key)
    if len(set(failed)) < len(failed):
        raise stored.wrong(key, "free of repeats")
    return failed


def _column(codec: Codec) -> Codec:
    """A mapping is stored as the list of its values, which are in the order of "failed"."""

    def read(stored: Stored, key: str) -> Any:
        values = codec.read(stored, key)
        if len(values) != len(stored.items("failed")):
            raise stored.wrong(key, "a list with one entry for each failure")
        return values

    return Codec(lambda origin, mapping: codec.write(origin, mapping.values()), read)


def _evidence(proof: FailureProof, number: Numbering) -> Evidence:
    rerouting = None
    if proof.linkage is not None:
        rerouting = number.pairs(proof.linkage.arcs), number(proof.linkage.ends)
    fort = number(proof.plus), number(proof.minus)
    return Evidence(number(proof.changes), *fort, proof.no_fort, rerouting)


@dataclass(frozen=True, repr=False)
class Failures(LinksResult):
    """The proven bound after each single failure, and how many vertices it cuts off.

    The mappings have the same keys: each pair of vertices that an edge joins, or each vertex, or
    each leader. The lowest bounds come first, and among equals those that cut off the most. With
    `targets`, every number counts the targets alone.

    `verify(g)` checks every bound, count, effect and verdict. It does not check that a search could
    find no higher bound, nor a `strongly_controllable` that is false.

    Attributes
    ----------
    of
        What fails: "edges", "vertices" or "leaders".
    bound
        The bound with no failure, which is the `lower` of `controllability`.
    bounds
        The dimension that can be steered after each failure, at least, whatever the weights.
    cut_off
        How many vertices a leader reached before each failure, and none does after it. A failed
        vertex is not among them. It is `None` in a result that version 0.2 stored.
    effects
        "kept" if as much is proved as before, or all the vertices that are left. "lost" if it is
        proved that some weights steer less. "unproven" if the bound fell, with no proof of a loss.
    strongly_controllable
        The verdict with no failure, as `controllability` gives it.
    verdicts
        If that is true, whether what is left is strongly controllable. Otherwise, and where that
        could not be decided, `None`.
    n
        The number of vertices with no failure.
    sequence
        The proof of the barrier bound with no failure.
    linkage
        The proof of the linkage bound with no failure, as `controllability` gives it, or `None`.
    """

    _KIND = "failures"
    _KEYS = (
        Key("of", one_of(OFS)),
        Key("n", COUNT),
        Key("strongly_controllable", optional(FLAG)),
        Key("either_way", FLAG, "_either_way"),
        Key("failed", Codec(_write_failed, _read_failed), "_failed"),
        Key("ids", EDGE_IDS, "_ids"),
        Key("bounds", _column(COUNTS)),
        Key("cut_off", optional(_column(COUNTS))),
        Key("effects", _column(list_of(one_of(EFFECTS)))),
        Key("verdicts", _column(list_of(optional(FLAG)))),
        Key("bound", COUNT),
        Key("no_fort", FLAG, "_no_fort", added=True),
        Key("sequence", nested(PMISequence)),
        Key("linkage", optional(nested(Linkage))),
        Key("backbone", PAIRS, "_backbone"),
        Key("proofs", _column(list_of(optional(FAILURE_PROOF))), "_proof_or_none"),
    )

    of: Of
    bound: int
    bounds: Mapping[Any, int] = field(hash=False)
    effects: Mapping[Any, Effect] = field(hash=False)
    strongly_controllable: bool | None
    verdicts: Mapping[Any, bool | None] = field(hash=False)
    n: int
    sequence: PMISequence
    _backbone: tuple[tuple[Vertex, Vertex], ...]
    _proofs: Mapping[Any, FailureProof] = field(hash=False)
    cut_off: Mapping[Any, int] | None = field(default=None, hash=False)
    linkage: Linkage | None = None
    # Whether `bound` rests on there being no signed fort.
    _no_fort: bool = False
    _ids: EdgeIds = field(default=None, compare=False)

    @property
    def targets(self) -> tuple[Vertex, ...] | None:
        """The vertices that count, or `None` for all."""
        return self.sequence.targets

    @property
    def _counted(self) -> int:
        return self.n if self.targets is None else len(self.targets)

    @property
    def _bound_before(self) -> int:
        """In version 0.2, `bound` left out what only the verdict proved."""
        return self._counted if self.strongly_controllable else self.bound

    @property
    def _either_way(self) -> bool:
        return isinstance(self.bounds, ByFailure) and self.bounds.either_way

    @property
    def _failed(self) -> _Failed:
        return _Failed(self.of, list(self.bounds))

    @property
    def _proof_or_none(self) -> dict[Any, FailureProof | None]:
        return {key: self._proofs.get(key) for key in self.bounds}

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        failed, either_way = values.pop("_failed"), values.pop("_either_way")
        for name in ("bounds", "cut_off", "effects", "verdicts"):
            if values[name] is not None:
                values[name] = ByFailure(dict(zip(failed, values[name], strict=True)), either_way)
        proofs = zip(failed, values.pop("_proof_or_none"), strict=True)
        return cls(**values, _proofs={key: proof for key, proof in proofs if proof is not None})

    def _check(self, graph: UsersGraph | None) -> None:
        number, keys = Numbering(graph), list(self.bounds)
        claim = self.sequence._claim(number)
        check_sequence(claim, graph)
        self._check_numbers()
        controllable, backbone = bool(self.strongly_controllable), number.pairs(self._backbone)
        paths = []
        if self.linkage is not None:
            is_ours = (self.linkage.leaders, self.linkage.mode) == (self.leaders, self._mode)
            require(is_ours, "the linkage is of other leaders, or of another mode")
            require(self.targets is None, "a linkage proves nothing of targets")
            self.linkage._check(graph)
            paths = [number(path).tolist() for path in self.linkage.paths]
        intact = Intact(self.of, self._bound_before, controllable, claim, backbone, paths)
        failures = self._claims(number)

        def name(at: int) -> str:
            return self._label(keys[at])

        check_effects(failures, intact, name)
        if graph is not None:
            require(self.n == graph.n, "the graph has another number of vertices")
            if self.bounds and isinstance(self.bounds, ByFailure):
                fits = self._either_way == (self.of == "edges" and graph.undirected)
                require(fits, "it is wrong about whether a pair stands for both directions")
            check_backbone(claim, backbone, graph)
            check_failures(failures, intact, graph, name)

    def _check_numbers(self) -> None:
        proved = max(len(self.sequence), len(self.linkage or ()))
        fits = self.bound > proved if self._no_fort else self.bound == proved
        require(fits, "the bound is not the one that its proof gives")
        require(self.bound <= self._counted <= self.n, "the bound is over the number of vertices")
        agrees = self.strongly_controllable or self.bound < self._counted
        require(agrees, "the verdict disagrees with the bound")
        others = self.effects, self.verdicts, self.bounds if self.cut_off is None else self.cut_off
        same = all(list(other) == list(self.bounds) for other in others)
        require(same, "its lists are of different failures")
        require(self._ids is None or len(self._ids) == len(self.bounds), "an id is of no failure")

    def _claims(self, number: Numbering) -> list[Failure]:
        keys, targets = list(self.bounds), None if self.targets is None else set(self.targets)
        ends = number.pairs(keys) if self.of == "edges" else np.repeat(number(keys)[:, None], 2, 1)
        cut_off = [None] * len(keys) if self.cut_off is None else self.cut_off.values()
        columns = self.bounds.values(), self.effects.values(), self.verdicts.values(), cut_off
        claims = []
        for key, pair, bound, effect, verdict, cut in zip(keys, ends, *columns, strict=True):
            is_removed = self.of == "vertices" and (targets is None or key in targets)
            evidence = _evidence(self._proofs[key], number) if key in self._proofs else None
            left = self._counted - int(is_removed)
            claims.append(Failure(pair, left, bound, effect, verdict, cut, evidence))
        return claims

    def _unchecked(self) -> list[str]:
        claims = []
        if self.strongly_controllable is False:
            claims.append("that the network is not strongly controllable with no failure")
        if self._ids is not None:
            claims.append("the ids of the edges")
        return claims

    @cached_property
    def _id_of(self) -> dict[Any, str | None]:
        return dict(zip(self.bounds, self._ids or (), strict=False))

    def _label(self, key: Any) -> str:
        if self.of == "edges":
            return self._edge_label(key, self._id_of.get(key))
        return self._origin.label(key)

    def _summary(self) -> Summary:
        return failure_summary.summary(self)

    def _table(self) -> Table:
        origin = self._origin
        columns = origin.edge_columns if self.of == "edges" else origin.vertex_columns
        table = {**columns(list(self.bounds)), "bound": list(self.bounds.values())}
        table["effect"] = list(self.effects.values())
        if self.strongly_controllable:
            table["strongly_controllable"] = list(self.verdicts.values())
        if self.cut_off is not None:
            table["cut_off"] = list(self.cut_off.values())
        if self._ids is not None:
            table["id"] = self._ids
        return table

    def _picture(self) -> Picture:
        return failure_summary.picture(self)
