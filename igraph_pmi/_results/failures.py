"""The bound after each single failure."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Self, TypeVar, get_args

import numpy as np

from igraph_pmi._checking.failures import Evidence, Failure, check_effects, check_failures
from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.ranges import check_backbone
from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt, Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.links import MOST_LISTED, LinksResult
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import Vertex

Of = Literal["edges", "vertices", "leaders"]
Effect = Literal["lost", "unproven", "kept"]
OFS: tuple[Of, ...] = get_args(Of)
EFFECTS: tuple[Effect, ...] = get_args(Effect)

_SINGLE = {"edges": "edge", "vertices": "vertex", "leaders": "leader's input"}

_Value = TypeVar("_Value")


class ByFailure(Mapping[Any, _Value]):
    """A read-only dict. Where direction does not count, it knows a pair from either end."""

    def __init__(self, items: dict[Any, _Value], either_way: bool) -> None:
        self._items, self.either_way = items, either_way

    def __getitem__(self, key: Any) -> _Value:
        turned = self.either_way and isinstance(key, tuple) and key[::-1] in self._items
        return self._items[key[::-1] if turned else key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


class Proof(NamedTuple):
    """The vertices that leave or join the sequence, and the sides of a signed fort, if any."""

    changes: tuple[Hashable, ...]
    plus: tuple[Hashable, ...] = ()
    minus: tuple[Hashable, ...] = ()


@dataclass(frozen=True, repr=False)
class Failures(LinksResult):
    """The proven bound after each single failure.

    The mappings have the same keys, worst first: each pair of vertices that an edge joins, or each
    vertex, or each leader. `verify(g)` checks every bound, effect and verdict. It does not check
    that a search could find no higher bound, nor a `strongly_controllable` that is false.

    Attributes
    ----------
    of
        What fails: "edges", "vertices" or "leaders".
    bound
        The barrier bound with no failure.
    bounds
        The dimension that can be steered after each failure, at least, whatever the weights.
    effects
        "kept" if as much is proved as before, or all the vertices that are left. "lost" if it is
        proved that some weights steer less. "unproven" if the bound fell, with no proof of a loss.
    strongly_controllable
        The verdict with no failure, as `controllability` gives it.
    verdicts
        If that is true, whether what is left is strongly controllable. Otherwise, and where the
        budget for a verdict ran out, `None`.
    n
        The number of vertices with no failure.
    sequence
        The proof of `bound`.
    """

    _KIND = "failures"

    of: Of
    bound: int
    bounds: Mapping[Any, int] = field(hash=False)
    effects: Mapping[Any, Effect] = field(hash=False)
    strongly_controllable: bool | None
    verdicts: Mapping[Any, bool | None] = field(hash=False)
    n: int
    sequence: PMISequence
    _backbone: tuple[tuple[Vertex, Vertex], ...]
    _proofs: Mapping[Any, Proof] = field(hash=False)

    def _label(self, key: Any) -> str:
        return self._edge_label(key) if self.of == "edges" else self._origin.label(key)

    def _check(self, graph: UsersGraph | None) -> None:
        number, controllable = Numbering(graph), bool(self.strongly_controllable)
        claim, left = self._checked_claim(number, graph), self.n - (self.of == "vertices")
        require(self.bound <= self.n, "the bound is over the number of vertices")
        require(controllable or self.bound < self.n, "the verdict disagrees with the bound")
        same = list(self.bounds) == list(self.effects) == list(self.verdicts)
        require(same, "the bounds, effects and verdicts are of different failures")
        failures = [
            Failure(
                self._label(key),
                number(key if self.of == "edges" else (key, key)),
                bound,
                self.effects[key],
                self.verdicts[key],
                Evidence(*map(number, self._proofs[key])) if key in self._proofs else None,
            )
            for key, bound in self.bounds.items()
        ]
        goal = left if controllable else min(self.bound, left)
        check_effects(failures, goal, left, controllable)
        if graph is not None:
            require(self.n == graph.n, "the graph has another number of vertices")
            if self.bounds and isinstance(self.bounds, ByFailure):
                fits = self.bounds.either_way == (self.of == "edges" and graph.undirected)
                require(fits, "it is wrong about whether a pair stands for both directions")
            backbone = number.pairs(self._backbone)
            check_backbone(claim, backbone, graph)
            check_failures(failures, self.of, claim, backbone, goal, controllable, graph)

    def _keys(self) -> dict[str, Any]:
        origin = self._origin
        return {
            "of": self.of,
            "n": self.n,
            "strongly_controllable": self.strongly_controllable,
            "either_way": getattr(self.bounds, "either_way", False),
            "failed": (origin.plain_pairs if self.of == "edges" else origin.plain)(self.bounds),
            "bounds": list(self.bounds.values()),
            "effects": list(self.effects.values()),
            "verdicts": list(self.verdicts.values()),
            **self._proof_keys(),
            "backbone": origin.plain_pairs(self._backbone),
            "proofs": [self._plain(self._proofs.get(key)) for key in self.bounds],
        }

    def _plain(self, proof: Proof | None) -> dict[str, list[Any]] | None:
        if proof is None:
            return None
        return {key: self._origin.plain(part) for key, part in proof._asdict().items() if part}

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        of, either_way = stored.choice("of", OFS), stored.flag("either_way")
        failed = stored.pairs("failed") if of == "edges" else stored.vertices("failed")
        if len(set(failed)) < len(failed):
            raise stored.wrong("failed", "free of repeats")

        def column(key: str, values: Any, fits: Any, each: str) -> ByFailure[Any]:
            if len(values) != len(failed) or not all(map(fits, values)):
                raise stored.wrong(key, f"{each} for each failure")
            return ByFailure(dict(zip(failed, values, strict=True)), either_way)

        verdict, flag = (bool, type(None)), "true, false or null"
        proofs = column(
            "proofs",
            stored.items("proofs"),
            lambda p: p is None or type(p) is dict,
            "an object or null",
        )
        return cls(
            of,
            stored.count("bound"),
            column("bounds", stored.counts("bounds"), np.isfinite, "a bound"),
            column("effects", stored.items("effects"), EFFECTS.__contains__, " or ".join(EFFECTS)),
            stored.get("strongly_controllable", verdict, flag),
            column("verdicts", stored.items("verdicts"), lambda v: type(v) in verdict, flag),
            stored.count("n"),
            PMISequence._from_stored(stored.child("sequence")),
            stored.pairs("backbone"),
            {
                key: _stored_proof(Stored(proof, stored.names, "proofs."))
                for key, proof in proofs.items()
                if proof is not None
            },
        )

    def _title(self) -> str:
        worst = min(self.bounds.values(), default=self.bound)
        start = f"Bound {self.bound:,} of {self.n:,}"
        return f"{start}, and at least {worst:,} after the failure of any one {_SINGLE[self.of]}"

    def _meanings(self) -> dict[Effect, str]:
        if self.strongly_controllable:
            return {"lost": "control is lost", "unproven": "no verdict", "kept": "control is kept"}
        return {"lost": "proven loss", "unproven": "loss not proven", "kept": "bound kept"}

    def _with(self, effect: Effect) -> list[Any]:
        return [key for key, own in self.effects.items() if own == effect]

    def _summary(self) -> Summary:
        lines, counts = self._setting(), Counter(self.effects.values())
        if self.strongly_controllable:
            lines.append(("with no failure", "strongly controllable"))
        for effect, meaning in self._meanings().items():
            keys = [] if effect == "kept" else self._with(effect)
            some = [
                f"{self._label(key)} leaves {self.bounds[key]}" for key in keys[: MOST_LISTED // 2]
            ]
            which = f": {', '.join(some)}{', ...' * (len(keys) > len(some))}" * bool(some)
            if counts[effect]:
                lines.append((meaning, f"{counts[effect]:,} of {len(self.bounds):,}{which}"))
        rows = [
            (self._label(key), str(self.bounds[key]), self._meanings()[self.effects[key]])
            for key in list(self.bounds)[:MOST_ROWS]
        ]
        excerpt = Excerpt(("failure", "bound", "effect"), rows, len(self.bounds))
        return Summary(self._title(), lines, excerpt)

    def _table(self) -> Table:
        origin = self._origin
        columns = origin.edge_columns if self.of == "edges" else origin.vertex_columns
        table = {**columns(list(self.bounds)), "bound": list(self.bounds.values())}
        table["effect"] = list(self.effects.values())
        if self.strongly_controllable:
            table["strongly_controllable"] = list(self.verdicts.values())
        return table

    def _picture(self) -> Picture:
        def highlight(effect: Effect, tone: Literal["lost", "doubtful"]) -> Highlight:
            keys = self._with(effect)
            edges, vertices = (keys, []) if self.of == "edges" else ([], keys)
            before = self.n if self.strongly_controllable else self.bound
            falls = [float(before - self.bounds[key]) for key in keys]
            return Highlight(self._meanings()[effect], tone, edges, vertices, falls)

        groups = highlight("lost", "lost"), highlight("unproven", "doubtful")
        return self._highlighting(self._title(), *groups)


def _stored_proof(stored: Stored) -> Proof:
    return Proof(*(stored.vertices(key) if stored.has(key) else () for key in Proof._fields))
