"""The name by which the pickles of version 0.2 know `SafeArcs`."""

from igraph_pmi._solvers.links.safe_arcs import SafeArcs

Room = SafeArcs
