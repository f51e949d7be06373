"""The moves of the search.

A state is the set of uncovered columns. A row's *cost* is how many of those it covers, and taking
it *wastes* all of them but one. A row of cost 1 is taken at once: that costs any sequence at most
the one row that needed its column.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit, wide
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._solvers.lanes import LANES, above, load, monus, plus, store
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import Array

# A state came from state `parent` by `row` and then by rows of cost 1, which left `size` columns.
# Its next move would bring the `waste` up to `due`. Equal states have equal `hash`.
FACTS = np.dtype([(name, np.int32) for name in ("parent", "row", "size", "waste", "due", "hash")])
NEVER = 2**31 - 1


class States(NamedTuple):
    """A state in each row: its radii, its `FACTS`, and the bit set of the rows it is done with."""

    radii: Array
    facts: Array
    done: Array

    @classmethod
    def empty(cls, count: int, table: Table, *, parents: bool) -> "States":
        """Room for that many states. Only `parents` need their bit sets."""
        radii = np.empty((count, table.radii.shape[1]), np.uint8)
        done = np.zeros((count, table.by_chain.shape[1] // LANES * parents), np.int64)
        return cls(radii, np.empty(count, FACTS), done)


class Level(NamedTuple):
    """The waste of the states to be made, and the most that a better sequence could have."""

    waste: int
    limit: int


class Scratch(NamedTuple):
    """The cost of each row in a state, and in its child; the rows of a move; an empty bit set."""

    costs: Array
    taken: Array
    nothing: Array

    @classmethod
    def of(cls, table: Table, columns: int) -> "Scratch":
        rows, kind = table.by_chain.shape[1], np.uint16 if columns < 2**16 else np.uint32
        nothing = np.zeros((1, rows // LANES), np.int64)
        return cls(np.empty((2, rows), kind), np.empty(rows, np.int32), nothing)


@inline
def _price(by_chain: Array, radii: Array, state: int, costs: Array) -> None:
    """Put the cost of each row in `costs[0]`."""
    for block in range(by_chain.shape[1] // LANES):
        total = load(costs, 0, block)
        total = monus(total, total)
        for chain in range(len(by_chain)):
            total = plus(total, monus(radii[state, chain], load(by_chain, chain, block)))
        store(costs, 0, block, total)


@inline
def _cheapest(costs: Array, line: int, done: Array, state: int, least: int, most: int) -> int:
    """The first cheapest row that costs from 1 to `most` and is not done, or -1.

    None costs less than `least`.
    """
    best = -1
    for block in range(costs.shape[1] // LANES):
        these = load(costs, line, block)
        rows = above(these, 0) & ~done[state, block]
        while rows & ~above(these, most):
            best = LANES * block + lowest_bit(rows & ~above(these, most))
            most = wide(costs[line, best]) - 1
            if most < least:
                return best
    return best


@inline
def _take(table: Table, row: int, radii: Array, state: int, costs: Array) -> tuple[int, int]:
    """Shrink a state by a row, and `costs[1]` with it.

    Returns how many chains changed, and the change in the hash, a weighted sum of the radii.
    """
    changed = shift = 0
    for part in range(radii.shape[1] // LANES):
        chains = above(load(radii, state, part), load(table.by_row, row, part))
        while chains:
            chain = LANES * part + lowest_bit(chains)
            chains &= chains - 1
            old, new = radii[state, chain], table.by_row[row, chain]
            radii[state, chain] = new
            changed += 1
            shift += table.weights[chain] * wide(old - new)
            for block in range(costs.shape[1] // LANES):
                levels = load(table.by_chain, chain, block)
                saved = monus(monus(old, levels), monus(new, levels))
                store(costs, 1, block, monus(load(costs, 1, block), saved))
    return changed, shift


@kernel
def expand(
    table: Table, kept: States, parents: Array, level: Level, scratch: Scratch, children: States
) -> tuple[int, int]:
    """Make the parents' moves that bring the waste to the level's, for a slice or while room lasts.

    A parent stays due until it has made them all. Returns the number of children, and the work.
    The rows of the last move stay in `scratch.taken`.
    """
    costs, slack, count, work = scratch.costs, level.limit - level.waste, 0, 0
    blocks = costs.shape[1] // LANES
    for index in range(len(parents)):
        state = parents[index]
        parent = kept.facts[state]
        cost = level.waste - parent["waste"] + 1
        _price(table.by_chain, kept.radii, state, costs)
        work += 64 + blocks * len(table.by_chain)
        while parent["due"] == level.waste:
            row = _cheapest(costs, 0, kept.done, state, cost, cost + slack)
            if row < 0 or costs[0, row] > cost:
                parent["due"] = NEVER if row < 0 else parent["waste"] - 1 + costs[0, row]
                break
            if cost == 1:
                parent["due"] = NEVER
            child = children.facts[count]
            child["parent"], child["row"], child["waste"] = state, row, level.waste
            for part in range(kept.radii.shape[1] // LANES):
                store(children.radii, count, part, load(kept.radii, state, part))
            for block in range(blocks):
                store(costs, 1, block, load(costs, 0, block))
            taken, mixed, spent = 0, wide(parent["hash"]), 0
            while row >= 0 and costs[1, row] == (1 if taken else cost) and spent < SLICE:
                scratch.taken[taken] = row
                changed, shift = _take(table, row, children.radii, count, costs)
                taken, mixed, spent = taken + 1, mixed + shift, spent + (1 + changed) * (8 + blocks)
                row = _cheapest(costs, 1, scratch.nothing, 0, 1, 1 + slack)
            child["size"], child["hash"] = parent["size"] - cost - taken + 1, mixed & NEVER
            child["due"] = level.waste - 1 + wide(costs[1, row])
            # If this move has saved another row as much as it cost, it dominates that row's move.
            for block in range(blocks):
                saved = monus(load(costs, 0, block), load(costs, 1, block))
                kept.done[state, block] |= above(saved, cost - 1)
            # A child with columns left and no move within the limit is a dead end.
            count += row >= 0 or child["size"] == 0
            work += 64 + 6 * blocks + 2 * spent
            if count == len(children.facts) or work >= SLICE:
                return count, work
        if work >= SLICE:
            break
    return count, work
