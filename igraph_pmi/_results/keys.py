"""The table of a result's JSON keys, from which it is both written and read.

A result lists one `Key` for each key of its JSON object. A key names the attribute that it holds,
and the `Codec` that turns the value into JSON and back. `selection.py` is a short model.
"""

from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored, plain_exact
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import brief


class Codec(NamedTuple):
    """`write(origin, value)` gives plain JSON, which `read(stored, key)` checks and turns back."""

    write: Callable[[Origin, Any], Any]
    read: Callable[[Stored, str], Any]


class Key(NamedTuple):
    """One key of a JSON object.

    Attributes
    ----------
    name
        The key.
    codec
        How its value is written and read.
    attribute
        The attribute that holds the value, if it is not called `name`. It may be dotted.
    derived
        The attribute follows from the others. Reading only checks that the key agrees with them.
    added
        Results of an earlier release lack the key. The attribute then keeps its default.
    """

    name: str
    codec: Codec
    attribute: str = ""
    derived: bool = False
    added: bool = False

    def value_of(self, holder: object) -> Any:
        return attrgetter(self.attribute or self.name)(holder)

    def is_expected_in(self, stored: Stored) -> bool:
        return not self.added or stored.has(self.name)


def write_keys(keys: Sequence[Key], holder: object, origin: Origin) -> dict[str, Any]:
    return {key.name: key.codec.write(origin, key.value_of(holder)) for key in keys}


def read_keys(keys: Sequence[Key], stored: Stored) -> dict[str, Any]:
    """The values of the keys that are not derived, by the names of their attributes."""
    return {
        key.attribute or key.name: key.codec.read(stored, key.name)
        for key in keys
        if not key.derived and key.is_expected_in(stored)
    }


def check_derived_keys(keys: Sequence[Key], holder: object, stored: Stored) -> None:
    for key in keys:
        if key.derived and key.is_expected_in(stored):
            value = key.value_of(holder)
            if key.codec.read(stored, key.name) != value:
                wanted = brief(key.codec.write(stored.origin, value))
                raise stored.wrong(key.name, f"{wanted} by the result's own proof")


def _as_it_is(_origin: Origin, value: Any) -> Any:
    return value


COUNT = Codec(_as_it_is, Stored.count)
COUNTS = Codec(lambda _, numbers: list(numbers), Stored.counts)
NUMBER = Codec(_as_it_is, lambda stored, key: stored.get(key, (int, float), "a number"))
FLAG = Codec(_as_it_is, Stored.flag)
TEXT = Codec(_as_it_is, lambda stored, key: stored.get(key, (str,), "text"))
EXACT_NUMBERS = Codec(lambda _, numbers: list(map(plain_exact, numbers)), Stored.exact_numbers)
VERTICES = Codec(Origin.plain, Stored.vertices)
PAIRS = Codec(Origin.plain_pairs, Stored.pairs)
# Vertices, and pairs of them, that a result holds as an array of their positions in the graph.
POSITIONS = Codec(
    lambda origin, positions: origin.plain(origin.at(positions)),
    lambda stored, key: stored.origin.positions(stored.vertices(key)),
)


def _write_edge_positions(origin: Origin, edges: Array) -> list[list[Any]]:
    ends = POSITIONS.write(origin, edges.ravel())
    return [ends[at : at + 2] for at in range(0, len(ends), 2)]


def _read_edge_positions(stored: Stored, key: str) -> Array:
    ends = (end for pair in stored.pairs(key) for end in pair)
    return stored.origin.positions(ends).reshape(-1, 2)


EDGE_POSITIONS = Codec(_write_edge_positions, _read_edge_positions)


def one_of(choices: Sequence[str]) -> Codec:
    return Codec(_as_it_is, lambda stored, key: stored.choice(key, choices))


def optional(codec: Codec) -> Codec:
    """`None` is written as null. A key that is missing reads as `None` too."""
    return Codec(
        lambda origin, value: None if value is None else codec.write(origin, value),
        lambda stored, key: codec.read(stored, key) if stored.has(key) else None,
    )


def list_of(codec: Codec) -> Codec:
    """A tuple of values, such as `list_of(VERTICES)` for paths."""

    def read(stored: Stored, key: str) -> tuple[Any, ...]:
        items, places = stored.listed(key)
        return tuple(codec.read(items, place) for place in places)

    return Codec(lambda origin, values: [codec.write(origin, value) for value in values], read)


def record(make: Callable[..., Any], *keys: Key) -> Codec:
    """An object with keys of its own, such as a named tuple. `make` takes their attributes."""

    def read(stored: Stored, key: str) -> Any:
        inner = stored.child(key)
        value = make(**read_keys(keys, inner))
        check_derived_keys(keys, value, inner)
        return value

    return Codec(lambda origin, value: write_keys(keys, value, origin), read)


def _write_by_vertex(origin: Origin, numbers: Mapping[Any, Any]) -> dict[str, Any]:
    return {"vertices": origin.plain(numbers), "values": list(map(plain_exact, numbers.values()))}


def _read_by_vertex(stored: Stored, key: str) -> dict[Any, Any]:
    inner = stored.child(key)
    vertices, values = inner.vertices("vertices"), inner.exact_numbers("values")
    if not len(set(vertices)) == len(vertices) == len(values):
        raise inner.wrong("values", "one for each of its distinct vertices")
    return dict(zip(vertices, values, strict=True))


# A dict of vertices to exact numbers, as the two lists "vertices" and "values".
EXACT_BY_VERTEX = Codec(_write_by_vertex, _read_by_vertex)
