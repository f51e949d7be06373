"""The shapes in which users give vertices, and those that are likely a mistake."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any

import numpy as np

from igraph_pmi._graphs.naming import Id, Ids
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief, warn

if TYPE_CHECKING:
    from igraph_pmi._graphs.network import Network

_MOST_IDS_QUOTED = 8


class StandsForLeaders(ABC):
    """A result, which users may give in place of its leaders."""

    @abstractmethod
    def _leaders_in(self, network: "Network") -> Sequence[Any]:
        """The leaders as vertices of this graph, which need not be the result's own."""


def warn_of_renumbering(ids: Ids, n: int, names: Sequence[Any] | None) -> None:
    """Say so if a result's ids no longer mean the same vertices, or may not."""
    before = ids.graph_names
    if before is not None and names is not None:
        for vertex in ids:
            if vertex < n and str(before[vertex]) != str(names[vertex]):
                warn(
                    f"the graph has changed since these ids were found: {vertex} was "
                    f"{brief(before[vertex])}, and is now {brief(names[vertex])}; "
                    "give the result itself, whose leaders are found by name"
                )
                return
    elif ids and n < ids.graph_size:
        warn(
            f"these ids were found in a graph of {ids.graph_size:,} vertices, and this one has "
            f"{n:,}; deleting vertices changes the others' ids, so name the vertices first"
        )


def refuse_input_matrix(given: Any, n: int) -> None:
    """The B of dx/dt = Ax + Bu has a row for each vertex, and its non-zero rows are the leaders."""
    shape = getattr(given, "shape", ())
    if type(given) is list and given and all(type(row) is list for row in given):
        shape = (len(given), len(given[0]))
    if isinstance(shape, tuple) and len(shape) == 2 and shape[0] == n and not _is_table(given):
        raise PMITypeError(
            f"a {shape[0]} x {shape[1]} matrix is not a list of vertices; if it is an input matrix "
            "B with one non-zero entry in each column, give numpy.unique(numpy.nonzero(B)[0])"
        )


def refuse_table(given: object) -> None:
    """To iterate over a data frame gives its column labels, which could pass for vertices."""
    if _is_table(given):
        raise PMITypeError(
            f"a {type(given).__name__} is not a list of vertices; "
            "give the one column that holds them, as in df[column], or df.index"
        )


def warn_of_mask(given: Any, length: int, n: int) -> None:
    """Say so if vertices that repeat look like one flag for each of the graph's n vertices."""
    # The array behind a property of a filtered graph is longer than the graph.
    fits = length == n or isinstance(given, np.ndarray)
    if fits and _is_collection(given) and all(map(_is_flag, given)):
        warn(
            f"these {length} zeros and ones are read as the vertices 0 and 1; if they are a mask, "
            "give the vertices that it marks, as numpy.flatnonzero(mask) does for ids"
        )


def warn_of_keyed_mask(given: object) -> None:
    flags = given.values() if isinstance(given, Mapping) else ()
    if all(map(_is_flag, flags)) and not all(flags):
        warn(
            "every key of this mapping is read as a vertex, whatever its value; if it is a mask, "
            "give [v for v in mask if mask[v]]"
        )


def _is_flag(value: object) -> bool:
    return (_is_bare_integer(value) or isinstance(value, np.bool_)) and value in (0, 1)


def _is_bare_integer(vertex: object) -> bool:
    """Whether this is an integer of the user's own, and not one that a result gave out."""
    return isinstance(vertex, int | np.integer) and not isinstance(vertex, Id)


def bare_integers(given: Any) -> list[Any]:
    """Those among one vertex, or several."""
    if not _is_collection(given):
        given = [given.item() if isinstance(given, np.ndarray) else given]
    return list(filter(_is_bare_integer, given))


def warn_of_ids(ids: list[Any], explicit_id: str, *, in_pairs: bool) -> None:
    """Say that these integers could be names, and how to write each meaning."""
    if in_pairs:
        as_ids, as_names = f"each end as {explicit_id.format('v')}", "as str(v)"
    elif len(ids) > _MOST_IDS_QUOTED:
        as_ids, as_names = f"[{explicit_id.format('v')} for v in ids]", "[str(v) for v in ids]"
    else:
        as_ids, as_names = f"[{', '.join(map(explicit_id.format, ids))}]", str(list(map(str, ids)))
    warn(
        f"{brief(ids)} are read as vertex ids, but they are also the names of other vertices; "
        f"give {as_ids} for the ids, or {as_names} for the names"
    )


def ends_of_pairs(given: object, *, ordered: bool) -> list[object]:
    """The two ends of each pair in turn. A set is a pair only where order does not matter."""
    remedy = "give a list of pairs of vertices, such as [(u, v)]"
    if _is_table(given):
        raise PMITypeError(
            f"a {type(given).__name__} is not a list of pairs; give zip(df[first], df[second])"
        )
    if not _is_collection(given):
        raise PMITypeError(f"{brief(given)} is not a list of pairs; {remedy}")
    ends: list[object] = []
    for pair in given:  # type: ignore[attr-defined]
        if not _is_collection(pair) or isinstance(pair, Mapping):
            raise PMITypeError(f"{brief(pair)} is not a pair of vertices; {remedy}")
        if ordered and isinstance(pair, Set):
            raise PMITypeError(f"{brief(pair)} has no order, but the graph is directed; {remedy}")
        both = list(pair)
        if len(both) != 2:
            raise PMIValueError(f"{brief(pair)} is not a pair of vertices; {remedy}")
        ends += both
    return ends


def _is_collection(given: object) -> bool:
    return (
        isinstance(given, Iterable)
        and not isinstance(given, str | bytes)
        and getattr(given, "ndim", 1) != 0
    )


def _is_table(given: object) -> bool:
    return hasattr(given, "columns") and len(getattr(given, "shape", ())) == 2
