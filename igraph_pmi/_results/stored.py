"""Reading the keys of a stored result. Each reader checks its value, and names the key if not."""

import re
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._display.pictures import Pair
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.origin import Origin, plain_vertex
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import vertex

_AMBIGUOUS = -1


class Mismatch(PMIValueError):
    """A stored result does not fit the given graph, or this version. Storing again is no help."""


def plain_exact(number: Exact) -> int | str:
    """An integer where every reader of JSON keeps it exact, and else text such as "2/3"."""
    is_small = number.denominator == 1 and abs(number.numerator) < 2**53
    return int(number) if is_small else str(number)


class Names:
    """Turns stored vertices into a graph's own, or without a graph into hashable values."""

    def __init__(self, network: Network | None) -> None:
        self.network, self.origin = network, Origin(network)
        self.origin.unbound = network is None
        self._warned, self._positions = False, dict[Hashable, int]()
        if network is None:
            return
        for at, own in enumerate(network.adapter.vertices):
            key = _hashable(plain_vertex(own))
            self._positions[key] = _AMBIGUOUS if key in self._positions else at
        self._positions.update((name, at) for at, name in enumerate(network.names or ()))

    def resolve(self, stored: Sequence[Any]) -> tuple[Hashable, ...]:
        keys = tuple(map(_hashable, stored))
        if self.network is None:
            return keys
        if self.origin._numbered and not self._warned and int in map(type, keys):
            self._warned = True
            warn(
                "the result gives its vertices as integers, which are read as ids, but this "
                "graph's names are numbers too; check that it is the graph that the result is of"
            )
        return self.network.vertices(np.array(list(map(self._position, keys)), np.int64))

    def _position(self, key: Hashable) -> int:
        position = self._positions.get(key)
        if position is None:
            shown = vertex(key)
            if shown != brief(key):
                shown += f" ({brief(key)} in JSON)"
            raise Mismatch(f"the graph has no vertex {shown}; give the graph of this result")
        if position == _AMBIGUOUS:
            raise Mismatch(f"several vertices are written as {brief(key)}; rename them")
        return position


def _hashable(stored: Any) -> Hashable:
    if isinstance(stored, list):
        return tuple(map(_hashable, stored))
    if not isinstance(stored, str | int | float):
        raise PMIValueError(f"{brief(stored)} stands where a vertex should")
    return stored


class Stored:
    """One JSON object of a result. A key that is missing reads as `null`."""

    def __init__(self, data: Mapping[str, Any], names: Names, path: str = "") -> None:
        self._data, self._path = data, path
        self.names, self.origin, self.network = names, names.origin, names.network

    def has(self, key: str) -> bool:
        return self._data.get(key) is not None

    def wrong(self, key: str, wanted: str) -> PMIValueError:
        found = f"is {brief(self._data[key])}" if key in self._data else "is missing"
        return PMIValueError(f'"{self._path}{key}" {found}, and should be {wanted}')

    def get(self, key: str, kinds: tuple[type, ...], wanted: str) -> Any:
        """The value, which must be of just one of these types: a boolean is no integer."""
        if type(self._data.get(key)) not in kinds:
            raise self.wrong(key, wanted)
        return self._data.get(key)

    def flag(self, key: str) -> bool:
        return bool(self.get(key, (bool,), "true or false"))

    def choice(self, key: str, choices: Sequence[str]) -> Any:
        if self._data.get(key) not in choices:
            raise self.wrong(key, f"one of {', '.join(choices)}")
        return self._data[key]

    def count(self, key: str) -> int:
        number: int = self.get(key, (int,), "a whole number")
        if not 0 <= number < 2**63:
            raise self.wrong(key, "a count")
        return number

    def counts(self, key: str, least: int = 0) -> tuple[int, ...]:
        numbers = self.items(key)
        if not all(type(number) is int and least <= number < 2**63 for number in numbers):
            raise self.wrong(key, f"a list of whole numbers, {least} or more")
        return tuple(numbers)

    def exact_numbers(self, key: str) -> tuple[Exact, ...]:
        """What `plain_exact` wrote."""
        numbers = self.items(key)
        for number in numbers:
            pattern = r"-?[0-9]{1,4000}(/[1-9][0-9]{0,4000})?"
            if type(number) is not int and not (
                isinstance(number, str) and re.fullmatch(pattern, number)
            ):
                raise self.wrong(key, 'a list of integers, or of fractions such as "2/3"')
        return tuple(Fraction(n) if isinstance(n, str) else n for n in numbers)

    def items(self, key: str) -> list[Any]:
        return self.get(key, (list,), "a list")  # type: ignore[no-any-return]

    def vertices(self, key: str) -> tuple[Hashable, ...]:
        return self.names.resolve(self.items(key))

    def pairs(self, key: str) -> tuple[Pair, ...]:
        pairs = self.items(key)
        if not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
            raise self.wrong(key, "a list of pairs of vertices")
        ends = self.names.resolve([end for pair in pairs for end in pair])
        return tuple(zip(ends[::2], ends[1::2], strict=True))

    def child(self, key: str) -> "Stored":
        return Stored(self.get(key, (dict,), "an object"), self.names, f"{self._path}{key}.")

    def listed(self, key: str) -> tuple["Stored", list[str]]:
        """The items of a list, as if they had the keys "[0]", "[1]" and so on; and those keys."""
        items = {f"[{at}]": item for at, item in enumerate(self.items(key))}
        return Stored(items, self.names, f"{self._path}{key}"), list(items)
