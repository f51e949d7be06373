# Arguments are checked here, so that errors speak of R's ids and not of Python's.

check_graph <- function(graph) {
  if (!igraph::is_igraph(graph)) {
    fail("graph is a ", class(graph)[1], "; give an igraph graph")
  }
}

# reticulate would hand NA over as True, or as the least integer.
check_options <- function(options) {
  for (name in setdiff(names(options), "")) {
    if (is.atomic(options[[name]]) && anyNA(options[[name]])) {
      fail(name, " is ", toString(options[[name]], 60), "; give a value, or leave it out")
    }
  }
}

check_file <- function(file) {
  if (!is.character(file) || length(file) != 1 || is.na(file)) {
    fail("file is ", shown(file), "; give the name of one file")
  }
}

shown <- function(value) {
  if (is.atomic(value)) toString(deparse(value)[1], 60) else paste("a", class(value)[1])
}

# As in Python, text that is no number counts as positive.
warn_of_weights <- function(graph) {
  weights <- igraph::edge_attr(graph, "weight")
  if (is.null(weights) || !is.atomic(weights)) {
    return(invisible())
  }
  values <- suppressWarnings(as.numeric(if (is.factor(weights)) as.character(weights) else weights))
  is_odd <- is.na(weights) | is.nan(values) | values <= 0 | values == Inf
  odd <- which(is_odd & !igraph::which_loop(graph))
  if (length(odd) > 0) {
    remedy <- if (all(values[odd] %in% 0)) {
      paste(
        "each of these counts as a link of some positive strength. That is right if the weights",
        "are lengths, resistances or scores, and wrong if a zero means no link"
      )
    } else {
      "delete the edges that are no links"
    }
    warn(
      counted(length(odd), "edge weight is", "edge weights are"),
      " zero, negative, infinite or missing, such as ", weights[odd[1]], " on edge ", odd[1],
      "; the bounds are guaranteed for positive weights only, so ", remedy
    )
  }
}

# Ids, names, a vertex sequence or a result, as a list of Python's positions.
positions <- function(graph, vertices, what) {
  if (inherits(vertices, "pmi_result")) {
    ids <- ids_of_leaders(graph, vertices, what)
  } else if (inherits(vertices, "igraph.vs")) {
    if (!identical(igraph::graph_id(vertices), igraph::graph_id(graph))) {
      fail(what, " is a vertex sequence of another graph; take it from V() of this one")
    }
    ids <- as.integer(vertices)
  } else if (is.character(vertices) || is.factor(vertices)) {
    ids <- ids_of_names(graph, as.character(vertices), what)
  } else {
    ids <- checked_ids(igraph::vcount(graph), vertices, what, ", names, or V(graph)[...]")
    warn_of_ids(graph, ids, what)
  }
  as.list(ids - 1L)
}

# As positions(), but a result hands over its best proof, so that the search starts from that.
# Python checks the proof on this graph, and ignores it if it does not hold there.
leaders_with_proof <- function(graph, leaders) {
  ids <- positions(graph, leaders, "leaders")
  proof <- if (inherits(leaders, "pmi_result")) best_proof(leaders)
  if (is.null(proof)) {
    return(ids)
  }
  # The proof cannot be written if this graph lacks one of its vertices.
  text <- tryCatch(json_text(proof, renumbering(proof, graph)), error = function(error) NULL)
  if (is.null(text)) ids else bridge()$proof_or_leaders(text, ids)
}

# The linkage or the sequence of a result, whichever proves more; or NULL.
best_proof <- function(x) {
  if (inherits(x, c("pmi_linkage", "pmi_sequence"))) {
    return(x)
  }
  is_linkage <- isTRUE(x[["linkage"]]$size >= max(x[["sequence"]]$length, 0))
  x[[if (is_linkage) "linkage" else "sequence"]]
}

# A `home` with which JSON gives a result's vertices by their positions in another graph.
renumbering <- function(x, graph) {
  own <- graph_of(x)
  if (is.null(own) || is.null(json_names(own)) || is.null(json_names(graph))) {
    return(home_of(graph, names = NULL))
  }
  home_of(own, names = match(json_names(own), json_names(graph)) - 1L)
}

leaders_of <- function(x) {
  if (inherits(x, "pmi_forcing_set")) {
    return(x$vertices)
  }
  if (is.null(x[["leaders"]])) x[["sequence"]]$leaders else x$leaders
}

