"""The cheapest leaders that survive a failure, by the implicit hitting set method.

The forts are too many to list. So leaders are chosen to meet those that are known, and where they
do not survive, that shows new forts. Local search gives the sets, and core-guided MaxSAT the floor.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.forcing_sets import policy as forcing_policy
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.cores import Cores
from igraph_pmi._solvers.forcing_sets.instance import BARRED, NOBODY
from igraph_pmi._solvers.lattices.minimum import Certified, solve_with_lattice_floors
from igraph_pmi._solvers.surviving.formula import FortFormula
from igraph_pmi._solvers.surviving.hitting import hitting_set
from igraph_pmi._solvers.surviving.packing import Packing, pack
from igraph_pmi._solvers.surviving.policy import DEFAULT_POLICY, SurvivalPolicy
from igraph_pmi._solvers.surviving.pool import Pool
from igraph_pmi._solvers.surviving.problem import Survival
from igraph_pmi._solvers.surviving.separation import Separator
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit

# What an entry of the pool takes, with its copies in the local search and in the SAT solver.
_BYTES_PER_ENTRY = 200


class Surviving(NamedTuple):
    """`leaders` survive at `cost`, and no set does so for less than `floor`.

    The `packing` certifies a floor. So does `unbroken`, the answer with no failure, if any.
    """

    leaders: Array
    cost: int
    floor: int
    packing: Packing
    unbroken: Certified | None


def obstacle(problem: Survival) -> Array | None:
    """A fort that holds too few vertices that may lead, with its anchor first, if there is one."""
    return next(Separator(problem).forts(problem.instance.cost < BARRED, Budget()), None)


def cheapest_surviving(
    problem: Survival,
    budget: Budget,
    *,
    until_proved: bool = False,
    optional: Array = NOBODY,
    policy: SurvivalPolicy = DEFAULT_POLICY,
) -> Surviving:
    """Solve a problem that has no `obstacle`.

    `until_proved` doubles the work again and again, until set and floor meet, or the budget or the
    memory is used up. The `optional` vertices cost nothing, but lead only if they are returned.
    """
    search, instance, unbroken = _Search(problem, policy), problem.instance, None
    step_work, step_time = policy.step_work_for(instance.graph.size), policy.step_time_fraction
    leads = search.gather_small_forts(budget.part(work=step_work, time=step_time))
    packing = search.pack(budget)
    effort = policy.first_round_fraction
    search.prove(budget.part(work=effort * policy.proof_work, time=step_time))
    derived = instance.forcing(np.flatnonzero(leads)).size
    has_large_forts = derived < policy.least_derived_fraction * instance.n
    if not has_large_forts:
        search.start_from(leads, budget)
    if search.gap:
        # Leaders that survive force the whole graph too. The floor on those is the higher one
        # where forts are large, as in a lattice, or overlap much, as around a hub.
        unbroken = solve_with_lattice_floors(instance, budget.part(time=step_time))
        search.raise_floor(unbroken.solution.floor)
        if has_large_forts:
            search.start_from_forcing_set(unbroken.solution.leaders, budget)
            packing = max(packing, search.pack(budget), key=lambda each: each.floor)
            if instance.cost_of(np.flatnonzero(leads)) >= unbroken.solution.cost:
                search.start_from(leads, budget)
    while search.gap and not budget.exhausted and search.fits and (until_proved or effort < 1):
        # Each round has as much work as all before it, and so the default's add up to the policy's.
        search.improve(budget.part(work=effort * policy.search_work))
        search.prove(budget.part(work=effort * policy.proof_work))
        effort *= 2
    leaders = search.leaders
    if len(optional):
        # The same question again finds few of these, with the other leaders in place.
        cost = np.where(search.marked(leaders), 0, BARRED)
        cost[optional] = 1
        among_optional = problem._replace(instance=instance._replace(cost=cost))
        leaders = np.append(leaders, cheapest_surviving(among_optional, budget, policy=policy)[0])
    return Surviving(leaders, search.cost, search.floor, packing, unbroken)


class _Search(Bracket):
    """A bracket whose leaders survive. At first they are all the vertices that may lead."""

    def __init__(self, problem: Survival, policy: SurvivalPolicy) -> None:
        self._vertex_cost, self._policy = problem.instance.cost, policy
        self._may_lead = self._vertex_cost < BARRED
        super().__init__(problem.instance, np.flatnonzero(self._may_lead & (self._vertex_cost > 0)))
        self.pool, self._separator = Pool(problem), Separator(problem)
        self._random = np.random.RandomState(0)
        # The surviving set at which the local search stands, and whether it can spare no leader.
        self._current, self._minimal = self._may_lead.copy(), False
        # What the cores need: how far their scans look, and the budget of the round under way.
        self._reach, self._proof_budget = policy.reaches_in_vertices[0], Budget()
        self._formula = FortFormula(self._vertex_cost, self.pool, self._survives)
        self._cores: Cores | None = None

    @property
    def fits(self) -> bool:
        return _BYTES_PER_ENTRY * len(self.pool.table().fort) < memory_limit()

    def marked(self, leaders: Array) -> Array:
        leads = self._vertex_cost == 0
        leads[leaders] = True
        return np.asarray(leads)

    def gather_small_forts(self, budget: Budget) -> Array:
        """Fill the pool, and mark leaders that meet its forts. They need not survive."""
        leads, policy = self._vertex_cost == 0, self._policy
        with suppress(Stop):
            for reach in policy.reaches_in_vertices:
                for _ in range(policy.scans_per_reach):
                    if not self._find_forts(leads, budget, reach):
                        break
                    leads = self._hit(leads, policy.first_search_work_per_entry, budget)
        return np.asarray(leads)

    def pack(self, budget: Budget) -> Packing:
        work = self._policy.step_work_for(self.instance.graph.size)
        part = budget.part(work=work, time=self._policy.packing_time_fraction)
        packing = pack(self.pool, self.instance, part, self._policy)
        self.raise_floor(math.ceil(packing.floor))
        return packing

    def start_from_forcing_set(self, leaders: Array, budget: Budget) -> None:
        """Try it with the ends of its chains too, which can force an undirected graph backwards."""
        forcer = self.instance.forcing(leaders).colours.forcer
        ends = np.setdiff1d(np.flatnonzero(self._may_lead), forcer)
        self.start_from(self.marked(np.append(leaders, ends)), budget)
        self.start_from(self.marked(leaders), budget)

    def start_from(self, leads: Array, budget: Budget) -> None:
        """Make the marked leaders survive, and let the local search go on from the best set.

        Where that takes too long, random leaders are added, which keep the forts and scans small.
        """
        policy, padding = self._policy, self._policy.first_padding_fraction
        work = policy.step_work_for(self.instance.graph.size)
        while self.gap and not budget.exhausted:
            with suppress(Stop):
                self._repair(leads, budget.part(work=work, time=policy.step_time_fraction))
                break
            leads |= (self._random.uniform(size=len(leads)) < padding) & self._may_lead
            padding *= 2
            if self.instance.cost_of(np.flatnonzero(leads)) >= self.cost:
                break
        self._current, self._minimal = self.marked(self.leaders), False

    def improve(self, budget: Budget) -> None:
        """Iterated local search: drop leaders until none is spare, then move to a nearby set."""
        with suppress(Stop):
            while self.gap and self.fits:
                budget.show("surviving", self.floor, self.cost)
                work = self._policy.later_search_work_per_entry if self._minimal else 0
                leads = self._hit(self._current, work, budget)
                self._minimal = not self._repair(leads, budget)
                self._current = leads

    def prove(self, budget: Budget) -> None:
        least = self._policy.least_proof_work_per_pair * self.instance.n**2
        if not self.gap or budget.affordable_work <= least:
            return
        self._formula.write_new_forts()
        if self._cores is None:
            objective = self._formula.objective()
            self._cores = Cores(self, self._formula, objective, forcing_policy.DEFAULT_POLICY)
        self._proof_budget = budget
        with suppress(Stop):
            self._cores.tighten(budget)

    def _survives(self, leads: Array) -> bool:
        """Look for larger forts only once there are no small ones, which make better clauses."""
        while not self._find_forts(leads, self._proof_budget, self._reach):
            if self._reach > len(leads):
                return True
            self._reach *= 2
        return False

    def _find_forts(self, leads: Array, budget: Budget, reach: int) -> bool:
        found = False
        for fort in self._separator.forts(leads, budget, reach):
            self.pool.add(fort)
            found = True
        return found

    def _hit(self, leads: Array, work_per_entry: float, budget: Budget) -> Array:
        table = self.pool.table()
        part = budget.part(work=work_per_entry * len(table.fort))
        return hitting_set(table, self._vertex_cost, leads, self._random, part, self._policy)

    def _repair(self, leads: Array, budget: Budget) -> bool:
        """Mark more leaders until they survive, and offer them. Returns whether any were needed.

        Each is the vertex of a fort that is in most known forts for its cost.
        """
        needed = False
        for fort in self._separator.repair(leads, budget):
            self.pool.add(fort)
            choices = fort[~leads[fort] & self._may_lead[fort]]
            best = choices[(self.pool.counts[choices] / self._vertex_cost[choices]).argmax()]
            leads[best], needed = True, True
        self.offer(np.flatnonzero(leads & (self._vertex_cost > 0)))
        return needed
