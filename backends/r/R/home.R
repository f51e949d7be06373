# A result's graph, and its vertices and edges in it. A result that has no graph holds plain ids or
# names where the others hold igraph's sequences.

graph_of <- function(x) attr(x, "graph", exact = TRUE)

# `names` are what JSON calls the vertices, or NULL for their positions.
home_of <- function(graph, names = json_names(graph)) {
  if (is.null(graph)) {
    return(list())
  }
  list(
    graph = graph, names = names, own_names = igraph::vertex_attr(graph, "name"),
    no_vertices = igraph::V(graph)[integer()]
  )
}

# As in Python, names count only if they tell the vertices apart, and labels stand in for them.
json_names <- function(graph) {
  names <- igraph::vertex_attr(graph, "name")
  if (is.null(names)) {
    names <- Filter(is.character, igraph::vertex_attr(graph, "label"))
  }
  usable <- length(names) > 0 && !anyNA(names) && !anyDuplicated(as_text(names))
  if (usable) enc2utf8(as_text(names))
}

as_text <- function(values) {
  if (is.numeric(values)) sprintf("%.15g", values) else as.character(values)
}

# As V(graph)[ids], whose time grows with the graph; a result can have thousands of these.
as_vertices <- function(ids, home) {
  if (is.null(home$graph)) {
    return(ids)
  }
  attributes(ids) <- attributes(home$no_vertices)[c("class", "env", "graph")]
  attr(ids, "names") <- home$own_names[unclass(ids)]
  ids
}

# The ids in a sequence, or the plain ids or names that stand for one.
bare <- function(sequence) as.vector(unclass(sequence))

# What a reader calls these vertices.
called <- function(vertices, graph) {
  names <- if (!is.null(graph)) igraph::vertex_attr(graph, "name")
  as_text(if (is.null(names)) bare(vertices) else names[bare(vertices)])
}

# The first edge that joins each pair, or NA.
edges_between <- function(graph, pairs, either_way = FALSE) {
  key <- function(ends) ends[, 1] * (igraph::vcount(graph) + 1) + ends[, 2]
  own <- key(igraph::as_edgelist(graph, names = FALSE))
  ids <- match(key(pairs), own)
  if (either_way || !igraph::is_directed(graph)) {
    ids[is.na(ids)] <- match(key(pairs[is.na(ids), 2:1, drop = FALSE]), own)
  }
  ids
}

as_edges <- function(pairs, home) {
  if (is.null(home$graph)) {
    return(pairs)
  }
  ids <- edges_between(home$graph, pairs, home$either_way)
  if (anyNA(ids)) {
    ends <- called(pairs[which(is.na(ids))[1], ], home$graph)
    fail("the graph has no edge from ", ends[1], " to ", ends[2], "; give the graph of this result")
  }
  igraph::E(home$graph)[ids]
}

# One row for each edge of a sequence, or of a matrix that stands for one.
ends_of <- function(edges, graph) {
  if (is.matrix(edges)) {
    return(edges)
  }
  igraph::as_edgelist(graph, names = FALSE)[bare(edges), , drop = FALSE]
}

in_pairs <- function(ends) matrix(ends, ncol = 2, byrow = TRUE)

# igraph's sequences refer to their graph weakly, and saveRDS() drops such a reference. The result
# keeps the graph, and so can give the reference back as a field is taken out.
`$.pmi_result` <- function(x, name) revived(NextMethod(), x)

`[[.pmi_result` <- function(x, ...) revived(NextMethod(), x)

revived <- function(value, result) {
  sequences <- c("igraph.vs", "igraph.es")
  probe <- attr(result, "probe")
  if (is.null(probe) || !(is.list(value) || inherits(value, sequences)) || knows_graph(probe)) {
    return(value)
  }
  fresh <- igraph::V(graph_of(result))
  revive <- function(sequence) {
    if (identical(igraph::graph_id(sequence), igraph::graph_id(fresh))) {
      attr(sequence, "env") <- attr(fresh, "env")
    }
    sequence
  }
  rapply(list(value), revive, sequences, how = "replace")[[1]]
}

knows_graph <- function(vertices) {
  tryCatch(is.null(vertices$no_such_attribute), error = function(error) FALSE)
}
