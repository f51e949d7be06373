"""Where to draw each vertex. The same graph always gets the same places."""

import random
from functools import lru_cache

import igraph
import numpy as np

from igraph_pmi._display.pictures import Sketch
from igraph_pmi._display.plots.stress import connected_places
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError, brief

_ASPECT = 1.3
# A component with most of the vertices is enlarged by this, beside more than a few others.
_GIANT, _FEW = 1.6, 30
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def has_own_places(sketch: Sketch) -> bool:
    """Whether at least half of the vertices have an `x` and `y`, and not all the same."""
    if sketch.xy is None:
        return False
    known = sketch.xy[np.isfinite(sketch.xy).all(axis=1)]
    return len(known) >= max(2, len(sketch.xy) / 2) and bool(np.ptp(known, axis=0).any())


def default_places(sketch: Sketch) -> tuple[Array, int]:
    """An n × 2 array, and how many vertices had to be fitted in among the graph's own places."""
    n, own = len(sketch.vertices), sketch.xy
    edges = _simple(n, sketch.arcs)
    if own is None or not has_own_places(sketch):
        return _as_pairs(_automatic(n, edges.tobytes())), 0
    known = np.isfinite(own[:, 0] + own[:, 1])
    z = np.where(known[:, None], own, 0) @ (1, 1j)
    return _as_pairs(z if known.all() else _completed(z, known, edges)), n - int(known.sum())


def named_places(sketch: Sketch, name: str) -> Array:
    """igraph draws from the `random` module, which is seeded for the call and then put back."""
    n, state = len(sketch.vertices), random.getstate()
    graph = igraph.Graph(n, sketch.arcs.tolist(), directed=sketch.directed)
    random.seed(0)
    try:
        layout = graph.layout(name)
    except (KeyError, AttributeError, TypeError, ValueError, igraph.InternalError):
        raise PMIValueError(
            f"igraph has no layout {brief(name)} that needs only the edges; give a name such as "
            "'kk', 'fr', 'drl', 'circle' or 'tree', or a Layout that you made"
        ) from None
    finally:
        random.setstate(state)
    return np.array(layout.coords[:n], float).reshape(n, layout.dim)


def _as_pairs(z: Array) -> Array:
    return np.column_stack((z.real, z.imag))


def _simple(n: int, arcs: Array) -> Array:
    """The edges in order, without direction, loops or repeats."""
    ends = np.sort(arcs[arcs[:, 0] != arcs[:, 1]].astype(np.int64))
    return np.column_stack(np.divmod(np.unique(ends @ (n, 1)), max(n, 1)))


@lru_cache(maxsize=2)
def _automatic(n: int, edge_bytes: bytes) -> Array:
    """Places as complex numbers x + iy. An edge is about 1 long, and components do not overlap."""
    edges = np.frombuffer(edge_bytes, np.int64).reshape(-1, 2)
    part = np.array(igraph.Graph(n, edges.tolist()).connected_components().membership, int)
    sizes = np.bincount(part)
    order = np.argsort(part, kind="stable")
    starts, within = np.cumsum(sizes) - sizes, np.empty(n, int)
    within[order] = np.arange(n) - starts[part[order]]
    edges = edges[np.argsort(part[edges[:, 0]], kind="stable")]
    cuts = np.searchsorted(part[edges[:, 0]], np.arange(len(sizes) + 1))

    largest_first = np.argsort(-sizes, kind="stable").tolist()
    shapes: dict[bytes, Array] = {}  # small components are often alike
    layouts = []
    for index in largest_first:
        own = within[edges[cuts[index] : cuts[index + 1]]]
        if own.tobytes() not in shapes:
            shapes[own.tobytes()] = connected_places(igraph.Graph(sizes[index], own.tolist()))
        layouts.append(shapes[own.tobytes()])
    z = np.zeros(n, complex)
    for index, packed in zip(largest_first, _pack_in_rows(layouts), strict=True):
        z[order[starts[index] : starts[index] + sizes[index]]] = packed
    return z


def _pack_in_rows(layouts: list[Array]) -> list[Array]:
    """Shelf packing: the first layout at the top left, the others in rows beside and below it."""
    if not layouts:
        return []
    # A crowded component is enlarged, so that each gets about its vertices' share of the page.
    areas = [(np.ptp(z.real) + 1) * (np.ptp(z.imag) + 1) for z in layouts]
    layouts = [z * max(1, np.sqrt(2 * len(z) / a)) for z, a in zip(layouts, areas, strict=True)]
    if len(layouts[0]) > sum(map(len, layouts[1:])) > _FEW:
        layouts[0] = _GIANT * layouts[0]
    sizes = np.array([(np.ptp(z.real), np.ptp(z.imag)) for z in layouts])
    sizes += max(1, sizes.max() / 30)
    even = max(np.sqrt(_ASPECT * sizes.prod(axis=1).sum()), sizes[:, 0].max())
    widths = [*(even * np.linspace(1, 1.3, 4)), max(even, sizes[:2, 0].sum())]
    corners = min(
        (_corners(sizes, width) for width in widths),
        key=lambda corners: ((corners + sizes).max(axis=0) / (_ASPECT, 1)).max(),
    )
    tops = (complex(z.real.min(), z.imag.max()) for z in layouts)
    return [z - top + at for z, top, at in zip(layouts, tops, corners @ (1, -1j), strict=True)]


def _corners(sizes: Array, width: float) -> Array:
    """How far across and down each box begins, in rows of that width."""
    (first_across, first_down), *others = sizes.tolist()
    corners, x, y, shelf = [(0.0, 0.0)], first_across, 0.0, 0.0
    for across, down in others:
        if x + across > width:
            y, shelf = y + shelf, 0.0
            beside = y < first_down and first_across + across <= width
            x, y = (first_across, y) if beside else (0.0, max(y, first_down))
        corners.append((x, y))
        x, shelf = x + across, max(shelf, down)
    return np.array(corners)


def _completed(z: Array, known: Array, edges: Array) -> Array:
    """Put each vertex that has no place beside its neighbours, or else below the drawing."""
    n, extent = len(z), max(np.ptp(z[known].real), np.ptp(z[known].imag))
    step, placed = 0.4 * extent / np.sqrt(n), known.copy()
    aside = step * np.exp(1j * _GOLDEN_ANGLE * np.arange(n))
    arcs = np.vstack((edges, edges[:, ::-1]))
    while len(arcs := arcs[~placed[arcs[:, 1]]]) and placed[arcs[:, 0]].any():
        tails, heads = arcs[placed[arcs[:, 0]]].T
        new, which, count = np.unique(heads, return_inverse=True, return_counts=True)
        total = np.bincount(which, z[tails].real) + 1j * np.bincount(which, z[tails].imag)
        z[new], placed[new] = total / count + aside[new], True
    if not placed.all():
        inner = (np.cumsum(~placed) - 1)[edges[~placed[edges[:, 0]]]].astype(np.int64)
        rest = step * _automatic(int((~placed).sum()), inner.tobytes())
        z[~placed] = rest + complex(z[placed].real.min(), z[placed].imag.min() - 2 * step)
    return z
