# A result on its graph. igraph draws the graph, so its graphical parameters apply.

# What to draw. `ids` are the drawn vertices' ids in the result's own graph.
scene_of <- function(x, kind, layout) {
  graph <- graph_of(x)
  scene <- list(
    graph = graph, ids = seq_len(igraph::vcount(graph)), in_rows = FALSE,
    marks = switch(kind, partition = partition_marks(x), modes = mode_marks(x), marks_of(x)),
    leaders = ringed(x), all_leaders = ringed(x), callouts = worst_failures(x),
    leader_word = if (inherits(x, "pmi_driver_nodes")) "driver node" else "leader",
    remarks = if (isTRUE(x[["count"]] > most_added)) "too many new edges to draw them all"
  )
  if (kind %in% c("graph", "proof") && !is.null(drawn_proof(x)) && !inherits(x, "pmi_failures")) {
    rest <- setdiff(scene$ids, unlist(lapply(scene$marks, `[[`, "vertices")))
    scene$marks <- c(scene$marks, rest_mark(rest))
  }
  if (kind != "proof") {
    return(c(scene, list(xy = places(graph, layout))))
  }
  proof <- drawn_proof(x)
  if (inherits(x, "pmi_failures") && !is.null(proof)) {
    paths <- edge_mark("path of the linkage", tones["dark"], steps_of(proof$paths), scale = 0.5)
    scene$marks <- c(paths, scene$marks)
  } else if (inherits(x, "pmi_augmentation") && x$count > 40) { # too many to follow
    proof <- x$sequence
    scene$marks <- c(marks_of(proof), scene$marks)
  }
  scene <- close_up(scene, proof)
  xy <- if (is.null(layout)) scene$xy else places(graph, layout)[scene$ids, , drop = FALSE]
  scene$xy <- places(scene$graph, xy)
  scene
}

ringed <- function(x) bare(if (inherits(x, "pmi_driver_nodes")) x$vertices else leaders_of(x))

# Only an entry of the legend is needed, since igraph draws every vertex as a grey dot.
rest_mark <- function(vertices) {
  vertex_mark("not in the proof", tones["grey"], vertices, scale = 0, behind = TRUE)
}

draw_graph <- function(x, kind, layout, labels, legend, ...) {
  if (igraph::vcount(graph_of(x)) == 0) {
    return(graphics::plot.new())
  }
  scene <- scene_of(x, kind, layout)
  scene$marks <- Filter(function(mark) length(mark$vertices) + length(mark$pairs) > 0, scene$marks)
  texts <- label_texts(graph_of(x), labels, scene)
  if (!is.null(labels) && !isTRUE(labels)) {
    scene$callouts <- list()
  }
  key <- if (legend) key_of(scene)
  below <- 0.4 + 0.8 * ceiling(NROW(key) / key_columns(key))
  before <- graphics::par(mar = c(below, 0.5, 2.5, 0.5), xpd = TRUE) # igraph leaves xpd changed
  on.exit(graphics::par(before))

  xy <- scene$xy
  size <- min(if (scene$in_rows) 5 else 9, 50 / sqrt(nrow(xy))) # in 1/200 of the square's side
  margin <- c(-1, 1) * (0.08 + size / 200)
  graphics::plot.new()
  graphics::plot.window(range(xy[, 1]) + margin, range(xy[, 2]) + margin, asp = 1)
  draw_marked_graph(scene, size, ...)
  if (!"vertex.label" %in% names(list(...))) {
    graphics::text(
      xy[, 1], xy[, 2] + ring_size(size) / 200, texts,
      adj = c(0.5, -0.2), cex = if (scene$in_rows) 0.6 else 0.7, xpd = NA,
      font = 1 + seq_len(nrow(xy)) %in% scene$leaders
    )
  }
  if (!scene$in_rows) draw_callouts(scene$callouts, xy)
  draw_key(key)
}

ring_size <- function(size) max(1.6 * size, 3.5)

