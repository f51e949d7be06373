"""Heat-bath moves: lift one end, or one leader, and draw its new place from all that there are.

One search gives the exact size for every place. The odds of a place fall by the factor `loss_odds`
for each vertex that it loses against the best one; in simulated annealing that factor would be
written exp(-1/T). A place that fails the test of pairings is drawn again.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import subroutine
from igraph_pmi._solvers.linkage.flow import Dijkstra, Flow, explore, flip
from igraph_pmi._solvers.linkage.pairing import Tarjan, has_one_pairing
from igraph_pmi._support.arrays import Array

# Park and Miller's generator, whose products fit in 64 bits.
MODULUS, _MULTIPLIER = 2**31 - 1, 48271
# Places with lower odds than these, against the best one, are left out of the draw.
_NEGLIGIBLE = 1e-5


class Draw(NamedTuple):
    """`random` holds the generator's state, and `candidates` marks where a leader may move.

    The rest is scratch space: the odds of each loss, the odds of each place, and the root of the
    test of pairings.
    """

    random: Array
    candidates: Array
    odds: Array
    place_odds: Array
    root: Array

    @classmethod
    def seeded(cls, seed: int, candidates: Array, most_loss: int) -> "Draw":
        return cls(
            random=np.array([1 + pow(7, 100 + seed, MODULUS - 1)], np.int64),
            candidates=candidates,
            odds=np.empty(most_loss),
            place_odds=np.empty(len(candidates)),
            root=np.empty(1, np.int64),
        )


@subroutine
def random_fraction(draw: Draw) -> float:
    draw.random[0] = draw.random[0] * _MULTIPLIER % MODULUS
    return float(draw.random[0] / MODULUS)


@subroutine
def _shortlist(
    flow: Flow, places: Array, level: int, draw: Draw, loss_odds: float, is_leader: bool
) -> tuple[int, float]:
    """Move the places whose odds count to the front. Returns how many, and the odds of staying."""
    best_gain = 0
    for index in range(len(places)):
        if not is_leader or draw.candidates[places[index]]:
            best_gain = max(best_gain, level - wide(flow.tail_potential[places[index]]))
    losses, odds = 0, 1.0
    while odds > _NEGLIGIBLE and losses < len(draw.odds):
        draw.odds[losses] = odds
        losses, odds = losses + 1, odds * loss_odds
    kept = 0
    for index in range(len(places)):
        place = places[index]
        loss = best_gain - level + wide(flow.tail_potential[place])
        if loss < losses and (not is_leader or draw.candidates[place]):
            places[kept], draw.place_odds[kept] = place, draw.odds[loss]
            kept += 1
    return kept, draw.odds[best_gain] if best_gain < losses else 0.0


@subroutine
def _pick(draw: Draw, count: int, staying: float) -> int:
    """One of the first `count` places, drawn by its odds, or -1 to stay."""
    total = staying
    for index in range(count):
        total += draw.place_odds[index]
    drawn = total * random_fraction(draw)
    for index in range(count):
        drawn -= draw.place_odds[index]
        if drawn < 0:
            return index
    return -1


@subroutine
def move(
    flow: Flow,
    mirror: Flow,
    search: Dijkstra,
    test: Tarjan,
    draw: Draw,
    end: int,
    is_leader: bool,
    loss_odds: float,
    tries: int,
) -> tuple[int, int, int]:
    """Move an end of `flow`. Returns its new place, the gain in size, and the work.

    A leader is an end of the reversed flow. The linkage passes the test before and after.
    """
    count, level, work = explore(flow, search, end)
    count, staying = _shortlist(flow, search.met[:count], level, draw, loss_odds, is_leader)
    for _ in range(tries):
        drawn = _pick(draw, count, staying)
        if drawn < 0:
            break
        place = wide(search.met[drawn])
        gain = level - wide(flow.tail_potential[place])
        draw.root[0] = flip(flow, search, wide(flow.successor[place]))
        # Any new cycle meets the chain, and the mirrored chain starts at this root.
        holds, test_work = has_one_pairing(mirror, test, draw.root)
        work += test_work + 2 * count
        if holds:
            return place, gain, work
        flip(flow, search, wide(draw.root[0]))
        draw.place_odds[drawn] = 0
    return end, 0, work
