"""Checks and converts the arguments `layout` and `labels`."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

import igraph
import numpy as np

from igraph_pmi._display.pictures import Picture, Sketch
from igraph_pmi._display.plots.layout import default_places, named_places
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIError, PMITypeError, PMIValueError, brief
from igraph_pmi._support.spelling import counted

# What to write at which vertex. `True` stands for all names, and `None` for the default.
Texts = dict[Hashable, str] | bool | None

_LAYOUTS = "an igraph Layout or its name, an n × 2 array, or a mapping of vertices to (x, y)"


def places(picture: Picture, sketch: Sketch, layout: Any) -> tuple[Array, int]:
    """An n × 2 array, and how many of its rows are guessed among the graph's own."""
    if layout is None:
        return default_places(sketch)
    rows, n = layout, len(sketch.vertices)
    if isinstance(layout, str):
        rows = named_places(sketch, layout)
    elif isinstance(layout, igraph.Layout):
        rows = layout.coords
    elif isinstance(layout, Mapping):
        rows = _in_order(picture, sketch, layout)
    elif not isinstance(layout, Iterable) or getattr(layout, "ndim", 1) == 0:
        raise PMITypeError(f"layout is {brief(layout)}; give {_LAYOUTS}")
    rows = np.asarray(rows) if hasattr(rows, "__array__") else list(rows)
    if len(rows) != n:
        raise PMIValueError(
            f"layout has {counted(len(rows), 'row')} and the graph has "
            f"{counted(n, 'vertex', 'vertices')}; give one (x, y) for each, in the graph's order"
        )
    for vertex, row in zip(sketch.vertices, rows, strict=True):
        if not _is_place(row):
            shown = row.tolist() if isinstance(row, np.ndarray) else row
            raise PMIValueError(
                f"layout puts vertex {picture.name(vertex)} at {brief(shown)}; "
                "give two finite numbers, x and y"
            )
    return np.array([np.asarray(row, float) for row in rows]).reshape(n, 2), 0


def _is_place(row: object) -> bool:
    try:
        place = np.asarray(row)
        real = place.dtype.kind != "c" and place.shape == (2,)
        return real and bool(np.isfinite(place.astype(float)).all())
    except (TypeError, ValueError, OverflowError):
        return False


def _in_order(picture: Picture, sketch: Sketch, layout: Mapping[Any, Any]) -> list[Any]:
    """Keys that are no vertices do no harm, as long as every vertex has a place."""
    finder = _Finder(picture, "layout")
    found = {finder.by_name(key): place for key, place in layout.items()}
    if not all(vertex in found for vertex in sketch.vertices):
        strange = found.keys() - set(sketch.vertices)
        found |= {finder.one(key): place for key, place in layout.items() if key in strange}
    missing = [vertex for vertex in sketch.vertices if vertex not in found]
    if missing:
        more = f" and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        raise PMIValueError(
            f"layout has no place for vertex {picture.name(missing[0])}{more}; "
            "give every vertex its (x, y)"
        )
    return [found[vertex] for vertex in sketch.vertices]


def texts(picture: Picture, labels: Any) -> Texts:
    if labels is None:
        return None
    if isinstance(labels, bool | np.bool_):
        return bool(labels) or {}
    finder = _Finder(picture, "labels")
    if not isinstance(labels, Mapping):
        return {vertex: picture.name(vertex) for vertex in finder.all(labels)}
    vertices = finder.all(list(labels))
    if len(vertices) < len(labels):
        raise PMIValueError("labels has two texts for one vertex; give it by its id or its name")
    pairs = zip(vertices, labels.values(), strict=True)
    return {vertex: printable(str(text)) for vertex, text in pairs if text is not None}


def printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


class _Finder:
    """Vertices as the graph's library takes them, or by the names that the picture shows."""

    def __init__(self, picture: Picture, argument: str) -> None:
        self._picture, self._argument = picture, argument

    @cached_property
    def _named(self) -> dict[str, Hashable]:
        picture = self._picture
        vertices = picture.sketch().vertices if picture.drawable else picture.leaders
        own = {vertex: vertex for vertex in vertices if isinstance(vertex, str)}
        return {picture.name(v): v for v in vertices if picture.name(v) != str(v)} | own

    def by_name(self, key: Any) -> Any:
        return self._named.get(key, key) if isinstance(key, str) else key

    def one(self, key: object) -> Hashable:
        return self.all([key])[0]

    def all(self, given: Any) -> list[Hashable]:
        if type(given) in (list, tuple, set):  # a tuple may itself be a vertex
            given = type(given)(map(self.by_name, given))
        try:
            return list(dict.fromkeys(self._picture.resolve(self.by_name(given))))
        except PMIError as error:
            raise type(error)(f"in {self._argument}: {error}") from None
