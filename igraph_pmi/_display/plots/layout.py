"""Where to draw each vertex. The same graph always gets the same places."""

import igraph
import numpy as np

from igraph_pmi._support.arrays import Array

_MOST_FOR_SPRINGS = 1200
_PIVOTS = 60


def places(n: int, arcs: Array) -> Array:
    """An n × 2 array, in which an edge is about 1 long and components do not overlap."""
    graph = igraph.Graph(n, arcs.tolist()).simplify()
    graph.vs["vertex"] = range(n)
    parts = sorted(graph.decompose(), key=lambda part: -part.vcount())
    layouts = [_connected(part) for part in parts]
    gap = 1.0 if not parts else max(1.0, np.ptp(layouts[0]) / 40)
    width = np.sqrt(1.3 * sum(np.prod(np.ptp(xy, axis=0) + gap) for xy in layouts))
    out, x, y, shelf = np.zeros((n, 2)), 0.0, 0.0, 0.0
    for part, xy in zip(parts, layouts, strict=True):
        size = np.ptp(xy, axis=0) + gap
        width = max(width, size[0])
        if x + size[0] > width:
            x, y, shelf = 0.0, y - shelf, 0.0
        out[part.vs["vertex"]] = xy - (xy[:, 0].min(), xy[:, 1].max()) + (x, y)
        x, shelf = x + size[0], max(shelf, size[1])
    return out


def _connected(graph: igraph.Graph) -> Array:
    n = graph.vcount()
    if n < 3:
        return np.column_stack((np.arange(n), np.zeros(n)))
    # The jitter parts vertices with equal distances. igraph's own would use up the user's seed.
    xy = _scaled(graph, _pivot_mds(graph)) + np.random.RandomState(0).normal(0, 0.2, (n, 2))
    if n <= _MOST_FOR_SPRINGS:
        seed = (xy * np.sqrt(n) / np.ptp(xy)).tolist()
        xy = _scaled(graph, np.array(graph.layout_kamada_kawai(seed=seed).coords))
    return xy


def _pivot_mds(graph: igraph.Graph) -> Array:
    """Classical scaling of the distances from a few vertices that lie far apart."""
    rows = [np.array(graph.distances(0)[0], float)]
    nearest = rows[0]
    for _ in range(min(_PIVOTS, graph.vcount()) - 1):
        rows.append(np.array(graph.distances(int(nearest.argmax()))[0], float))
        nearest = np.minimum(nearest, rows[-1])
    # A power below 2 bends long chains, which would otherwise be drawn on one line.
    spread = np.array(rows).T ** 1.5
    spread += spread.mean() - spread.mean(axis=0) - spread.mean(axis=1, keepdims=True)
    vectors, values, _ = np.linalg.svd(spread, full_matrices=False)
    return np.asarray(vectors[:, :2] * np.sqrt(values[:2]))


def _scaled(graph: igraph.Graph, xy: Array) -> Array:
    tails, heads = np.array(graph.get_edgelist()).T
    return np.asarray(xy / (np.linalg.norm(xy[tails] - xy[heads], axis=1).mean() or 1))
