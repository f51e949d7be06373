"""The questions about edges, asked under another policy than the default."""

from dataclasses import replace

from igraph_pmi import controllability
from igraph_pmi._api.augment import find_augmentation
from igraph_pmi._api.failures import try_failures
from igraph_pmi._graphs.network import Network
from igraph_pmi._solvers.links.policy import DEFAULT_POLICY
from igraph_pmi._support.budget import Budget


def augment_under(changes, g, leaders, *, mode="out", budget=None, **options):
    policy = replace(DEFAULT_POLICY, **changes)
    return find_augmentation(Network(g, mode), leaders, budget or Budget(), policy, **options)


def by_levels(g, leaders, **options):
    """An augmentation that is held as one with too many edges to list would be."""
    return augment_under({"most_listed_edges": -1}, g, leaders, **options)


def failures_under(changes, g, leaders, *, of="edges", on=1, budget=None):
    policy, report = replace(DEFAULT_POLICY, **changes), controllability(g, leaders)
    return try_failures(Network(g, "out"), report, of, on, budget or Budget(), policy)
