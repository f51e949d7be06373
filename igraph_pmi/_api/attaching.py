"""Making the public functions methods of `igraph.Graph`."""

from collections.abc import Callable

import igraph


def attach(*functions: Callable[..., object]) -> None:
    for function in functions:
        setattr(igraph.Graph, function.__name__, function)
