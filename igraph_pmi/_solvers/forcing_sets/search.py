"""Good sets of leaders within a fixed budget of work: reduce, build greedily, anneal, prune."""

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.annealing import Chains, sweep
from igraph_pmi._solvers.forcing_sets.building import Builder, Goal
from igraph_pmi._solvers.forcing_sets.instance import BARRED, NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.reduction import Reduction
from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_MOST_WORK = 300_000_000
_WORK_PER_ARC = 10_000
_MOST_REBUILDS = 150
_STAGES = 60
# The losses that halve the odds of a step, first and last, as shares of a usual leader's cost.
_FIRST_HEAT, _LAST_HEAT = 0.115, 0.06
_USUAL_WEIGHT = 2**12


def few_leaders(
    graph: Digraph,
    reverse: Digraph,
    fixed: Array,
    candidates: Array,
    clock: Clock,
    *,
    targets: Array | None = None,
    target: int | None = None,
) -> Array | None:
    """Few candidates that, with the `fixed`, derive `target` of the `targets` (all, by default).

    The most fruitful come first. It is `None` if all the candidates together fall short. Once the
    time is up, a set that reaches the target is still made, in linear time.
    """
    cost = np.full(graph.n, BARRED)
    cost[candidates], cost[fixed] = 1, 0
    marks = np.zeros(graph.n, bool)
    marks[slice(None) if targets is None else targets] = True
    goal = Goal(marks, int(marks.sum()) if target is None else target)
    instance = Instance(graph, reverse, cost)
    builder, work = Builder(instance, goal, clock), usual_work(instance)
    if not builder.reaches(candidates):
        return None
    if goal.size == graph.n:
        leaders = _force_all(instance, work, clock)
    else:
        leaders = _rebuilt(instance, builder, work / 2, seeded(0))
        derived = instance.forcing(leaders).colours
        inside = np.flatnonzero(derived.black)
        part = instance.part(inside, (derived.black & (derived.white == 0))[graph.tails()])
        other = inside[_force_all(part, usual_work(part), clock)]
        leaders = min(leaders, builder.prune(other, work / 4), key=len)
    barred = np.where(cost == 0, 0, BARRED)
    barred[leaders] = 1
    in_order = Builder(instance._replace(cost=barred), goal, clock)
    return builder.prune(in_order.complete(NOBODY, work / 16, seeded(0)), work / 4)


def usual_work(instance: Instance) -> int:
    """The steps that a search takes by default. Tiny graphs need few for each arc."""
    size = instance.graph.size
    return min(size * min(30 * size, _WORK_PER_ARC), _MOST_WORK)


def seeded(seed: int) -> np.random.RandomState:
    """The legacy generator, because its stream is the same in every version of numpy."""
    return np.random.RandomState(seed)


def _force_all(instance: Instance, work: float, clock: Clock) -> Array:
    reduction, random = Reduction(instance, clock), seeded(0)
    rest = reduction.rest
    leaders = [NOBODY]
    for part, copies in rest.components(clock):
        share = min(work * part.graph.size / rest.graph.size, usual_work(part))
        leaders.append(copies[:, good_set(part, share, clock, random)].ravel())
    return reduction.lift(np.concatenate(leaders))


def good_set(instance: Instance, work: float, clock: Clock, random: np.random.RandomState) -> Array:
    """Cheap leaders that force all of an instance."""
    builder = Builder(instance, Goal.whole(instance.n), clock)
    # Annealing has to pass through barred vertices, and does less well where there are many.
    barred = np.count_nonzero(instance.cost == BARRED) / instance.n
    leaders = _rebuilt(instance, builder, work * (0.1 + barred / 2), random, bool(barred))
    return anneal(instance, leaders, work, clock, random)


def _rebuilt(
    instance: Instance,
    builder: Builder,
    work: float,
    random: np.random.RandomState,
    again: bool = True,
) -> Array:
    """Build a set, and then build parts of it `again` for as long as the work lasts."""
    until = builder.work + work
    best = builder.prune(builder.complete(NOBODY, work, random), work)
    for _ in range(_MOST_REBUILDS * again):
        if len(best) < 2 or builder.work > until or not builder.clock.remaining:
            break
        kept = random.permutation(best)[random.randint(2, 7) :]
        rebuilt = builder.prune(builder.complete(kept, work / 4, random), work / 4)
        best = min(rebuilt, best, key=instance.price)
    return best


def anneal(
    instance: Instance, leaders: Array, work: float, clock: Clock, random: np.random.RandomState
) -> Array:
    """Leaders that force all of an instance, and are no dearer than `leaders`, which do too.

    A barred vertex may lead on the way, at a weight that grows for as long as it does.
    """
    if not len(leaders):
        return leaders
    cost, best, barred = instance.cost, leaders, instance.cost == BARRED
    usual = instance.price(leaders) / len(leaders)
    weight = np.minimum(np.ceil(cost / usual * _USUAL_WEIGHT), 2**36).astype(np.int64)
    weight[barred] = 1.25 * _USUAL_WEIGHT
    # Where leaders are cheaper than most vertices, steps differ more, and so must the heat.
    spread = min(max(instance.mean_cost() / usual, 1), 2.5)
    first, last = _FIRST_HEAT * spread, _LAST_HEAT / spread
    stages = max(min(_STAGES, 2 + int(work) // 20_000), int(3 * work) // SLICE)
    for stage in range(stages):
        if not clock.remaining:
            break
        clock.show("annealing", stage, stages)
        heat = first + (last - first) * stage / (stages - 1)
        chains = Chains.of(instance, leaders, weight, random.randint(2**31 - 1))
        sweep(chains, int(heat * _USUAL_WEIGHT), int(work / stages))
        leaders = np.flatnonzero((chains.forcer < 0) & (cost > 0))
        for found in (np.flatnonzero(chains.best & (cost > 0)), leaders):
            if not barred[found].any():
                best = min(found, best, key=instance.price)
        weight[leaders[barred[leaders]]] += _USUAL_WEIGHT // 4
    if barred[leaders].any():
        builder = Builder(instance, Goal.whole(instance.n), clock)
        mended = builder.complete(leaders[~barred[leaders]], work / 10, random)
        best = min(builder.prune(mended, work / 10), best, key=instance.price)
    return best