# If the caller styles the vertices, igraph draws them all. Otherwise the marked ones are symbols.
draw_marked_graph <- function(scene, size, ...) {
  xy <- scene$xy
  for (mark in Filter(function(mark) mark$behind, scene$marks)) {
    if (is.null(mark$pairs)) draw_symbols(mark, xy, size) else draw_lines(mark, xy, size)
  }
  in_front <- Filter(function(mark) !mark$behind, scene$marks)
  on_vertices <- Filter(function(mark) is.null(mark$pairs), in_front)
  is_styled <- any(c("vertex.color", "vertex.shape", "vertex.size") %in% names(list(...)))
  colour <- rep(tones[["grey"]], nrow(xy))
  for (mark in on_vertices) colour[mark$vertices] <- if (is_styled) mark$colour else NA
  draw_with(igraph::plot.igraph, c(
    list(
      x = scene$graph, layout = xy, rescale = FALSE, add = TRUE, vertex.label = NA,
      vertex.color = colour, vertex.frame.color = NA, vertex.size = 0.62 * size
    ),
    edge_style(scene, Filter(function(mark) !is.null(mark$pairs), in_front), size)
  ), ...)
  if (!is_styled) {
    for (mark in on_vertices) draw_symbols(mark, xy, max(size, 1.5))
  }
  rings <- vertex_mark(NA, NA, scene$leaders, rim = tones["ink"])[[1]]
  draw_symbols(rings, xy, if (length(scene$leaders) <= 100) ring_size(size) else 1.45 * size)
}

# A symbol at a `cex` of 1 is 3/8 of a line of text across.
draw_symbols <- function(mark, xy, size) {
  inches <- size / 100 * graphics::par("pin")[1] / diff(graphics::par("usr")[1:2])
  cex <- mark$scale * inches / (0.375 * graphics::par("cin")[2] * graphics::par("cex"))
  at <- xy[mark$vertices, , drop = FALSE]
  graphics::points(at, pch = mark$pch, bg = mark$colour, col = mark$rim, cex = cex)
  if (!is.null(mark$sign)) {
    glyph <- if (mark$sign == "+") expression("" + "") else expression("" - "")
    ink <- if (mark$colour == "white") mark$rim else "white"
    graphics::text(at, glyph, cex = 0.45 * cex, col = ink)
  }
}

# A text for each drawn vertex, or NA.
label_texts <- function(graph, labels, scene) {
  ids <- scene$ids
  named <- if (is.null(labels)) {
    if (length(ids) <= 40 || scene$in_rows) ids else if (length(scene$leaders) <= 30) scene$leaders
  } else if (isTRUE(labels) || isFALSE(labels)) {
    ids[labels]
  } else {
    as.integer(positions(graph, labels, "labels")) + 1L
  }
  replace(called(ids, graph), !ids %in% named, NA)
}

line_width <- function(size) min(1, 0.3 + size / 6)

edge_style <- function(scene, marks, size) {
  graph <- scene$graph
  m <- igraph::ecount(graph)
  is_directed <- igraph::is_directed(graph)
  plain <- grDevices::adjustcolor(tones[["pale"]], if (scene$in_rows) 0.4 else 1)
  style <- list(
    edge.color = rep(plain, m), edge.width = rep(line_width(size), m), edge.label = NA,
    edge.arrow.mode = rep(2 * (is_directed && !scene$in_rows), m),
    edge.arrow.size = min(0.5, size / 20) * sqrt(min(graphics::par("pin")) / 5)
  )
  ends <- igraph::as_edgelist(graph, names = FALSE)
  marked <- logical(m)
  for (mark in marks) {
    ids <- edges_between(graph, mark$pairs, either_way = TRUE)
    style$edge.color[ids] <- mark$colour
    style$edge.width[ids] <- 2.5 * line_width(size) * mark$scale
    style$edge.arrow.mode[ids] <- if (mark$arrows && !is_directed) {
      1 + (ends[ids, 1] == mark$pairs[, 1])
    } else {
      2 * is_directed
    }
    marked[ids] <- TRUE
  }
  if (scene$in_rows) { # edges bend down, away from the names, but for marked ones that skip nothing
    across <- scene$columns[ends[, 2]] - scene$columns[ends[, 1]]
    style$edge.curved <- ifelse(marked & abs(across) <= 1, 0, ifelse(across > 0, -0.2, 0.2))
  }
  if (m > 0) style
}

