# The fields of each kind of result, and the way between its JSON and its R list. The list is all
# there is: no Python object is kept, so a result can be saved, and is checked as it stands.

inner_result <- codec(
  function(json, home) from_json(json, home),
  function(result, home) to_json(result, home)
)

fields_of <- function(kind, of) {
  counts <- vector_of("integer")
  edge_ids <- vector_of("character")
  switch(kind,
    sequence = record(
      length = scalar, vertices = vertex_sequence, witnesses = vertex_sequence,
      vectors = number_rows, leaders = vertex_sequence, exact = scalar, upper_bound = scalar,
      forces = pair_matrix, method = scalar, mode = scalar, targets = vertex_sequence
    ),
    controllability = record(
      n = scalar, lower = scalar, upper = scalar, pmi = scalar, zero_forcing = scalar,
      combined = scalar, barrier = scalar, strongly_controllable = verdict,
      leaders = vertex_sequence, unreachable = vertex_sequence, sequence = inner_result,
      partition = cell_numbers, typical = scalar, targets = vertex_sequence,
      counterexample = record(
        weights = exact_numbers,
        modes = list_of(record(vertices = vertex_sequence, values = exact_numbers)),
        edges = pair_matrix
      ),
      no_fort = scalar, vertices = vertex_sequence, pmi_vertices = vertex_sequence,
      combined_vertices = vertex_sequence, leaderless_components = scalar,
      stems_and_cycles = record(cells = cell_numbers, credits = counts, tolls = counts),
      linkage = inner_result
    ),
    linkage = record(
      size = scalar, paths = list_of(vertex_sequence), leaders = vertex_sequence, mode = scalar
    ),
    selection = record(
      n = scalar, leaders = vertex_sequence, bounds = counts, bound = scalar, scored = counts,
      sequence = inner_result, candidates = scalar, method = scalar, targets = vertex_sequence,
      linkage = inner_result
    ),
    forcing_set = record(
      n = scalar, vertices = vertex_sequence, cost = scalar, lower_bound = scalar, exact = scalar,
      forces = pair_matrix, mode = scalar, method = scalar, fixed = vertex_sequence,
      candidates = vertex_sequence,
      costs = record(vertices = vertex_sequence, values = exact_numbers),
      floors = exact_numbers, groups = list_of(plain_ids), prices = exact_numbers,
      survive = scalar, forts = list_of(plain_ids), fort_prices = exact_numbers,
      nullities = list_of(record(
        prime = scalar, shift = scalar, laplacian = scalar, nullity = scalar,
        forcing_set = plain_ids
      )),
      crossings = list_of(record(rows = list_of(plain_ids), columns = list_of(plain_ids))),
      control_floor = record(leaders = scalar, sources = plain_ids, hall_set = plain_ids)
    ),
    driver_nodes = record(
      n = scalar, size = scalar, vertices = vertex_sequence, matching = pair_matrix, mode = scalar,
      hall_set = plain_ids
    ),
    backbone = record(
      edges = edge_sequence, bound = scalar, sequence = inner_result, ids = edge_ids
    ),
    augmentation = record(
      edges = ends_in_turn, count = scalar, bound = scalar, sequence = inner_result,
      kirchhoff = record(before = extended_number, after = extended_number),
      levels = record(witnesses = vertex_sequence, vertices = vertex_sequence, rows = number_rows)
    ),
    failures = record(
      of = scalar, bound = scalar,
      failed = if (identical(of, "edges")) edge_sequence else vertex_sequence,
      bounds = counts, effects = vector_of("character"), strongly_controllable = verdict,
      verdicts = vector_of("logical"), n = scalar, sequence = inner_result,
      either_way = scalar, backbone = pair_matrix,
      proofs = list_of(record(
        changes = plain_ids, plus = plain_ids, minus = plain_ids, no_fort = scalar,
        linkage = record(arcs = pair_matrix, ends = plain_ids), sparse = TRUE
      )),
      cut_off = counts, ids = edge_ids, no_fort = scalar, linkage = inner_result
    ),
    fail("the result is of kind '", kind, "', which this version does not know; upgrade igraphpmi")
  )
}

from_json <- function(json, home) {
  kind <- json[["kind"]]
  shown <- json[["shown"]]
  home$either_way <- identical(json[["sequence"]][["mode"]], "all")
  finish <- switch(kind,
    sequence = finish_sequence,
    controllability = finish_report,
    forcing_set = function(x, home) c(x, list(leaders = x$vertices)),
    augmentation = finish_augmentation,
    failures = finish_failures,
    function(x, home) x
  )
  structure(
    finish(fields_of(kind, json[["of"]])$read(json, home), home),
    class = c(paste0("pmi_", kind), "pmi_result"), graph = home$graph, probe = home$no_vertices,
    words = if (!is.null(shown)) as_words(shown[["summary"]]),
    table = if (!is.null(shown[["table"]])) lapply(shown[["table"]], as_column)
  )
}

