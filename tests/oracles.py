"""Naive answers, straight from the definitions. They share no code with the package."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import inf


def arcs_of(g, mode="out"):
    """The (tail, head, edge index) arcs along which influence runs, without loops."""
    forward = [(u, v, e) for e, (u, v) in enumerate(g.get_edgelist()) if u != v]
    backward = [(v, u, e) for u, v, e in forward]
    if mode == "all" or not g.is_directed():
        return forward + backward
    return forward if mode == "out" else backward


def distances(n, arcs, sources):
    rows = []
    for source in sources:
        row = [0 if vertex == source else inf for vertex in range(n)]
        for _ in range(n):
            for tail, head, _ in arcs:
                row[head] = min(row[head], row[tail] + 1)
        rows.append(row)
    return rows


def longest(rows, among=None):
    """Try every vertex and witness as the start of the sequence."""

    @cache
    def best(left):
        starts = [(row, v) for row in rows for v in left if row[v] < inf]
        later = {frozenset(w for w in left if row[w] > row[v]) for row, v in starts}
        return max((1 + best(rest) for rest in later), default=0)

    return best(frozenset(range(len(rows[0]) if rows else 0) if among is None else among))


def greedy(rows, among=None):
    """Algorithm 2, with the first leader and then the first vertex winning ties."""
    points = {}
    for vertex in range(len(rows[0]) if rows else 0) if among is None else sorted(among):
        points.setdefault(tuple(row[vertex] for row in rows), vertex)
    left, sequence = list(points.values()), []
    while True:
        layers = [[v for v in left if row[v] == min(row[w] for w in left) < inf] for row in rows]
        if not any(layers):
            return sequence
        layer = min(filter(None, layers), key=len)
        sequence.append(layer[0])
        left = [v for v in left if v not in layer]


def derived_set(arcs, leaders):
    black = set(leaders)
    while True:
        whites = [{head for tail, head, _ in arcs if tail == v} - black for v in black]
        forced = set().union(*(white for white in whites if len(white) == 1))
        if not forced:
            return black
        black |= forced


def almost_equitable_cells(n, arcs, leaders):
    """Refine until vertices of a cell agree on their in-neighbours in each other cell."""
    pairs = {(tail, head) for tail, head, _ in arcs}
    cell = [leaders.index(v) if v in leaders else -1 for v in range(n)]
    while True:
        signatures = [
            (cell[v], *sorted(cell[u] for u, w in pairs if w == v and cell[u] != cell[v]))
            for v in range(n)
        ]
        if len(set(signatures)) == len(set(cell)):
            return cell
        cell = [signatures.index(signature) for signature in signatures]


def rank(n, arcs, leaders, weights=None, rows=None):
    """The rank over the rationals of the controllability matrix, or of some of its rows."""
    import flint

    laplacian = flint.fmpq_mat(n, n)
    for tail, head, edge in arcs if weights else {(u, v, 0) for u, v, _ in arcs}:
        weight = flint.fmpq(*Fraction(weights[edge] if weights else 1).as_integer_ratio())
        laplacian[head, head] += weight
        laplacian[head, tail] -= weight
    columns = []
    for leader in leaders:
        state = flint.fmpq_mat(n, 1, [int(v == leader) for v in range(n)])
        for _ in range(n):
            columns.append([state[v, 0] for v in (range(n) if rows is None else rows)])
            state = laplacian * state
    return flint.fmpq_mat(columns).rank() if columns and columns[0] else 0


def has_signed_fort(n, arcs, leaders):
    """Try every signing of the reachable followers."""
    rows = distances(n, arcs, leaders)
    reachable = [v for v in range(n) if any(row[v] < inf for row in rows)]
    followers = [v for v in reachable if v not in leaders]
    heads = {v: {head for tail, head, _ in arcs if tail == v} for v in reachable}
    for signing in product((0, 1, -1), repeat=len(followers)):
        signs = {v: sign for v, sign in zip(followers, signing, strict=True) if sign}
        outside = (v for v in reachable if v not in signs)
        if signs and all(len({signs[j] for j in heads[v] if j in signs}) != 1 for v in outside):
            return True
    return False


def is_moved(n, arcs, leaders, weights, mode):
    """Whether the mode has a product other than 0 with a column of the controllability matrix."""
    row = [mode.get(v, 0) for v in range(n)]
    for _ in range(n):
        if any(row[leader] for leader in leaders):
            return True
        image = [0] * n
        for tail, head, edge in arcs:
            image[head] += weights[edge] * row[head]
            image[tail] -= weights[edge] * row[head]
        row = image
    return False


def linkages(arcs, leaders):
    """Every set of disjoint paths, one from each leader."""
    pairs = {(tail, head) for tail, head, _ in arcs}

    def grow(done, path, used):
        finished = [*done, path]
        if len(finished) == len(leaders):
            yield finished
        else:
            yield from grow(finished, [leaders[len(finished)]], used)
        for tail, head in pairs:
            if tail == path[-1] and head not in used:
                yield from grow(done, [*path, head], used | {head})

    return list(grow([], [leaders[0]], set(leaders))) if leaders else [[]]


def proving_linkages(arcs, leaders):
    """The linkages that are shortest for their ends, where all the shortest ones pair alike."""
    by_ends = {}
    for paths in linkages(arcs, leaders):
        by_ends.setdefault(frozenset(path[-1] for path in paths), []).append(paths)
    proving = []
    for rivals in by_ends.values():
        least = min(sum(map(len, paths)) for paths in rivals)
        shortest = [paths for paths in rivals if sum(map(len, paths)) == least]
        if len({tuple(path[-1] for path in paths) for paths in shortest}) == 1:
            proving += shortest
    return proving
