pmi_bound <- function(graph, leaders, method = "auto", mode = "out", targets = NULL,
                      time_limit = NULL) {
  search_for("pmi_bound", graph, leaders, method, mode, targets, time_limit)
}

pmi_sequence <- function(graph, leaders, method = "auto", mode = "out", targets = NULL,
                         time_limit = NULL) {
  search_for("pmi_sequence", graph, leaders, method, mode, targets, time_limit)
}

controllability <- function(graph, leaders, method = "auto", mode = "out", time_limit = NULL,
                            targets = NULL) {
  search_for("controllability", graph, leaders, method, mode, targets, time_limit)
}

search_for <- function(name, graph, leaders, method, mode, targets, time_limit) {
  ask_of(
    graph, name, leaders_with_proof(graph, leaders),
    method = method, mode = mode, time_limit = time_limit,
    targets = optional_positions(graph, targets, "targets")
  )
}

derived_set <- function(graph, leaders, mode = "out") {
  ask_of(
    graph, "derived_set", positions(graph, leaders, "leaders"),
    mode = mode, convert = function(members) igraph::V(graph)[as.integer(members) + 1L]
  )
}

zero_forcing_bound <- function(graph, leaders, mode = "out") {
  ask_of(graph, "zero_forcing_bound", positions(graph, leaders, "leaders"), mode = mode)
}

distance_to_leaders <- function(graph, leaders, mode = "out") {
  check_graph(graph)
  chosen <- unique(positions(graph, leaders, "leaders"))
  hops <- call_python("distance_to_leaders", python_graph(graph), chosen, mode = mode)
  names <- igraph::vertex_attr(graph, "name")
  matrix(
    as.numeric(hops), length(chosen), igraph::vcount(graph),
    byrow = TRUE, dimnames = if (!is.null(names)) list(names[as.integer(chosen) + 1L], names)
  )
}

longest_pmi <- function(distances, method = "auto", time_limit = NULL) {
  if (!is.matrix(distances) || !is.numeric(distances)) {
    fail(
      "distances is ", shown(distances), "; give a numeric matrix with one row for each leader ",
      "and one column for each vertex"
    )
  }
  bad <- which(is.na(distances) | distances < 0, arr.ind = TRUE)
  if (nrow(bad) > 0) {
    fail(
      "distances[", toString(bad[1, ]), "] is ", distances[bad][1],
      "; give numbers that are not negative, and Inf for unreachable"
    )
  }
  rows <- lapply(seq_len(nrow(distances)), function(row) as.list(as.numeric(distances[row, ])))
  call_python("longest_pmi", rows, method = method, time_limit = time_limit, convert = as_answer)
}

path_bound <- function(n, leaders) closed_form("path_bound", n, leaders)

cycle_bound <- function(n, leaders) closed_form("cycle_bound", n, leaders)

closed_form <- function(name, n, leaders) {
  n <- checked_count(n, "n")
  call_python(name, n, as.list(checked_ids(n, leaders, "leaders") - 1L))
}

controllable_rank <- function(graph, leaders, weights = NULL, mode = "out", time_limit = NULL) {
  check_graph(graph)
  call_python(
    "controllable_rank", python_graph(graph), positions(graph, leaders, "leaders"),
    if (!is.null(weights) && !identical(weights, NA)) checked_weights(graph, weights),
    mode = mode, time_limit = time_limit
  )
}

# As a list of numbers, or of fractions in text.
checked_weights <- function(graph, weights) {
  if (is.character(weights) && length(weights) == 1) {
    if (weights %in% igraph::edge_attr_names(graph)) {
      weights <- igraph::edge_attr(graph, weights)
    } else if (!is_fraction(weights)) {
      fail("the edges have no attribute '", weights, "'; see edge_attr_names(graph)")
    }
  }
  weights <- if (inherits(weights, c("bigq", "bigz"))) as.character(weights) else weights
  if (!is.numeric(weights) && !is.character(weights)) {
    fail("weights is ", shown(weights), "; give numbers, or the name of an edge attribute")
  }
  weights <- as.vector(unclass(weights))
  if (length(weights) != igraph::ecount(graph)) {
    fail(length(weights), " weights for ", igraph::ecount(graph), " edges; give one for each")
  }
  weights[igraph::which_loop(graph)] <- 1 # a loop has no effect, whatever it weighs
  fits <- if (is.character(weights)) {
    is_fraction(weights) & grepl("^0*[1-9]", weights)
  } else {
    is.finite(weights) & weights > 0
  }
  if (!all(fits)) {
    fail(
      "edge ", which(!fits)[1], " has weight ", weights[!fits][1],
      "; give every edge a finite positive number, or a fraction such as \"2/3\""
    )
  }
  as.list(weights)
}
