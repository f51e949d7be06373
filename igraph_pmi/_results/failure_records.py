"""The parts of a `Failures` result: a value for each failure, and the proof for one."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

from igraph_pmi._checking.graph import Fault
from igraph_pmi._checking.linkages import Paths, check_with_potentials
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


def require_linkage(paths: Paths, tails: Array, heads: Array, potentials: Array) -> None:
    """Pass a repaired linkage to the checker, so that no fault of a solver can raise a bound."""
    try:
        check_with_potentials(paths, tails, heads, potentials)
    except Fault as fault:
        raise AssertionError(f"{fault}; please report this input") from None
