"""Vertices' names, and telling them from ids where both are numbers."""

import difflib
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import compress
from operator import ne
from typing import Any, Self

import numpy as np

from igraph_pmi._support.errors import PMIValueError, brief

_MOST_NAMES_COMPARED = 50_000
_SHARED = -1


class Id(int):
    """An id that a result gave out, and so is known to be no name when it comes back.

    It pickles as a plain `int`, so that stored data never refers to this class.
    """

    __slots__ = ()

    def __reduce__(self) -> tuple[type[int], tuple[int]]:
        return int, (int(self),)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _memo: object) -> Self:
        return self


class Ids(tuple[Any, ...]):
    """The ids that a result gave out, with the size and the names that their graph had then.

    Deleting vertices renumbers the others, and this lets a later call notice. Like `Id`, it pickles
    as the plain type.
    """

    graph_size = 0
    graph_names: Sequence[Any] | None = None

    @classmethod
    def of_graph(cls, ids: Iterable[Any], size: int, names: Sequence[Any] | None) -> Self:
        marked = cls(ids)
        marked.graph_size, marked.graph_names = size, names
        return marked

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


class Naming:
    """What a graph's vertices are called. `names` prevail over `other_names`."""

    def __init__(
        self,
        vertices: Sequence[Hashable],
        names: Sequence[Any] | None,
        other_names: Sequence[Any] | None,
    ) -> None:
        self._vertices, self.names = vertices, names
        self.columns = [column for column in (names, other_names) if column is not None]

    def position(self, name: str) -> int:
        """The vertex that is called so. An integer name is found by its digits."""
        for names, positions in zip(self.columns, self._positions, strict=True):
            found = positions.get(name)
            if found == _SHARED:
                sharing = list(compress(self._vertices, (str(other) == name for other in names)))
                raise PMIValueError(
                    f"vertices {brief(sharing)} share the name {name!r}; give an id"
                )
            if found is not None:
                return found
        if not self.columns:
            raise PMIValueError(f"the graph has no vertex {name!r}, and no names at all; give ids")
        raise unknown_vertex(name, list(self._positions[0]) or self._vertices)

    def has(self, name: str) -> bool:
        return any(name in positions for positions in self._positions)

    @cached_property
    def _positions(self) -> list[dict[str, int]]:
        tables: list[dict[str, int]] = [{} for _ in self.columns]
        for names, table in zip(self.columns, tables, strict=True):
            for position, name in enumerate(names):
                if isinstance(name, str | int | np.integer):
                    text = str(name)
                    table[text] = _SHARED if text in table else position
        return tables

    @cached_property
    def _numbers(self) -> Sequence[Any]:
        """The first column that has numbers among its names."""
        numbered = (names for names in self.columns if any(map(str.isdecimal, map(str, names))))
        return next(numbered, ())

    @cached_property
    def resembles_ids(self) -> bool:
        """Whether some vertex is called by a number that is not its id."""
        differs = map(ne, map(str, self._numbers), map(str, self._vertices))
        return any(map(str.isdecimal, map(str, compress(self._numbers, differs))))

    def could_mean_others(self, positions: list[int], *, in_order: bool) -> bool:
        """Whether the ids at `positions` are all names as well, and as such mean other vertices."""
        if len(self._numbers) != len(self._vertices):
            return False
        typed = [str(self._vertices[at]) for at in positions]
        called = [str(self._numbers[at]) for at in positions]
        if typed == called or (not in_order and set(typed) == set(called)):
            return False
        numbers = list(filter(str.isdecimal, map(str, self._numbers)))
        distinct = set(numbers)
        # Numbers that repeat are classes or communities, and nobody picks a vertex by those.
        return len(distinct) == len(numbers) and distinct.issuperset(typed)


def unknown_vertex(vertex: object, known: Sequence[Any]) -> PMIValueError:
    """The error for a name that is not among `known`, with the nearest ones that are."""
    typed = str(vertex).casefold()
    likely = known
    if len(known) > _MOST_NAMES_COMPARED:
        likely = [name for name in known if str(name)[:2].casefold() == typed[:2]]
    spellings = {str(name).casefold(): name for name in likely[:_MOST_NAMES_COMPARED]}
    near = [spellings[match] for match in difflib.get_close_matches(typed, spellings)]
    if near:
        remedy = f"did you mean {' or '.join(map(brief, near))}?"
    else:
        remedy = (
            f"its vertices begin {', '.join(map(brief, known[:3]))}" if known else "it is empty"
        )
    shown = vertex.item() if isinstance(vertex, np.generic) else vertex
    return PMIValueError(f"the graph has no vertex {brief(shown)}; {remedy}")