# Lines behind the graph: wide bands, or added edges, which are the paler the more there are.
draw_lines <- function(mark, xy, size) {
  from <- xy[mark$pairs[, 1], , drop = FALSE]
  to <- xy[mark$pairs[, 2], , drop = FALSE]
  if (!mark$added) {
    width <- 2.5 * line_width(size) * mark$scale
    graphics::segments(from[, 1], from[, 2], to[, 1], to[, 2], col = mark$colour, lwd = width)
    return(invisible())
  }
  radius <- size / 200
  to <- from + (to - from) * (1 - radius / pmax(sqrt(rowSums((to - from)^2)), 2 * radius))
  few <- nrow(from) <= 40
  colour <- grDevices::adjustcolor(mark$colour, min(1, 4 / sqrt(nrow(from))))
  # R warns of arrows that are too short to have a direction, and leaves them out.
  suppressWarnings(graphics::arrows(
    from[, 1], from[, 2], to[, 1], to[, 2],
    length = 0.06 * (mark$arrows && few), col = colour, lty = 1 + few, lwd = 0.7 + few
  ))
}

# Each of the worst failures gets a letter, which the legend explains.
draw_callouts <- function(callouts, xy) {
  for (at in seq_along(callouts)) {
    place <- colMeans(xy[callouts[[at]]$ends, , drop = FALSE])
    aside <- place + 0.07 * c(cos(2.4 * at), sin(2.4 * at))
    graphics::segments(place[1], place[2], aside[1], aside[2], col = tones[["ink"]], lwd = 0.7)
    graphics::points(aside[1], aside[2], pch = shapes[["square"]], bg = "white", cex = 2)
    graphics::text(aside[1], aside[2], LETTERS[at], cex = 0.65, font = 2)
  }
}

# The legend, as one row for each entry.
key_of <- function(scene) {
  entry <- function(label, pch = NA, fill = NA, line = NA, lty = 0, lwd = 1.5) {
    data.frame(label, pch, fill, line, lty, lwd)
  }
  marks <- lapply(Filter(function(mark) !is.na(mark$label), scene$marks), function(mark) {
    if (is.null(mark$pairs)) {
      rim <- if (is.na(mark$rim)) mark$colour else mark$rim
      return(entry(mark$label, mark$pch, mark$colour, rim))
    }
    is_band <- mark$behind && !mark$added
    entry(mark$label, line = mark$colour, lty = 1 + mark$added, lwd = if (is_band) 5 else 1.5)
  })
  callouts <- vapply(scene$callouts, function(each) paste0(each$name, ": ", each$text), "")
  if (!scene$in_rows) {
    callouts <- sprintf("[%s] %s", LETTERS[seq_along(callouts)], callouts)
  }
  leaders <- scene$leader_word
  if (length(scene$all_leaders) > 1) {
    leaders <- with_count(paste0(leaders, "s"), scene$all_leaders)
  }
  do.call(rbind, c(
    if (length(scene$leaders) > 0) list(entry(leaders, 21, NA, tones[["ink"]])), marks,
    lapply(c(callouts, scene$remarks), entry)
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
    pch = key$pch, pt.bg = key$fill, pt.cex = 1.2, lty = key$lty, lwd = key$lwd, seg.len = 1.3,
    col = key$line, ncol = key_columns(key),
    text.width = max(graphics::strwidth(paste0(key$label, "  "), cex = 0.7)),
    xjust = 0.5, yjust = 0, bty = "n", cex = 0.7, xpd = NA
  )
}
