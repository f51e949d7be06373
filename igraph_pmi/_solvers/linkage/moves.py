"""Heat-bath moves: lift one end, or one leader, and draw its new place from all that there are.

One search gives the exact size for every place. The odds of a place fall by the factor `loss_odds`
for each vertex that it loses against the best one; in simulated annealing that factor would be
written exp(-1/T). A place that fails the test of pairings is drawn again.
"""

from typing import NamedTuple

from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._solvers.linkage.flow import Dijkstra, Flow, explore, flip
from igraph_pmi._solvers.linkage.pairing import Tarjan, has_one_pairing
from igraph_pmi._support.arrays import Array

# The places in `Walk.numbers`.
SIZE, BEST_SIZE, RANDOM, TURN = range(4)
# Park and Miller's generator, whose products fit in 64 bits.
MODULUS, _MULTIPLIER = 2**31 - 1, 48271
# Places with lower odds than these, against the best one, are left out of the draw.
_NEGLIGIBLE = 1e-5


class Walk(NamedTuple):
    """`terminals` are the ends, and then the leaders that may move to `candidates`.

    `best` holds the successors of the largest linkage so far. The last three are scratch space:
    the odds of each loss, the odds of each place, and the root of the test of pairings.
    """

    terminals: Array
    candidates: Array
    best: Array
    numbers: Array
    odds: Array
    place_odds: Array
    root: Array


class Stage(NamedTuple):
    """First some `jumps` of random terminals to random places, then `moves` of each in turn.

    The first `ends` terminals are ends. The stage stops early if the size reaches `enough`.
    """

    jumps: int
    moves: int
    loss_odds: float
    tries: int
    ends: int
    enough: int


@subroutine
def _random(numbers: Array) -> float:
    numbers[RANDOM] = numbers[RANDOM] * _MULTIPLIER % MODULUS
    return float(numbers[RANDOM] / MODULUS)


@subroutine
def _shortlist(
    flow: Flow, places: Array, level: int, walk: Walk, loss_odds: float, is_leader: bool
) -> tuple[int, float]:
    """Move the places whose odds count to the front. Returns how many, and the odds of staying."""
    best_gain = 0
    for index in range(len(places)):
        if not is_leader or walk.candidates[places[index]]:
            best_gain = max(best_gain, level - wide(flow.tail_potential[places[index]]))
    losses, odds = 0, 1.0
    while odds > _NEGLIGIBLE and losses < len(walk.odds):
        walk.odds[losses] = odds
        losses, odds = losses + 1, odds * loss_odds
    kept = 0
    for index in range(len(places)):
        place = places[index]
        loss = best_gain - level + wide(flow.tail_potential[place])
        if loss < losses and (not is_leader or walk.candidates[place]):
            places[kept], walk.place_odds[kept] = place, walk.odds[loss]
            kept += 1
    return kept, walk.odds[best_gain] if best_gain < losses else 0.0


@subroutine
def _draw(odds: Array, staying: float, numbers: Array) -> int:
    """An index drawn by its odds, or -1 to stay."""
    total = staying
    for index in range(len(odds)):
        total += odds[index]
    drawn = total * _random(numbers)
    for index in range(len(odds)):
        drawn -= odds[index]
        if drawn < 0:
            return index
    return -1


@kernel
def make_moves(
    forward: Flow, backward: Flow, search: Dijkstra, test: Tarjan, walk: Walk, stage: Stage
) -> int:
    """Run the stage, and return the work. The linkage passes the test before and after."""
    numbers, terminals, work = walk.numbers, walk.terminals, 0
    for move in range(stage.jumps + stage.moves):
        if numbers[BEST_SIZE] >= stage.enough:
            break
        if move < stage.jumps:
            turn, loss_odds = int(_random(numbers) * len(terminals)), 1.0
        else:
            turn, loss_odds = (numbers[TURN] + 1) % len(terminals), stage.loss_odds
        numbers[TURN] = turn
        is_leader = turn >= stage.ends
        flow, mirror = (backward, forward) if is_leader else (forward, backward)
        count, level, search_work = explore(flow, search, wide(terminals[turn]))
        count, staying = _shortlist(flow, search.met[:count], level, walk, loss_odds, is_leader)
        work += search_work
        for _ in range(stage.tries):
            drawn = _draw(walk.place_odds[:count], staying, numbers)
            if drawn < 0:
                break
            place = search.met[drawn]
            gain = level - wide(flow.tail_potential[place])
            walk.root[0] = flip(flow, search, wide(flow.successor[place]))
            # Any new cycle meets the chain, and the mirrored chain starts at this root.
            holds, test_work = has_one_pairing(mirror, test, walk.root)
            work += test_work + 2 * count
            if holds:
                terminals[turn] = place
                numbers[SIZE] += gain
                break
            flip(flow, search, wide(walk.root[0]))
            walk.place_odds[drawn] = 0
        if numbers[SIZE] > numbers[BEST_SIZE]:
            numbers[BEST_SIZE] = numbers[SIZE]
            for vertex in range(len(walk.best)):
                walk.best[vertex] = forward.successor[vertex]
    return work
