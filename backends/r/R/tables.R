# Results as data frames, with the columns of Python's to_frame() and everything counted from 1.

as.data.frame.pmi_result <- function(x, row.names = NULL, optional = FALSE, ...) {
  table <- data.frame(lapply(columns_of(x), unname), stringsAsFactors = FALSE)
  row.names(table) <- row.names
  table
}

columns_of <- function(x) UseMethod("columns_of")

name_column <- function(vertices, x) replace(called(vertices, graph_of(x)), is.na(vertices), NA)

vertex_columns <- function(vertices, x) {
  list(vertex = bare(vertices), name = name_column(bare(vertices), x))
}

edge_columns <- function(pairs, x) {
  storage.mode(pairs) <- if (is.character(pairs)) "character" else "integer"
  list(
    source = pairs[, 1], target = pairs[, 2],
    source_name = name_column(pairs[, 1], x), target_name = name_column(pairs[, 2], x)
  )
}

# What the sequence says of each of these vertices.
proof_columns <- function(sequence, vertices) {
  vertices <- bare(vertices)
  place <- match(vertices, bare(sequence$vertices))
  witness <- bare(sequence$witnesses)[place]
  role <- c("sequence", "other")[1 + is.na(place)]
  role[vertices %in% sequence$forces[, 2]] <- "forced"
  role[vertices %in% bare(sequence$leaders)] <- "leader"
  c(
    vertex_columns(vertices, sequence),
    list(role = role, place = place, witness = witness),
    list(witness_name = name_column(witness, sequence))
  )
}

columns_of.pmi_sequence <- function(x) proof_columns(x, x$vertices)

columns_of.pmi_controllability <- function(x) {
  if (is.null(x[["vertices"]])) {
    fail("this result does not list the graph's vertices; give the graph to read_result()")
  }
  columns <- proof_columns(x$sequence, x$vertices)
  columns$role[is.na(x$partition)] <- "unreachable"
  # A vertex can be in a fort and in a pair of its cell. The fort comes later, and wins.
  modes <- x$counterexample$modes
  members <- lapply(modes, function(mode) bare(mode$vertices))
  signs <- as.integer(unlist(lapply(modes, function(mode) sign(mode$values))))
  last <- length(signs) + 1L - match(columns$vertex, rev(unlist(members)))
  mode <- rep(seq_along(modes), lengths(members))
  c(columns, list(cell = x$partition, mode = mode[last], sign = signs[last]))
}

columns_of.pmi_selection <- function(x) {
  c(
    list(round = seq_along(x$bounds)), vertex_columns(x$leaders, x),
    list(bound = x$bounds, gain = diff(c(0L, x$bounds)))
  )
}

columns_of.pmi_forcing_set <- function(x) {
  leaders <- bare(x$vertices)
  cost <- rep(1, length(leaders))
  if (!is.null(x$costs)) {
    cost <- as.numeric(x$costs$values)[match(leaders, bare(x$costs$vertices))]
  }
  chain <- tabulate(chains_of(leaders, x$forces)$chain, length(leaders))
  fixed <- leaders %in% bare(x$fixed)
  c(vertex_columns(leaders, x), list(fixed = fixed, cost = cost, chain = chain))
}

columns_of.pmi_backbone <- function(x) {
  pairs <- ends_of(x$edges, graph_of(x))
  forces <- x$sequence$forces
  key <- function(one, other) paste(pmin(one, other), pmax(one, other), sep = "\r")
  is_force <- key(pairs[, 1], pairs[, 2]) %in% key(forces[, 1], forces[, 2])
  c(edge_columns(pairs, x), list(role = c("path", "force")[1 + is_force]))
}

columns_of.pmi_augmentation <- function(x) {
  if (is.null(x$edges)) fail(unlisted(x), class = "pmi_limit_exceeded")
  c(edge_columns(in_pairs(x$edges), x), list(added = rep(TRUE, length(x$edges) / 2)))
}

columns_of.pmi_failures <- function(x) {
  failed <- if (x$of == "edges") {
    edge_columns(ends_of(x$failed, graph_of(x)), x)
  } else {
    vertex_columns(x$failed, x)
  }
  verdicts <- if (isTRUE(x$strongly_controllable)) list(strongly_controllable = x$verdicts)
  c(failed, list(bound = x$bounds, effect = x$effects), verdicts)
}
