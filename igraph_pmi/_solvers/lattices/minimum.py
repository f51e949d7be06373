"""The search for a cheapest forcing set, with the floors for lattices to stop it early.

Each of those floors counts the leaders of one weak component. The component then costs at least
as much as that many of its cheapest vertices, and the components' costs add up.
"""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.minimum import Solution, cheapest, solve
from igraph_pmi._solvers.forcing_sets.prices import Prices
from igraph_pmi._solvers.lattices.crossing import Crossing, crossing_paths
from igraph_pmi._solvers.lattices.nullity import Nullity, highest_nullity
from igraph_pmi._solvers.lattices.policy import DEFAULT_POLICY, LatticePolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class ComponentFloor(NamedTuple):
    """By the `proof`, the leaders among the `vertices` of a component cost at least `floor`.

    The proof numbers the vertices by their places in `vertices`.
    """

    vertices: Array
    proof: Nullity | Crossing
    floor: int


class Certified(NamedTuple):
    """The `lattices`, and the solution's prices on the other components, add up to `floor`."""

    solution: Solution
    lattices: list[ComponentFloor]
    floor: Fraction


def solve_with_lattice_floors(
    instance: Instance,
    budget: Budget,
    *,
    until_proved: bool = False,
    optional: Array = NOBODY,
    policy: LatticePolicy = DEFAULT_POLICY,
) -> Certified:
    """As `forcing_sets.minimum.solve`, with the floors by nullity and by crossing paths.

    `minimum_forcing_set` calls this for every graph, unless the set must survive a failure.
    """
    lattices: list[ComponentFloor] = []
    asked = False

    def other_floor(leaders: Array, floor: int) -> int:
        nonlocal asked
        asked, gap = True, instance.cost_of(leaders) - floor
        own = budget.part(time=policy.time_fraction)
        found = lattice_floors(instance, leaders, gap, own, policy)
        lattices[:] = max(lattices, found, key=_total)
        total, rest = _total(lattices), _without(instance, lattices)
        # A floor on the other components takes a search, which pays only if these held the gap.
        if total < policy.least_floor_fraction * gap or not rest.cost.any():
            return total
        own = budget.part(time=policy.time_fraction)
        return total + cheapest(rest, own, until_proved=until_proved).floor

    solution = solve(
        instance, budget, until_proved=until_proved, optional=optional, other_floor=other_floor
    )
    certified = Certified(solution, [], solution.prices.floor(instance))
    if not asked and certified.floor < policy.least_floor_fraction * solution.cost:
        # The first round has proved it with no certificate. Only paths are cheap enough to try.
        uncertified, paths_only = solution.cost - int(certified.floor), replace(policy, primes=())
        lattices += lattice_floors(instance, solution.leaders, uncertified, budget, paths_only)
    if not lattices:
        return certified
    prices = _outside(solution.prices, instance, lattices)
    floor = _total(lattices) + prices.floor(_without(instance, lattices))
    if floor <= certified.floor:
        return certified
    solution = solution._replace(prices=prices, floor=max(solution.floor, math.ceil(floor)))
    return Certified(solution, lattices, floor)


def lattice_floors(
    instance: Instance, leaders: Array, gap: int, budget: Budget, policy: LatticePolicy
) -> list[ComponentFloor]:
    """Floors on the components that may hold much of the `gap` below the cost of `leaders`."""
    leads = instance.cost == 0
    leads[leaders] = True
    nullity_work = min(policy.nullity_work_per_size * instance.graph.size, policy.nullity_work)
    for_nullity, for_crossing = (
        budget.part(work=nullity_work),
        budget.part(work=policy.crossing_work),
    )
    lattices = []
    for piece, copies in reversed(list(instance.components(budget))):
        if piece.n < policy.least_vertices or budget.exhausted:
            break
        own = np.flatnonzero(leads[copies[0]])
        if policy.least_gap_fraction * piece.cost_of(own) * len(copies) > gap:
            continue
        proof: Nullity | Crossing = crossing_paths(piece.graph, len(own), for_crossing, policy)
        if proof.leaders < len(own):
            nullity = highest_nullity(piece.forcing(own), for_nullity, policy)
            if nullity is not None and nullity.leaders > proof.leaders:
                proof = nullity
        if proof.leaders < max(policy.least_floor_fraction * len(own), 1):
            continue
        floor = int(np.sort(piece.cost)[: proof.leaders].sum())
        if floor < piece.cost_of(own) and piece.n < instance.n / 2:
            # In the sum, this floor would take the place of what the search proves here.
            short = budget.part(work=policy.rival_work_per_size * piece.graph.size)
            if cheapest(piece, short, until_proved=False).floor > floor:
                continue
        lattices += [ComponentFloor(vertices, proof, floor) for vertices in copies]
    return lattices


def _total(lattices: list[ComponentFloor]) -> int:
    return sum(each.floor for each in lattices)


def _without(instance: Instance, lattices: list[ComponentFloor]) -> Instance:
    cost = instance.cost.copy()
    for lattice in lattices:
        cost[lattice.vertices] = 0
    return instance._replace(cost=cost)


def _outside(prices: Prices, instance: Instance, lattices: list[ComponentFloor]) -> Prices:
    """Only the prices of the groups on other components."""
    inside = np.zeros(instance.n, bool)
    for lattice in lattices:
        inside[lattice.vertices] = True
    amounts, groups = prices.amounts.copy(), prices.groups
    amounts[groups.group[inside[instance.graph.heads[groups.arc]]]] = 0
    return prices._replace(amounts=amounts)
