"""Dropping the states of one level of waste that cannot do better than another.

A column adds at most one row to a sequence. So of two states that have wasted as much, one that
is a subset of the other has already gained all that the other's further columns could give.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import prefetch
from igraph_pmi._solvers.jit import inline, kernel
from igraph_pmi._solvers.lanes import LANES, above, load, padded, store
from igraph_pmi._solvers.pmi.moves import States
from igraph_pmi._support.arrays import Array

# The smallest states dominate most. Comparing with all would take quadratic time.
ELITE = 1024


class Elite(NamedTuple):
    """The first `size[0]` states that were kept, 64 to a row, with a vector for each chain."""

    radii: Array
    size: Array

    @classmethod
    def empty(cls, states: int, chains: int) -> "Elite":
        shape = padded(min(states, ELITE)) // LANES, LANES * (chains + -chains % 4)
        return cls(np.zeros(shape, np.uint8), np.zeros(1, np.int64))


@kernel
def merge(children: States, count: int, pool: States, size: int, slots: Array) -> int:
    """Add the children that are new to a pool of `size` states, and return its new size.

    `slots` is the pool's hash table, with open addressing; equal hashes are confirmed.
    """
    mask, parts = len(slots) - 1, pool.radii.shape[1] // LANES
    for child in range(count):
        if child + 16 < count:  # a large pool mostly waits for memory
            prefetch(slots, children.facts[child + 16]["hash"] & mask)
            other = slots[children.facts[child + 8]["hash"] & mask]
            prefetch(pool.radii, np.int64(other) * pool.radii.shape[1])
            prefetch(pool.facts, other)
        slot, differs = children.facts[child]["hash"] & mask, 1
        while differs and slots[slot] >= 0:
            other = slots[slot]
            slot = (slot + 1) & mask
            if pool.facts[other]["hash"] == children.facts[child]["hash"]:
                differs = 0
                for part in range(parts):
                    this, that = load(children.radii, child, part), load(pool.radii, other, part)
                    differs |= above(this, that) | above(that, this)
        if differs:
            for part in range(parts):
                store(pool.radii, size, part, load(children.radii, child, part))
            slots[slot], pool.facts[size] = size, children.facts[child]
            size += 1
    return size


@inline
def _subsets(elite: Elite, block: int, radii: Array, state: int) -> tuple[int, int]:
    """The bit set of a row's states that are subsets of this one, and the chains looked at."""
    filled = elite.size[0] - LANES * block
    subsets, chain = -1 if filled >= LANES else ~(-1 << filled), 0
    while subsets and LANES * chain < elite.radii.shape[1]:
        for step in range(4):
            subsets &= ~above(load(elite.radii, block, chain + step), radii[state, chain + step])
        chain += 4
    return subsets, chain


@kernel
def sift(radii: Array, order: Array, elite: Elite) -> tuple[int, int]:
    """Move to the front of `order` each state of which no elite state is a subset.

    These join the elite while it has room. Returns their number, and the work.
    """
    kept = work = 0
    for place in range(len(order)):
        state, subsets, count = order[place], 0, elite.size[0]
        if place + 4 < len(order):
            prefetch(radii, order[place + 4] * radii.shape[1])
        for block in range((count + LANES - 1) // LANES):
            subsets, chains = _subsets(elite, block, radii, state)
            work += 8 + chains
            if subsets:
                break
        if not subsets:
            order[kept] = state
            kept += 1
            if count < LANES * len(elite.radii):
                for chain in range(elite.radii.shape[1] // LANES):
                    elite.radii[count >> 6, LANES * chain + (count & 63)] = radii[state, chain]
                elite.size[0] += 1
    return kept, work
