"""The parts of a `Failures` result: a value for each failure, and the proof for one."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from igraph_pmi._checking.damage import Damage
from igraph_pmi._checking.graph import Fault, UsersGraph, require
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.keys import (
    FLAG,
    PAIRS,
    VERTICES,
    Codec,
    Key,
    optional,
    read_keys,
    record,
    write_keys,
)
from igraph_pmi._results.linkage import Linkage
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arrays import Array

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


class Rerouting(NamedTuple):
    """How a linkage changes: the `arcs` of influence that it gains, and its new `ends`."""

    arcs: tuple[tuple[Hashable, Hashable], ...]
    ends: tuple[Hashable, ...]


class FailureProof(NamedTuple):
    """What proves the claims about one failure, as a difference from the proofs with no failure.

    `changes` are the vertices that leave or join the sequence. `plus` and `minus` are the sides of
    a signed fort. `no_fort` says that the bound rests on there being none, and a `linkage` that it
    rests on that.
    """

    changes: tuple[Hashable, ...] = ()
    plus: tuple[Hashable, ...] = ()
    minus: tuple[Hashable, ...] = ()
    no_fort: bool = False
    linkage: Rerouting | None = None


_PROOF_KEYS = (
    Key("changes", VERTICES, added=True),
    Key("plus", VERTICES, added=True),
    Key("minus", VERTICES, added=True),
    Key("no_fort", FLAG, added=True),
    Key("linkage", optional(record(Rerouting, Key("arcs", PAIRS), Key("ends", VERTICES)))),
)


def _write_proof(origin: Origin, proof: FailureProof) -> dict[str, Any]:
    """There can be thousands of proofs, so their empty parts are left out."""
    return {key: value for key, value in write_keys(_PROOF_KEYS, proof, origin).items() if value}


def _read_proof(stored: Stored, key: str) -> FailureProof:
    return FailureProof(**read_keys(_PROOF_KEYS, stored.child(key)))


FAILURE_PROOF = Codec(_write_proof, _read_proof)


class LinkageChecker:
    """Passes each repaired linkage to the checker, so that no fault of a solver raises a bound."""

    def __init__(self, network: Network, linkage: Linkage, of: str) -> None:
        self._graph, self._of = UsersGraph(network), of
        self._leaders = self._graph.positions(linkage.leaders)
        self.paths = [self._graph.positions(path).tolist() for path in linkage.paths]
        # A report has not checked a linkage that proved nothing new.
        with _reporting_faults():
            linkage._check(self._graph)

    def check(self, failed: Array, new_arcs: Array, new_ends: Array, bound: int) -> None:
        """`failed` holds the ends of an edge, or a vertex twice."""
        damage = Damage(self._graph, self._leaders, self._of, failed)
        with _reporting_faults():
            size = damage.linkage_size(self.paths, new_arcs, new_ends)
            require(size == bound, "the linkage has another size")


@contextmanager
def _reporting_faults() -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise AssertionError(f"{fault}; please report this input") from None
