"""Proven bounds on how much of a network its leaders can steer, whatever the edge weights.

Each function that takes a graph is also a method of `igraph.Graph`, once this is imported.
"""

from igraph_pmi._api import attaching as _attaching
from igraph_pmi._api.attaching import attach
from igraph_pmi._api.augment import augment
from igraph_pmi._api.backbone import backbone
from igraph_pmi._api.controllability import controllability
from igraph_pmi._api.drivers import driver_nodes
from igraph_pmi._api.failures import failure_bounds
from igraph_pmi._api.fewest import minimum_forcing_set
from igraph_pmi._api.forcing import derived_set, zero_forcing_bound
from igraph_pmi._api.loading import load
from igraph_pmi._api.paths_and_cycles import cycle_bound, path_bound
from igraph_pmi._api.pmi import distance_to_leaders, longest_pmi, pmi_bound, pmi_sequence
from igraph_pmi._api.rank import controllable_rank
from igraph_pmi._api.scores import leader_scores
from igraph_pmi._api.selection import select_leaders
from igraph_pmi._graphs.adapter import Adapter
from igraph_pmi._graphs.plugins import hookimpl, list_backends, register_backend
from igraph_pmi._reading import read_graph, sniff
from igraph_pmi._results import (
    Augmentation,
    Backbone,
    Controllability,
    DriverNodes,
    Failures,
    ForcingSet,
    LeaderSelection,
    Linkage,
    PMISequence,
)
from igraph_pmi._support.errors import LimitExceeded, PMIError, PMIWarning

__version__ = "0.3.0"

__all__ = [
    "Adapter",
    "Augmentation",
    "Backbone",
    "Controllability",
    "DriverNodes",
    "Failures",
    "ForcingSet",
    "LeaderSelection",
    "LimitExceeded",
    "Linkage",
    "PMIError",
    "PMISequence",
    "PMIWarning",
    "attach",
    "augment",
    "backbone",
    "controllability",
    "controllable_rank",
    "cycle_bound",
    "derived_set",
    "distance_to_leaders",
    "driver_nodes",
    "failure_bounds",
    "hookimpl",
    "leader_scores",
    "list_backends",
    "load",
    "longest_pmi",
    "minimum_forcing_set",
    "path_bound",
    "pmi_bound",
    "pmi_sequence",
    "read_graph",
    "register_backend",
    "select_leaders",
    "sniff",
    "zero_forcing_bound",
]

_attaching.install(
    augment,
    backbone,
    controllability,
    controllable_rank,
    derived_set,
    distance_to_leaders,
    driver_nodes,
    failure_bounds,
    leader_scores,
    minimum_forcing_set,
    pmi_bound,
    pmi_sequence,
    select_leaders,
    zero_forcing_bound,
)
