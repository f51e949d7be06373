"""A floor that anyone can add up: a fractional packing of forts, the dual of hitting them.

Give each fort a price, which each leader in it earns. Leaders that survive earn at least each price
times its fort's demand. No leader earns more than its cost, but for the *excess* of those vertices
whose forts' prices add up to more. So the leaders cost at least the demanded sum less all excess.
That holds for any prices: floats only suggest them, and the floor is added up in integers.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets.instance import BARRED, Instance
from igraph_pmi._solvers.forcing_sets.policy import ARC_WORK
from igraph_pmi._solvers.surviving.policy import SurvivalPolicy
from igraph_pmi._solvers.surviving.pool import Pool, Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Packing(NamedTuple):
    """The `forts` at their `prices` prove that surviving leaders cost at least `floor`."""

    forts: list[Array]
    prices: list[Fraction]
    floor: Fraction


def pack(pool: Pool, instance: Instance, budget: Budget, policy: SurvivalPolicy) -> Packing:
    """Round the suggested prices to halves, which are often just right, and to finer parts."""
    table, usual = pool.table(), instance.mean_cost()
    shares = _suggest(table, np.minimum(instance.cost / usual, 2.0**20), budget, policy)
    best = Packing([], [], Fraction(0))
    for parts in (2, 1024):
        unit = Fraction(2 ** max(usual.bit_length() - 10, 0), parts)
        amounts = np.rint(shares * float(usual / unit)).astype(np.int64)
        floor = _floor(table, instance.cost, amounts, unit)
        if math.ceil(floor) > math.ceil(best.floor):
            priced = np.flatnonzero(amounts).tolist()
            prices = [int(amounts[fort]) * unit for fort in priced]
            best = Packing([pool.forts[fort] for fort in priced], prices, floor)
    return best


def _suggest(table: Table, cost: Array, budget: Budget, policy: SurvivalPolicy) -> Array:
    """Primal-dual hybrid gradient steps on the linear program of hitting the forts.

    Each step only adds and multiplies, in a fixed order, so all machines agree.
    """
    (fort, vertex, demand), n = table, len(cost)
    lead_step = 1 / np.maximum(np.bincount(vertex, minlength=n), 1)
    price_step = 1 / np.bincount(fort, minlength=len(demand))
    lead, price = np.zeros(n), np.zeros(len(demand))
    for _ in range(min(policy.packing_steps, 20 + len(fort))):
        if budget.exhausted:
            break
        earned = np.bincount(vertex, price[fort], n)
        before, lead = lead, np.clip(lead + lead_step * (earned - cost), 0, 1)
        held = np.bincount(fort, (2 * lead - before)[vertex], len(demand))
        price = np.maximum(price + price_step * (demand - held), 0)
        budget.charge(2 * ARC_WORK * (len(fort) + n))
    return price


def _floor(table: Table, cost: Array, amounts: Array, unit: Fraction) -> Fraction:
    earned = np.zeros(len(cost), np.int64)
    np.add.at(earned, table.vertex, amounts[table.fort])
    above, below = unit.as_integer_ratio()
    earners = np.flatnonzero((earned > 0) & (cost < BARRED))
    pairs = zip(earned[earners].tolist(), cost[earners].tolist(), strict=True)
    excess = sum(max(amount * above - own * below, 0) for amount, own in pairs)
    return Fraction(sum((amounts * table.demand).tolist()) * above - excess, below)
