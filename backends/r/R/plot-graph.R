# A result on its graph. igraph draws the graph, so its graphical parameters apply.

draw_graph <- function(x, marks, layout, labels, legend, ...) {
  graph <- graph_of(x)
  n <- igraph::vcount(graph)
  if (n == 0) {
    return(graphics::plot.new())
  }
  leaders <- bare(leaders_of(x))
  texts <- label_texts(graph, labels, leaders)
  xy <- places(graph, layout)
  marks <- Filter(function(mark) length(mark$vertices) + length(mark$pairs) > 0, marks)
  signs <- if (n <= 500) first_mode(x)
  key <- if (legend) key_of(marks, length(leaders) > 0, !is.null(signs))
  below <- 0.4 + 0.8 * ceiling(NROW(key) / key_columns(key))
  before <- graphics::par(mar = c(below, 0.5, 2.5, 0.5), xpd = TRUE) # igraph leaves xpd changed
  on.exit(graphics::par(before))

  size <- min(12, 50 / sqrt(n)) # igraph's unit is 1/200 of the square's side
  margin <- c(-1, 1) * (0.08 + size / 200)
  graphics::plot.new()
  graphics::plot.window(range(xy[, 1]) + margin, range(xy[, 2]) + margin, asp = 1)
  for (mark in marks) if (isTRUE(mark$added)) draw_added(mark, xy, size / 200)
  style <- c(vertex_style(n, marks, leaders, size), edge_style(graph, marks, size))
  frame <- list(x = graph, layout = xy, rescale = FALSE, add = TRUE, vertex.label = NA)
  draw_with(igraph::plot.igraph, c(frame, style), ...)

  if (!"vertex.label" %in% names(list(...))) {
    above <- xy[, 2] + style$vertex.size / 200
    graphics::text(xy[, 1], above, texts, adj = c(0.5, -0.3), cex = 0.7, xpd = NA)
  }
  if (!is.null(signs)) {
    at <- xy[bare(signs$vertices), , drop = FALSE]
    glyphs <- expression("" - "", "" + "") # as text, a minus is only a hyphen
    graphics::text(at, glyphs[1 + (signs$values > 0)], cex = 0.8)
  }
  draw_key(key)
}

first_mode <- function(x) {
  modes <- x[["counterexample"]]$modes
  if (length(modes) > 0) modes[[1]]
}

# A text for each vertex, or NA.
label_texts <- function(graph, labels, leaders) {
  ids <- seq_len(igraph::vcount(graph))
  named <- if (is.null(labels)) {
    if (length(ids) <= 40) ids else if (length(leaders) <= 30) leaders
  } else if (isTRUE(labels) || isFALSE(labels)) {
    ids[labels]
  } else {
    as.integer(positions(graph, labels, "labels")) + 1L
  }
  replace(called(ids, graph), !ids %in% named, NA)
}

vertex_style <- function(n, marks, leaders, size) {
  colour <- replace(rep("grey80", n), leaders, "grey20")
  sizes <- rep(0.7 * size, n)
  for (mark in marks) {
    colour[mark$vertices] <- mark$colour
    sizes[mark$vertices] <- size
  }
  rim <- ifelse(colour == "white", "grey45", NA)
  list(
    vertex.color = colour, vertex.frame.color = replace(rim, leaders, "black"),
    vertex.size = replace(sizes, leaders, max(1.1 * size, 2.5)),
    vertex.shape = replace(rep("circle", n), leaders, "square")
  )
}

edge_style <- function(graph, marks, size) {
  m <- igraph::ecount(graph)
  thin <- min(1, 0.3 + size / 6)
  style <- list(
    edge.color = rep("grey75", m), edge.width = rep(thin, m), edge.label = NA,
    edge.arrow.mode = rep(2 * igraph::is_directed(graph), m),
    edge.arrow.size = min(0.5, size / 20) * sqrt(min(graphics::par("pin")) / 5)
  )
  tails <- igraph::as_edgelist(graph, names = FALSE)[, 1]
  for (mark in Filter(function(mark) isFALSE(mark$added), marks)) {
    ids <- edges_between(graph, mark$pairs, either_way = TRUE)
    style$edge.color[ids] <- mark$colour
    style$edge.width[ids] <- if (mark$arrows) 1.5 * thin else 2.5 * thin
    if (mark$arrows && !igraph::is_directed(graph)) {
      style$edge.arrow.mode[ids] <- 1 + (tails[ids] == mark$pairs[, 1])
    }
  }
  if (m > 0) style
}

# Behind the graph, and the paler the more there are.
draw_added <- function(mark, xy, radius) {
  from <- xy[mark$pairs[, 1], , drop = FALSE]
  step <- xy[mark$pairs[, 2], , drop = FALSE] - from
  to <- from + step * (1 - radius / pmax(sqrt(rowSums(step^2)), 2 * radius))
  few <- nrow(from) <= 40
  colour <- grDevices::adjustcolor(mark$colour, min(1, 4 / sqrt(nrow(from))))
  # R warns of arrows that are too short to have a direction, and leaves them out.
  suppressWarnings(graphics::arrows(
    from[, 1], from[, 2], to[, 1], to[, 2],
    length = 0.06 * (mark$arrows && few), col = colour, lty = 1 + few, lwd = 0.7 + few
  ))
}

# The legend, as one row for each entry.
key_of <- function(marks, has_leaders, has_signs) {
  entry <- function(label, pch = NA, fill = NA, line = NA, lty = 0) {
    data.frame(label, pch, fill, line, lty)
  }
  entries <- lapply(marks, function(mark) {
    if (is.null(mark$pairs)) {
      return(entry(mark$label, 21, mark$colour[1]))
    }
    entry(mark$label, line = mark$colour, lty = 1 + mark$added)
  })
  do.call(rbind, c(
    if (has_leaders) list(entry("leader", 22, "white")), entries,
    if (has_signs) list(entry("+/- lost mode"))
  ))
}

key_columns <- function(key) {
  widest <- max(graphics::strwidth(c("", key$label), "inches", cex = 0.7)) + 0.45
  max(1, min(NROW(key), graphics::par("fin")[1] %/% widest))
}

draw_key <- function(key) {
  if (is.null(key)) {
    return(invisible())
  }
  graphics::legend(
    graphics::grconvertX(0.5, "nfc"), graphics::grconvertY(0, "nfc"), key$label,
    pch = key$pch, pt.bg = key$fill, pt.cex = 1.2, lty = key$lty, lwd = 1.5, seg.len = 1.3,
    col = ifelse(is.na(key$line), "grey20", key$line), ncol = key_columns(key),
    text.width = max(graphics::strwidth(paste0(key$label, "  "), cex = 0.7)),
    xjust = 0.5, yjust = 0, bty = "n", cex = 0.7, xpd = NA
  )
}
