# Places for a graph's vertices, the same in every plot. The user's random numbers stay as they are.

places <- function(graph, layout) {
  if (is.null(layout)) {
    layout <- own_layout(graph)
  }
  if (is.null(layout)) {
    layout <- layout_in_rows
  }
  if (is.function(layout)) {
    layout <- layout(graph)
  }
  xy <- if (is.data.frame(layout)) as.matrix(layout) else layout
  fits <- is.matrix(xy) && is.numeric(xy) && nrow(xy) == igraph::vcount(graph) && ncol(xy) >= 2
  if (!fits || !all(is.finite(xy))) {
    fail("layout does not place every vertex; give a matrix with x and y for each, or a function")
  }
  # Into igraph's square from -1 to 1, with one scale for both axes, so that a map keeps its shape.
  xy <- xy[, 1:2, drop = FALSE]
  ranges <- apply(xy, 2, range)
  2 * sweep(xy, 2, colMeans(ranges)) / max(diff(ranges), 1e-300)
}

# The graph's own layout or coordinates, or NULL.
own_layout <- function(graph) {
  if ("layout" %in% igraph::graph_attr_names(graph)) {
    return(igraph::graph_attr(graph, "layout"))
  }
  xy <- do.call(cbind, igraph::vertex_attr(graph)[c("x", "y")])
  if (NCOL(xy) == 2 && is.numeric(xy) && all(is.finite(xy))) xy
}

# An undirected copy.
without_attributes <- function(graph) {
  empty <- igraph::make_empty_graph(igraph::vcount(graph), directed = FALSE)
  igraph::add_edges(empty, c(t(igraph::as_edgelist(graph, names = FALSE))))
}

# Each component by itself, in rows from the largest to the smallest.
layout_in_rows <- function(graph) {
  bare_graph <- without_attributes(graph)
  members <- split(seq_len(igraph::vcount(graph)), igraph::components(bare_graph)$membership)
  members <- members[order(-lengths(members))]
  parts <- lapply(members, function(ids) {
    if (length(ids) <= 2) {
      return(cbind(seq_along(ids) - 1, 0))
    }
    xy <- layout_of_component(igraph::simplify(igraph::induced_subgraph(bare_graph, ids)))
    xy <- sweep(xy, 2, apply(xy, 2, min))
    xy * 1.5 * sqrt(length(ids)) / max(xy)
  })
  sizes <- vapply(parts, function(xy) apply(xy, 2, max) + 1, numeric(2))
  width <- max(sizes[1, ], sqrt(sum(sizes[1, ] * sizes[2, ])))
  xy <- matrix(0, igraph::vcount(graph), 2)
  left <- top <- bottom <- 0
  for (part in seq_along(parts)) {
    if (left + sizes[1, part] > width) {
      left <- 0
      top <- bottom
    }
    xy[members[[part]], ] <- cbind(left + parts[[part]][, 1], top - parts[[part]][, 2])
    left <- left + sizes[1, part]
    bottom <- min(bottom, top - sizes[2, part])
  }
  xy
}

# Pivot MDS, which alone draws branches as spikes. Both refinements take quadratic time.
layout_of_component <- function(graph) {
  n <- igraph::vcount(graph)
  squares <- igraph::distances(graph, unique(round(seq(1, n, length.out = 50))))^2
  centred <- sweep(squares - rowMeans(squares), 2, colMeans(squares) - mean(squares))
  # The nudges part vertices that are equally far from every pivot.
  nudges <- cbind(cos(2.4 * seq_len(n)), sin(2.4 * seq_len(n)))
  xy <- svd(centred, nu = 0, nv = 2)$v * n / 2 + nudges * 0.1
  if (n <= 1000) {
    return(igraph::layout_with_kk(graph, coords = xy))
  }
  if (n > 10000) {
    return(xy)
  }
  xy <- xy * 2 * sqrt(n) / max(abs(xy))
  with_own_seed(igraph::layout_with_fr(graph, xy, niter = 50, start.temp = 3, grid = "nogrid"))
}

with_own_seed <- function(code) {
  home <- globalenv()
  before <- home$.Random.seed
  on.exit(if (is.null(before)) rm(".Random.seed", envir = home) else home$.Random.seed <- before)
  set.seed(1)
  code
}
