"""Leaders that force a graph after any one failure, as a hitting set of forts."""
