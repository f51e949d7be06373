# What each result points at on its graph: a list of marks, each one entry of the legend. Later
# marks cover earlier ones.

# Okabe and Ito's palette, which colour-blind readers can tell apart.
hues <- c(
  blue = "#0072B2", orange = "#E69F00", green = "#009E73", pink = "#CC79A7", sky = "#56B4E9",
  vermilion = "#D55E00"
)

vertex_mark <- function(label, colour, vertices) {
  list(list(label = label, colour = unname(colour), vertices = bare(vertices)))
}

# `pairs` are the graph's edges, unless they are `added`. `arrows` point from first to second.
edge_mark <- function(label, colour, pairs, arrows = FALSE, added = FALSE) {
  list(list(label = label, colour = unname(colour), pairs = pairs, arrows = arrows, added = added))
}

force_mark <- function(forces) edge_mark("force", "grey20", forces, arrows = TRUE)

marks_of <- function(x) UseMethod("marks_of")

marks_of.pmi_sequence <- function(x) {
  members <- bare(x$vertices)
  marks <- if (length(x$leaders) <= length(hues)) {
    own <- split(members, factor(bare(x$witnesses), bare(x$leaders)))
    labels <- paste("witness", called(x$leaders, graph_of(x)))
    do.call(c, unname(Map(vertex_mark, labels, hues[seq_along(own)], own)))
  } else {
    derived <- if (!is.null(x$forces)) intersect(members, c(bare(x$leaders), x$forces[, 2]))
    c(
      vertex_mark("derived set", hues["blue"], derived),
      vertex_mark("by distances", hues["orange"], setdiff(members, derived))
    )
  }
  others <- vertex_mark("other target", "grey45", setdiff(bare(x$targets), members))
  c(marks, others, force_mark(x$forces))
}

marks_of.pmi_controllability <- function(x) c(marks_of(x$sequence), unreachable_mark(x))

unreachable_mark <- function(report) vertex_mark("unreachable", "white", report$unreachable)

partition_marks <- function(report) {
  groups <- lapply(report$groups, bare)
  if (length(groups) > length(hues)) {
    colours <- rep(rep_len(hues, length(groups)), lengths(groups))
    marks <- vertex_mark("move as one (colours repeat)", colours, unlist(groups))
  } else {
    labels <- sprintf("as one: %s", vapply(report$groups, listed, "", 2))
    marks <- do.call(c, unname(Map(vertex_mark, labels, hues[seq_along(groups)], groups)))
  }
  c(marks, unreachable_mark(report))
}

marks_of.pmi_linkage <- function(x) {
  paths <- lapply(x$paths, bare)
  tails <- as.integer(unlist(lapply(paths, utils::head, -1)))
  heads <- as.integer(unlist(lapply(paths, utils::tail, -1)))
  c(
    vertex_mark("on a path", hues["sky"], heads),
    edge_mark("path", hues["blue"], cbind(tails, heads))
  )
}

marks_of.pmi_selection <- function(x) if (!is.null(x$sequence)) marks_of(x$sequence)

marks_of.pmi_forcing_set <- function(x) {
  c(vertex_mark("forced", hues["sky"], x$forces[, 2]), force_mark(x$forces))
}

marks_of.pmi_backbone <- function(x) {
  edge_mark("must hold", hues["blue"], ends_of(x$edges, graph_of(x)))
}

marks_of.pmi_augmentation <- function(x) {
  pairs <- in_pairs(as.integer(x$edges))
  drawn <- round(seq(1, nrow(pairs), length.out = min(nrow(pairs), 2000)))
  note <- if (length(drawn) < x$count) paste0(" (", in_digits(length(drawn)), " drawn)")
  edge_mark(
    paste0("may be added", note), hues["green"], pairs[drawn, , drop = FALSE],
    arrows = igraph::is_directed(graph_of(x)), added = TRUE
  )
}

marks_of.pmi_failures <- function(x) {
  mark <- function(effect, colour) {
    failed <- bare(x$failed)[x$effects == effect]
    if (x$of == "edges") {
      edge_mark(meanings_of(x)[[effect]], colour, ends_of(failed, graph_of(x)))
    } else {
      vertex_mark(meanings_of(x)[[effect]], colour, failed)
    }
  }
  c(mark("unproven", hues["sky"]), mark("lost", hues["vermilion"]))
}

leaders_of <- function(x) {
  if (inherits(x, "pmi_forcing_set")) {
    return(x$vertices)
  }
  if (is.null(x[["leaders"]])) x$sequence$leaders else x$leaders
}

meanings_of <- function(failures) {
  if (isTRUE(failures$strongly_controllable)) {
    return(c(lost = "control is lost", unproven = "no verdict"))
  }
  c(lost = "proven loss", unproven = "loss not proven")
}
