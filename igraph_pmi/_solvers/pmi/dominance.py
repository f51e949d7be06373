"""Dropping the states of a layer that are subsets of others: a larger one is never worse."""

from collections.abc import Callable

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import Array


def undominated(states: Array, start: Array, spend: Callable[[int], None]) -> Array:
    """The indices of the states that no other contains; of equal ones, the first."""
    count, m = states.shape
    keys = np.empty(count, np.int64)
    _sort_keys(states, start, keys)
    order = _argsort(keys, spend)
    holders = np.zeros((count // 64 + 1, start[-1]), np.int64)
    blocks = np.zeros((count // 4096 + 1, start[-1]), np.int64)
    outer = np.empty(m + 1, np.uint32)
    done = kept = 0
    while done < count:
        done, kept, work = _sift(states, start, order, done, kept, holders, blocks, outer)
        spend(work)
    return order[:kept]


def _argsort(keys: Array, spend: Callable[[int], None]) -> Array:
    if len(keys) < 2**20:
        return keys.argsort(kind="stable")
    order = np.arange(len(keys))
    for shift in range(0, 64, 16):  # a digit at a time, so that it can be interrupted
        order = order[(keys >> shift).astype(np.uint16)[order].argsort(kind="stable")]
        spend(0)
    return order


@kernel
def _sort_keys(states: Array, start: Array, keys: Array) -> None:
    """Keys that put every state before its subsets, and like states side by side.

    A key counts the covered columns of as many leading chains as fit, and then of all chains.
    """
    m, columns = states.shape[1], start[len(start) - 1]
    leading, room = 0, 2**62 // (columns + 1)
    while leading < m and room > start[leading + 1] - start[leading]:
        room //= start[leading + 1] - start[leading] + 1
        leading += 1
    for state in range(len(states)):
        key, covered = 0, columns
        for chain in range(leading):
            length = start[chain + 1] - start[chain]
            key = key * (length + 1) + length - states[state, chain]
        for chain in range(m):
            covered -= states[state, chain]
        keys[state] = key * (columns + 1) + covered


@kernel
def _sift(
    states: Array, start: Array, order: Array, done: int, kept: int,
    holders: Array, blocks: Array, outer: Array,
) -> tuple[int, int, int]:  # fmt: skip
    """Move to the front of `order` each state that no kept state contains.

    `holders[b, c]` marks which of the b-th 64 kept states leave column c uncovered, and `blocks`
    which of those words are not zero. A superset holds the outermost column of every chain.
    """
    m, work = states.shape[1], 0
    while done < len(order) and work < SLICE:
        state = order[done]
        done += 1
        chains = 0
        for chain in range(m - 1, -1, -1):
            outer[chains] = start[chain] + states[state, chain] - 1
            chains += states[state, chain] > 0
        supersets, group = 0, (kept + 4095) >> 12
        work += 100 + m + group * chains
        while group and not supersets:
            group -= 1
            suspects = -1 if chains else 1
            for index in range(chains):
                suspects &= blocks[group, outer[index]]
            while suspects and not supersets:
                block = 64 * group + lowest_bit(suspects)
                suspects &= suspects - 1
                supersets = -1
                for index in range(chains):
                    supersets &= holders[block, outer[index]]
                    if index & 7 == 7 and not supersets:
                        break
                work += 16
        if not supersets:
            for chain in range(m):
                for column in range(start[chain], start[chain] + states[state, chain]):
                    holders[kept >> 6, column] |= 1 << (kept & 63)
                    blocks[kept >> 12, column] |= 1 << (kept >> 6 & 63)
                work += states[state, chain]
            order[kept] = state
            kept += 1
    return done, kept, work
