"""What the public functions return: one module a result."""

import sys

from igraph_pmi._results import origin
from igraph_pmi._results.augmentation import Augmentation
from igraph_pmi._results.backbone import Backbone
from igraph_pmi._results.base import Result
from igraph_pmi._results.drivers import DriverNodes
from igraph_pmi._results.failures import Failures
from igraph_pmi._results.forcing_set import ForcingSet
from igraph_pmi._results.linkage import Linkage
from igraph_pmi._results.report import Controllability
from igraph_pmi._results.selection import LeaderSelection
from igraph_pmi._results.sequence import PMISequence

__all__ = [
    "KINDS",
    "Augmentation",
    "Backbone",
    "Controllability",
    "DriverNodes",
    "Failures",
    "ForcingSet",
    "LeaderSelection",
    "Linkage",
    "PMISequence",
    "Result",
]

KINDS: dict[str, type[Result]] = {
    result._KIND: result
    for result in (
        PMISequence,
        Linkage,
        Controllability,
        LeaderSelection,
        ForcingSet,
        Backbone,
        Augmentation,
        Failures,
        DriverNodes,
    )
}

# Pickles of version 0.1 look for `Origin` there, and for their results here.
sys.modules["igraph_pmi._origin"] = origin
