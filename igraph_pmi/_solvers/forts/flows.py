"""Exact weights that make a signed fort a mode of the Laplacian.

Both constructions choose a flow on each edge, its weight times the difference that drives it, and
read off the mode x, of eigenvalue 1, from what each vertex gains. The weights follow by division.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

Arc = tuple[int, int]


class Fort(NamedTuple):
    """`signs` lists its vertices, and `tails(v)` gives the in-neighbours of any of them.

    `depth` holds each one's distance from the leaders, and `size` the vertices that it stands for.
    `rest` stands for all the unreachable vertices, which need no balance.
    """

    signs: dict[int, int]
    tails: Callable[[int], list[int]]
    depth: dict[int, int]
    size: dict[int, int]
    rest: int


class Mode(NamedTuple):
    """A left eigenvector, and the weight of each arc into the fort; an edge may be listed once."""

    values: dict[int, Fraction]
    weights: dict[Arc, Fraction]


def _sides(fort: Fort) -> dict[int, dict[int, list[int]]]:
    """The + and the - neighbours of each vertex beside the fort."""
    sides: dict[int, dict[int, list[int]]] = defaultdict(lambda: {1: [], -1: []})
    for head, sign in fort.signs.items():
        for tail in fort.tails(head):
            if tail not in fort.signs and tail != fort.rest:
                sides[tail][sign].append(head)
    return sides


def _balanced(sides: dict[int, dict[int, list[int]]], draw: Callable[[], int]) -> dict[Arc, int]:
    """Flows that give each outside vertex as much on its + side as on its - side."""
    flows = {}
    for tail, heads in sides.items():
        shares = {sign: [draw() for _ in heads[sign]] for sign in heads}
        totals = {sign: sum(shares[sign]) for sign in heads}
        for sign in heads:
            factor = totals[-sign] // math.gcd(*totals.values())
            for head, share in zip(heads[sign], shares[sign], strict=True):
                flows[tail, head] = share * factor
    return flows


def directed_mode(fort: Fort, parent: Callable[[int], int]) -> Mode:
    """|x| at u is its inflow, less its outflow to its own sign, plus its outflow to the other.

    Going from the farthest vertex back to the leaders, the flow on the arc from each vertex's
    `parent`, on a shortest path, is raised until that is positive.
    """
    signs, sides = fort.signs, _sides(fort)
    flows, level = _balanced(sides, lambda: 1), Counter[int]()

    def add(tail: int, head: int, flow: int) -> None:
        flows[tail, head] = flows.get((tail, head), 0) + flow
        level[head] += flow
        level[tail] -= flow * signs.get(tail, 0) * signs[head]

    for head in signs:
        for tail in fort.tails(head):
            add(tail, head, flows.pop((tail, head), 1))
    for head in sorted(signs, key=fort.depth.__getitem__, reverse=True):
        if (lack := 1 - level[head]) > 0:
            add(tail := parent(head), head, lack)
            if tail not in signs:
                add(tail, sides[tail][-signs[head]][0], lack)
    return Mode(
        {vertex: Fraction(sign * level[vertex]) for vertex, sign in signs.items()},
        {arc: Fraction(flow, level[arc[1]]) for arc, flow in flows.items()},
    )


def undirected_mode(fort: Fort) -> Mode:
    """The equation at a vertex of the fort says that it sends out size × |x| more than it takes in.

    Edges to the outside or to the other sign are exits. Each side's flow runs to its exits along a
    spanning forest, in which |x| is in proportion to the height. Each other edge carries a flow of
    1 toward the smaller |x|. That reverses no slope if the exit flows are large and in general
    position, so they are drawn at random from ever wider ranges.
    """
    forest, sides, draw = Forest(fort), _sides(fort), random.Random(0).random
    # A large fort cannot afford many attempts, and has large numbers anyway.
    growth = 1.5 + len(fort.signs) ** 2 // 1000
    attempt = 0
    while True:
        spread = min(growth**attempt, 2.0**50)

        def share(spread: float = spread) -> int:
            return 1 + int(draw() * spread)

        exits = _balanced(sides, share) | {edge: share() for edge in forest.across}
        if mode := forest.mode(exits, int(2 * growth - 1) ** attempt):
            return mode
        attempt += 1


class Forest:
    """A breadth-first spanning forest of each side of a fort, rooted at the vertices with an exit.

    `across` lists the edges between the sides, and `spare` those within a side that the forest does
    not use. A vertex's `load` is the sum of size × height over its subtree.
    """

    def __init__(self, fort: Fort) -> None:
        signs, self._fort = fort.signs, fort
        self.order = [v for v in signs if any(signs.get(u) != signs[v] for u in fort.tails(v))]
        self.height, self.root = dict.fromkeys(self.order, 1), {v: v for v in self.order}
        self.parent: dict[int, int] = {}
        self.across: list[Arc] = []
        self.spare: list[Arc] = []
        for vertex in self.order:
            for other in fort.tails(vertex):
                if other in signs and other not in self.root:
                    self.parent[other], self.root[other] = vertex, self.root[vertex]
                    self.height[other] = self.height[vertex] + 1
                    self.order.append(other)
                elif other in signs and other > vertex and self.parent.get(vertex) != other:
                    edges = self.spare if signs[other] == signs[vertex] else self.across
                    edges.append((vertex, other))
        self.load = self._summed({v: fort.size[v] * self.height[v] for v in signs})

    def _summed(self, values: dict[int, int]) -> dict[int, int]:
        """The total over each vertex's subtree."""
        totals = {vertex: values.get(vertex, 0) for vertex in self.order}
        for vertex in reversed(self.parent):
            totals[self.parent[vertex]] += totals[vertex]
        return totals

    def _slopes(self, outflow: dict[int, int]) -> list[int]:
        """Whether each spare edge falls (1), is level (0) or rises, if the trees send that out."""
        root, height, load, slopes = self.root, self.height, self.load, []
        for u, v in self.spare:
            here = outflow[root[u]] * height[u] * load[root[v]]
            there = outflow[root[v]] * height[v] * load[root[u]]
            slopes.append((here > there) - (here < there))
        return slopes

    def mode(self, exits: dict[Arc, int], scale: int) -> Mode | None:
        """The mode for `scale` times these exit flows, if every flow runs toward a smaller |x|."""
        signs, outflow, spare_flow = self._fort.signs, Counter[int](), Counter[int]()
        for edge, flow in exits.items():
            outflow.update({end: scale * flow for end in edge if end in signs})
        slopes = self._slopes(outflow)
        for (u, v), slope in zip(self.spare, slopes, strict=True):
            spare_flow[u] += slope
            spare_flow[v] -= slope
        lost = self._summed(spare_flow)
        outflow.update({root: lost[root] for root in outflow})
        if min(outflow.values()) <= 0 or self._slopes(outflow) != slopes:
            return None
        step = {root: Fraction(flow, self.load[root]) for root, flow in outflow.items()}
        x = {v: step[self.root[v]] * (self.height[v] * signs[v]) for v in signs}
        weights = {
            (vertex, parent): self.load[vertex] - lost[vertex] / step[self.root[vertex]]
            for vertex, parent in self.parent.items()
        }
        if any(weight <= 0 for weight in weights.values()):
            return None
        for (u, v), flow in exits.items():
            weights[u, v] = scale * flow / abs(x.get(u, 0) - x[v])
        for (u, v), slope in zip(self.spare, slopes, strict=True):
            weights[u, v] = 1 / abs(x[u] - x[v]) if slope else Fraction(1)
        return Mode({v: value * self._fort.size[v] for v, value in x.items()}, weights)
