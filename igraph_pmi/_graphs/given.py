"""The shapes in which users give vertices, and those that are likely a mistake."""

from collections.abc import Iterable, Mapping, Set

from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief


def ends_of_pairs(given: object, *, ordered: bool) -> list[object]:
    """The two ends of each pair in turn. A set is a pair only where order does not matter."""
    remedy = "give a list of pairs of vertices, such as [(u, v)]"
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