# As in Python, a result's leaders are found by name where both graphs have names.
ids_of_leaders <- function(graph, result, what) {
  if (is.null(leaders_of(result)) || what == "targets") {
    fail(what, " cannot be this result; give the vertices themselves")
  }
  ids <- bare(leaders_of(result))
  own <- graph_of(result)
  names <- if (is.character(ids)) ids else if (!is.null(own)) json_names(own)[ids]
  if (is.character(ids) || (!is.null(names) && !is.null(json_names(graph)))) {
    found <- match(names, json_names(graph))
    if (anyNA(found)) {
      fail(what, " holds '", names[is.na(found)][1], "', which no vertex is named; see V(graph)")
    }
    if (!is.character(ids) && any(found != ids)) {
      warn("the graph has changed since this result, and its leaders were found by name")
    }
    return(found)
  }
  if (!is.null(own) && igraph::vcount(graph) < igraph::vcount(own)) {
    warn(
      "the graph has fewer vertices than this result's; deleting vertices changes the others' ",
      "ids, so name the vertices first"
    )
  }
  checked_ids(igraph::vcount(graph), ids, what)
}

optional_positions <- function(graph, vertices, what) {
  if (!is.null(vertices)) positions(graph, vertices, what)
}

# A table of two columns, or ends in turn as add_edges() takes them, as a list of Python's pairs.
optional_pairs <- function(graph, pairs, what) {
  if (is.null(pairs)) {
    return(NULL)
  }
  is_table <- length(dim(pairs)) == 2
  if (inherits(pairs, "igraph.es") || (if (is_table) ncol(pairs) != 2 else length(pairs) %% 2)) {
    fail(
      what, " is not pairs of vertices; give a matrix or data frame of two columns, ",
      "or a vector c(from, to, from, to, ...)"
    )
  }
  if (is.data.frame(pairs)) {
    return(Map(c, positions(graph, pairs[[1]], what), positions(graph, pairs[[2]], what)))
  }
  ends <- positions(graph, if (is_table) c(t(pairs)) else pairs, what)
  is_first <- seq_along(ends) %% 2 == 1
  Map(c, ends[is_first], ends[!is_first])
}

ids_of_names <- function(graph, given, what) {
  known <- igraph::vertex_attr(graph, "name")
  ids <- match(given, known, incomparables = NA)
  if (anyNA(ids)) {
    fail(what, " holds '", given[is.na(ids)][1], "', which no vertex is named; see V(graph)")
  }
  shared <- intersect(given, known[duplicated(known)])
  if (length(shared) > 0) {
    fail(
      "vertices ", toString(which(known == shared[1])), " share the name '", shared[1],
      "'; give an id"
    )
  }
  ids
}

checked_ids <- function(n, ids, what, otherwise = "") {
  remedy <- paste0("; give ids from 1 to ", as.integer(n), otherwise)
  if (is.atomic(ids) && anyNA(ids)) {
    fail(what, " holds NA", remedy)
  }
  if (!is.null(ids) && (!is.numeric(ids) || inherits(ids, "igraph.es"))) {
    fail(what, " is of class ", class(ids)[1], remedy)
  }
  ids <- as.numeric(ids)
  bad <- ids[ids < 1 | ids > n | ids != round(ids)]
  if (length(bad) > 0) {
    fail(what, " holds ", bad[1], remedy)
  }
  as.integer(ids)
}

warn_of_ids <- function(graph, ids, what) {
  known <- as.character(igraph::vertex_attr(graph, "name"))
  typed <- as.character(ids)
  if (all(typed %in% known) && !setequal(typed, known[ids])) {
    warn(
      what, " ", toString(typed, 60), " are read as ids, but they are also the names of other ",
      "vertices; give strings for names, or V(graph)[ids]"
    )
  }
}

optional_count <- function(value, what) {
  if (!is.null(value)) checked_count(value, what)
}

checked_count <- function(value, what) {
  whole <- is.numeric(value) && length(value) == 1 && !is.na(value) && value == round(value)
  if (!whole || value < 0 || value > .Machine$integer.max) {
    fail(what, " is ", toString(value, 60), "; give one whole number, 0 or more")
  }
  as.integer(value)
}
