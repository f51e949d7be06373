"""The linkage bound: a search for long disjoint paths that are still a shortest linkage."""
