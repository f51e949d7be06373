"""The choice of leaders, asked under another policy than the default."""

from dataclasses import replace

from igraph_pmi._api.selection import pose, select_count, select_for_bound
from igraph_pmi._api.workers import as_workers
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.budget import Budget


def problem_under(
    changes, g, *, fixed=None, candidates=None, targets=None, method="auto", mode="out", **where
):
    network, on = Network(g, mode), as_workers(where.get("workers"), where.get("executor"))
    problem, _ = pose(network, fixed, candidates, targets, method, on)
    return network, problem._replace(policy=replace(problem.policy, **changes))


def select_under(changes, g, k=None, *, target=None, time_limit=None, **options):
    select, goal = (select_for_bound, target) if k is None else (select_count, k)
    return select(*problem_under(changes, g, **options), goal, "pmi", Budget(time_limit))
