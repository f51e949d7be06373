select_leaders <- function(graph, k = NULL, target = NULL, method = "auto", mode = "out",
                           candidates = NULL, fixed = NULL, targets = NULL, time_limit = NULL,
                           workers = NULL, objective = "pmi") {
  if (is.null(k) == is.null(target)) {
    fail("give exactly one of k, the number of leaders, and target, the bound to reach")
  }
  ask_of(
    graph, "select_leaders",
    k = optional_count(k, "k"), target = optional_count(target, "target"),
    objective = objective, method = method, mode = mode, time_limit = time_limit,
    candidates = optional_positions(graph, candidates, "candidates"),
    fixed = optional_positions(graph, fixed, "fixed"),
    targets = optional_positions(graph, targets, "targets"),
    workers = optional_count(workers, "workers")
  )
}

leader_scores <- function(graph, fixed = NULL, candidates = NULL, method = "auto", mode = "out",
                          targets = NULL, time_limit = NULL, workers = NULL) {
  ask_of(
    graph, "leader_scores",
    fixed = optional_positions(graph, fixed, "fixed"),
    candidates = optional_positions(graph, candidates, "candidates"),
    method = method, mode = mode, time_limit = time_limit,
    targets = optional_positions(graph, targets, "targets"),
    workers = optional_count(workers, "workers"),
    convert = function(scores) by_vertex(scores, graph)
  )
}

# A value for every vertex, as from igraph::degree(), so that a position in it is always an id.
by_vertex <- function(mapping, graph) {
  values <- rep(NA_integer_, igraph::vcount(graph))
  values[as.integer(mapping$keys) + 1L] <- as.integer(mapping$values)
  names(values) <- igraph::vertex_attr(graph, "name")
  values
}

minimum_forcing_set <- function(graph, candidates = NULL, fixed = NULL, costs = NULL,
                                method = "auto", mode = "out", time_limit = NULL,
                                survive = NULL) {
  check_graph(graph)
  candidates <- optional_positions(graph, candidates, "candidates")
  fixed <- optional_positions(graph, fixed, "fixed")
  needed <- if (!is.null(candidates)) as.integer(c(fixed, candidates)) + 1L
  ask_of(
    graph, "minimum_forcing_set",
    candidates = candidates, fixed = fixed, survive = survive,
    costs = if (!is.null(costs)) checked_costs(graph, costs, needed),
    method = method, mode = mode, time_limit = time_limit
  )
}

driver_nodes <- function(graph, mode = "out") ask_of(graph, "driver_nodes", mode = mode)

# The costs as a list, one for each vertex. Only the `needed` ones must be given, or all if NULL.
checked_costs <- function(graph, costs, needed) {
  n <- igraph::vcount(graph)
  if (is.character(costs) && length(costs) == 1) {
    if (!costs %in% igraph::vertex_attr_names(graph)) {
      fail("the vertices have no attribute '", costs, "'; see vertex_attr_names(graph)")
    }
    costs <- unname(igraph::vertex_attr(graph, costs))
  }
  if (!is.numeric(costs)) {
    fail("costs is ", shown(costs), "; give numbers, or the name of a vertex attribute")
  }
  if (!is.null(names(costs)) && !identical(names(costs), called(seq_len(n), graph))) {
    costs <- replace(rep(NA, n), ids_of_names(graph, names(costs), "names(costs)"), costs)
  }
  if (length(costs) != n) {
    fail(length(costs), " costs for ", n, " vertices; give one for each, or name them")
  }
  unfit <- which(!is.finite(costs) | costs < 0)
  bad <- if (is.null(needed)) unfit else intersect(unfit, needed)
  if (length(bad) > 0) {
    fail(
      "vertex ", called(bad[1], graph), " costs ", costs[bad[1]],
      "; give each candidate and fixed leader a finite cost, 0 or more"
    )
  }
  as.list(replace(as.numeric(costs), unfit, 0))
}