# A result keeps Python's summary and table of it, until one of its fields is changed.
`$<-.pmi_result` <- function(x, name, value) edited(NextMethod())

`[[<-.pmi_result` <- function(x, ..., value) edited(NextMethod())

`[<-.pmi_result` <- function(x, ..., value) edited(NextMethod())

edited <- function(x) structure(x, words = NULL, table = NULL)

to_json <- function(x, home) {
  kind <- sub("^pmi_", "", class(x)[match("pmi_result", class(x)) - 1])
  x <- unclass(x)
  indices <- list(before = x[["kirchhoff_before"]], after = x[["kirchhoff_after"]])
  if (any(lengths(indices) > 0)) {
    x$kirchhoff <- indices
  }
  header <- list(format = write_scalar(1L), kind = write_scalar(kind))
  c(header, fields_of(kind, x[["of"]])$write(x, home))
}

finish_sequence <- function(x, home) {
  vectors <- if (is.null(x$vectors)) implied_vectors(x) else x$vectors
  x$vectors <- matrix(
    vectors, x$length, length(x$leaders),
    dimnames = lapply(unname(x[c("vertices", "leaders")]), called, home$graph)
  )
  x
}

# JSON leaves out very many vectors where all the vertices lie on chains of forces. Each is as far
# from its own chain's leader as it is along the chain, and out of the others' reach.
implied_vectors <- function(x) {
  chains <- chains_of(bare(x$leaders), x$forces)
  own <- chains[match(bare(x$vertices), chains$member), ]
  replace(matrix(Inf, x$length, length(x$leaders)), cbind(seq_len(x$length), own$chain), own$steps)
}

# For each member of the derived set: the number of its chain's leader, and its steps from there.
chains_of <- function(leaders, forces) {
  members <- c(leaders, forces[, 2])
  forcer <- c(rep(NA, length(leaders)), match(forces[, 1], members))
  chain <- seq_along(members)
  steps <- numeric(length(members))
  for (member in which(!is.na(forcer))) {
    chain[member] <- chain[forcer[member]]
    steps[member] <- steps[forcer[member]] + 1
  }
  data.frame(member = members, chain = chain, steps = steps)
}

# A stored report may list the vertices and edges in another order than this graph does.
finish_report <- function(x, home) {
  if (!is.null(home$graph)) {
    if (!is.null(x$vertices)) {
      x$partition[bare(x$vertices)] <- x$partition
      if (!is.null(x$stems_and_cycles)) {
        x$stems_and_cycles$cells[bare(x$vertices)] <- x$stems_and_cycles$cells
      }
    }
    x$vertices <- as_vertices(seq_len(x$n), home)
    if (!is.null(x$counterexample)) {
      x$counterexample <- in_edge_order(x$counterexample, home$graph)
    }
  }
  if (is.null(x$typical)) { # version 0.1 did not store it
    x$typical <- x$n - length(x$unreachable)
  }
  c(x, list(groups = if (!is.null(x$vertices)) lapply(groups_of(x), as_vertices, home)))
}

groups_of <- function(report) {
  cells <- report[["partition"]]
  shared <- !is.na(cells) & cells %in% cells[duplicated(cells)]
  unname(split(bare(report[["vertices"]])[shared], match(cells[shared], cells)))
}

in_edge_order <- function(counterexample, graph) {
  own <- igraph::as_edgelist(graph, names = FALSE)
  first <- lapply(list(counterexample$edges, own), edges_between, graph = graph)
  if (!identical(sort(first[[1]], na.last = TRUE), sort(first[[2]]))) {
    fail("the result's weights are for other edges; give the graph of this result")
  }
  whence <- order(first[[1]])[order(order(first[[2]]))]
  counterexample$weights <- counterexample$weights[whence]
  counterexample$edges <- counterexample$edges[whence, , drop = FALSE]
  counterexample
}

finish_augmentation <- function(x, home) {
  indices <- list(kirchhoff_before = x$kirchhoff$before, kirchhoff_after = x$kirchhoff$after)
  c(x[names(x) != "kirchhoff"], indices)
}

finish_failures <- function(x, home) {
  keys <- if (x$of == "edges") {
    edge_labels(ends_of(x$failed, home$graph), home$graph)
  } else {
    called(x$failed, home$graph)
  }
  names(x$bounds) <- names(x$effects) <- names(x$verdicts) <- keys
  if (!is.null(x$cut_off)) {
    names(x$cut_off) <- keys
  }
  x
}

# As igraph names edges.
edge_labels <- function(pairs, graph) {
  paste(called(pairs[, 1], graph), called(pairs[, 2], graph), sep = "|")
}
