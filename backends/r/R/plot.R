# Pictures of results, in R's own graphics.

plot.pmi_result <- function(x, kind = NULL, layout = NULL, labels = NULL, main = NULL,
                            legend = TRUE, ...) {
  sequence <- if (inherits(x, "pmi_sequence")) x else x[["sequence"]]
  on_graph <- c(
    "graph", "proof"[length(ringed(x)) > 0],
    "modes"[length(x[["counterexample"]]$modes) > 0],
    "partition"[inherits(x, "pmi_controllability")]
  )
  kinds <- c(
    on_graph[!is.null(graph_of(x))], "plane"[length(sequence$leaders) == 2],
    "curve"[inherits(x, "pmi_selection")]
  )
  if (length(kinds) == 0) {
    fail("this result has no graph to draw; give the graph to read_result()")
  }
  if (is.null(kind)) {
    kind <- if (is.null(layout)) default_kind(x, kinds, labels) else kinds[1]
  }
  if (length(kind) != 1 || !kind %in% kinds) {
    fail("kind is ", shown(kind), "; this result can be drawn as ", toString(dQuote(kinds, FALSE)))
  }
  switch(kind,
    plane = draw_plane(sequence, !isFALSE(labels), ...),
    curve = draw_curve(x, !isFALSE(labels), ...),
    draw_graph(x, kind, layout, labels, legend, ...)
  )
  draw_title(if (is.null(main)) words_of(x)$title else main)
  invisible(x)
}

default_kind <- function(x, kinds, labels) {
  if ("curve" %in% kinds) {
    return("curve")
  }
  # Names that were asked for, and a map, need the whole graph.
  needs_all <- !"proof" %in% kinds || !(is.null(labels) || isFALSE(labels)) ||
    !is.null(own_layout(graph_of(x)))
  if (!needs_all && is_too_dense(graph_of(x))) "proof" else kinds[1]
}

# The caller's graphical parameters prevail.
draw_with <- function(draw, defaults, ...) {
  given <- list(...)
  do.call(draw, c(defaults[!names(defaults) %in% names(given)], given), quote = TRUE)
}

# At the top of the figure, in as many lines as its width needs.
draw_title <- function(text) {
  if (is.character(text) && length(text) == 1) {
    inches <- graphics::strwidth(text, "inches", cex = 0.85, font = 2)
    if (inches > 0.9 * graphics::par("fin")[1]) {
      text <- paste(strwrap(text, 0.85 * nchar(text) * graphics::par("fin")[1] / inches),
        collapse = "\n"
      )
    }
  }
  graphics::text(
    graphics::grconvertX(0.5, "nfc"), graphics::grconvertY(0.98, "nfc"), text,
    adj = c(0.5, 1), cex = 0.85, font = 2, xpd = NA
  )
}

draw_curve <- function(x, labelled, ...) {
  rounds <- seq_along(x$bounds)
  draw_with(graphics::plot, list(
    x = c(0, rounds), y = c(0, x$bounds), type = "o", pch = 19, col = hues[["blue"]], las = 1,
    xlim = c(0, length(rounds) + 0.3), ylim = c(0, 1.12 * goal_of(x)), xaxt = "n", bty = "l",
    xlab = "number of leaders", ylab = "proven lower bound"
  ), ...)
  graphics::axis(1, whole_ticks(length(rounds)))
  graphics::abline(h = goal_of(x), lty = 2, col = "grey45")
  if (labelled && length(rounds) %in% 1:12) {
    graphics::text(rounds, x$bounds, called(x$leaders, graph_of(x)), pos = 3, cex = 0.7, xpd = NA)
  }
}

whole_ticks <- function(most) unique(floor(pretty(c(0, most))))

# The sequence's vectors, each in the colour of its witness. Inf lies beyond the last distance.
draw_plane <- function(sequence, labelled, ...) {
  xy <- sequence$vectors
  most <- max(xy[is.finite(xy)], 1)
  beyond <- most + ceiling(most / 6)
  xy[!is.finite(xy)] <- beyond
  witness <- match(bare(sequence$witnesses), bare(sequence$leaders))
  titles <- paste("distance from", colnames(xy))
  draw_with(graphics::plot, list(
    x = xy[, 1], y = xy[, 2], pch = c(19, 15)[witness], col = hues[witness], axes = FALSE,
    xlim = c(0, max(xy, 1)), ylim = c(0, max(xy, 1)), xlab = titles[1], ylab = titles[2]
  ), ...)
  ticks <- Filter(function(tick) tick <= most, whole_ticks(most))
  for (side in 1:2) {
    at <- c(ticks, intersect(beyond, xy[, side]))
    graphics::axis(side, at, replace(at, at == beyond, Inf), las = 1)
  }
  if (labelled && nrow(xy) %in% 1:30) {
    graphics::text(xy, rownames(xy), pos = 3, cex = 0.7, xpd = NA)
  }
  graphics::legend(
    "bottom", paste("witness", colnames(xy)),
    pch = c(19, 15), col = hues[1:2], horiz = TRUE, bty = "n", cex = 0.7, inset = 1.04, xpd = NA
  )
}

# The number of dimensions that count.
goal_of <- function(x) if (is.null(x$targets)) x$n else length(x$targets)
