"""The public functions: validate, ask the graph, call a solver, wrap the answer."""
