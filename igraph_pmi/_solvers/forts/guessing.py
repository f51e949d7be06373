"""Small weights for a small undirected fort, by guessing the mode first.

The construction that always works divides by whatever differences its flows lead to. Here x is made
of small whole numbers, each edge starts at weight 1, and what each vertex then still has to send
out is routed toward smaller x. That can fail, but where it does not the weights are small.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from igraph_pmi._solvers.forts.flows import Arc, Forest, Fort, Mode
from igraph_pmi._solvers.forts.policy import UpperPolicy


def guessed_modes(fort: Fort, policy: UpperPolicy) -> Iterator[Mode]:
    """For each guess that works, the mode with the smallest of the policy's eigenvalues."""
    forest, draw = Forest(fort), random.Random(0)
    edges = [(u, v) for v in fort.signs for u in fort.tails(v) if u not in fort.signs or u < v]
    tried = []
    for attempt in range(policy.guesses):
        x = _guess(fort, forest, draw, least_raises=attempt // 3)
        if x is None or x in tried:
            continue
        tried.append(x)
        drops = {(u, v): x.get(u, 0) - x[v] for u, v in edges}
        drops = {(arc if drop > 0 else arc[::-1]): abs(drop) for arc, drop in drops.items()}
        if _routed(fort, x, drops, policy.guessed_eigenvalues[-1]) is None:
            continue
        for eigenvalue in policy.guessed_eigenvalues:
            if (extra := _routed(fort, x, drops, eigenvalue)) is not None:
                yield Mode(
                    {v: Fraction(value * fort.size[v]) for v, value in x.items()},
                    {arc: 1 + Fraction(extra[arc], drop or 1) for arc, drop in drops.items()},
                )
                break


def _guess(
    fort: Fort, forest: Forest, draw: random.Random, least_raises: int
) -> dict[int, int] | None:
    """Values that grow away from the exits and sum to 0, as an eigenvector's must.

    It starts from the heights in the forest, and raises a random vertex of the lighter side by 1.
    """
    height = dict(forest.height)
    for step in range(4 * len(height) + 20):
        excess = sum(fort.signs[v] * fort.size[v] * h for v, h in height.items())
        if not excess and step >= least_raises:
            return {v: fort.signs[v] * h for v, h in height.items()}
        lighter = [v for v in height if fort.signs[v] * excess <= 0]
        height[lighter[int(draw.random() * len(lighter))]] += 1
        for vertex, parent in forest.parent.items():
            height[vertex] = max(height[vertex], height[parent] + 1)
    return None


def _routed(
    fort: Fort, x: dict[int, int], drops: dict[Arc, int], eigenvalue: int
) -> dict[Arc, int] | None:
    """The flow on each edge beyond that of weight 1, by augmenting paths, if there is one."""
    surplus: dict[int, int] = defaultdict(int, {v: eigenvalue * fort.size[v] * x[v] for v in x})
    extra, beside = dict.fromkeys(drops, 0), defaultdict(list)
    for (high, low), drop in drops.items():
        if drop:
            surplus[high] -= drop
            surplus[low] += drop
            beside[high].append(low)
            beside[low].append(high)
    for source in list(surplus):
        while surplus[source] > 0:
            before, queue = {source: source}, [source]
            for u in queue:
                if surplus[u] < 0:
                    break
                # Flow goes downhill, or takes back some that came down.
                onward = [v for v in beside[u] if v not in before and extra.get((v, u), 1)]
                before.update(dict.fromkeys(onward, u))
                queue += onward
            else:
                return None
            path = [u]
            while path[-1] != source:
                path.append(before[path[-1]])
            back = [(v, before[v]) for v in path[:-1] if (v, before[v]) in extra]
            amount = min(surplus[source], -surplus[u], *map(extra.__getitem__, back))
            surplus[source] -= amount
            surplus[u] += amount
            for v in path[:-1]:
                if (v, before[v]) in extra:
                    extra[v, before[v]] -= amount
                else:
                    extra[before[v], v] += amount
    return extra
