# What each result points at on its graph: a list of marks, each one entry of the legend. Later
# marks cover earlier ones. The colours and symbols are those of the Python package's figures.

# Okabe and Ito's palette, which colour-blind readers can tell apart.
hues <- c(
  blue = "#0072B2", orange = "#E69F00", green = "#009E73", pink = "#CC79A7", sky = "#56B4E9"
)

tones <- c(
  red = "#C1121F", ink = "#111111", dark = "#555555", grey = "#AAAAAA", pale = "#C6C6C6",
  yellow = "#F0E442", violet = "#A98BE0"
)

# R's symbols. It has no pentagon or hexagon, so triangles stand in for them.
shapes <- c(circle = 21, square = 22, diamond = 23, up = 24, down = 25)
cross <- 4

# The colour and the symbol of a path, a witness or a group. The first 25 all differ.
hue_of <- function(number) unname(hues[(number - 1) %% 5 + 1])
shape_of <- function(number) unname(shapes[(number - 1 + (number - 1) %/% 5) %% 5 + 1])

# `scale` is the size of each, against the usual. A mark `behind` is drawn before the graph. A
# label of NA makes no entry in the legend.
vertex_mark <- function(label, colour, vertices, pch = 21, scale = 1, rim = NA, behind = FALSE) {
  vertices <- as.integer(bare(vertices))
  list(list(
    label = label, colour = unname(colour), vertices = vertices, pch = unname(pch),
    scale = rep_len(scale, length(vertices)), rim = unname(rim), behind = behind
  ))
}

# `arrows` point from first to second. `added` pairs are no edges of the graph.
edge_mark <- function(label, colour, pairs, arrows = FALSE, scale = 1, added = FALSE,
                      behind = added) {
  list(list(
    label = label, colour = unname(colour), pairs = pairs, arrows = arrows, added = added,
    scale = rep_len(scale, NROW(pairs)), behind = behind
  ))
}

with_count <- function(label, items) paste0(label, " (", in_digits(NROW(items)), ")")

joined_marks <- function(lists) do.call(c, unname(lists))

force_mark <- function(forces, colour) edge_mark("chain of forces", colour, forces, arrows = TRUE)

target_mark <- function(targets) {
  vertex_mark(
    with_count("targets", targets), tones["yellow"], targets,
    pch = shapes["square"], scale = 1.7, rim = tones["dark"], behind = TRUE
  )
}

steps_of <- function(paths) {
  ends <- function(part) as.integer(unlist(lapply(paths, function(path) part(bare(path), -1))))
  cbind(ends(utils::head), ends(utils::tail))
}

marks_of <- function(x) UseMethod("marks_of")

marks_of.pmi_sequence <- function(x) {
  members <- bare(x$vertices)
  if (length(x$leaders) <= length(hues)) {
    own <- split(members, factor(bare(x$witnesses), bare(x$leaders)))
    marks <- joined_marks(lapply(seq_along(own), function(at) {
      label <- paste("witness", called(x$leaders, graph_of(x))[at])
      vertex_mark(with_count(label, own[[at]]), hue_of(at), own[[at]], shape_of(at))
    }))
    return(c(target_mark(x$targets), marks, force_mark(x$forces, tones["dark"])))
  }
  derived <- if (!is.null(x$forces)) intersect(members, c(bare(x$leaders), x$forces[, 2]))
  rest <- setdiff(members, derived)
  rest_label <- if (is.null(x$forces)) "in the sequence" else "by distances"
  c(
    target_mark(x$targets),
    vertex_mark(with_count("derived set", derived), hues["blue"], derived),
    vertex_mark(with_count(rest_label, rest), hues["orange"], rest),
    force_mark(x$forces, hues["blue"])
  )
}

marks_of.pmi_linkage <- function(x) {
  paths <- x$paths
  labels <- if (length(paths) <= length(hues)) {
    paste0("path from ", called(x$leaders, graph_of(x)), " (", lengths(paths), ")")
  } else {
    c(paste0("one path from each leader (", in_digits(x$size), ")"), rep(NA, length(paths)))
  }
  alike <- split(paths, (seq_along(paths) - 1) %% 25)
  joined_marks(lapply(seq_along(alike), function(at) {
    c(
      vertex_mark(labels[at], hue_of(at), unlist(lapply(alike[[at]], bare)), shape_of(at)),
      edge_mark(NA, hue_of(at), steps_of(alike[[at]]), arrows = TRUE)
    )
  }))
}

# The proof that a picture shows: the linkage only where it proves more than the sequence.
drawn_proof <- function(x) {
  if (inherits(x, c("pmi_linkage", "pmi_sequence", "pmi_forcing_set"))) {
    return(x)
  }
  if (inherits(x, "pmi_failures")) {
    return(x[["linkage"]])
  }
  if (inherits(x, c("pmi_controllability", "pmi_selection"))) {
    is_linkage <- isTRUE(x[["linkage"]]$size > max(x[["sequence"]]$length, 0))
    x[[if (is_linkage) "linkage" else "sequence"]]
  }
}

marks_of.pmi_selection <- function(x) if (!is.null(drawn_proof(x))) marks_of(drawn_proof(x))

# A vertex of a mode that counts in the proof keeps the proof's mark alone, so that no vertex looks
# both steerable and unsteerable.
marks_of.pmi_controllability <- function(x) {
  proof <- drawn_proof(x)
  in_proof <- if (inherits(proof, "pmi_linkage")) unlist(proof$paths) else bare(proof$vertices)
  tied <- setdiff(signs_of(x$counterexample$modes)$vertex, c(in_proof, bare(x$unreachable)))
  c(
    marks_of(proof),
    vertex_mark("tied to others at some weights", "white", tied, scale = 0.7, rim = tones["red"]),
    unreachable_mark(x)
  )
}

# A row for each vertex of these modes, with its sign in the first that holds it.
signs_of <- function(modes) {
  signs <- data.frame(
    vertex = as.integer(unlist(lapply(modes, function(mode) bare(mode$vertices)))),
    plus = as.logical(unlist(lapply(modes, function(mode) mode$values > 0)))
  )
  signs[!duplicated(signs$vertex), ]
}

# The first mode is solid, and the others are hollow.
mode_marks <- function(report) {
  modes <- report$counterexample$modes
  signs <- signs_of(modes)
  first <- signs$vertex %in% bare(modes[[1]]$vertices)
  side <- function(label, is_first, plus) {
    colour <- tones[if (plus) "red" else "ink"]
    vertices <- signs$vertex[first == is_first & signs$plus == plus]
    mark <- vertex_mark(
      label, if (is_first) colour else "white", vertices,
      scale = if (is_first) 1.3 else 0.9, rim = colour
    )
    mark[[1]]$sign <- if (plus) "+" else "-"
    mark
  }
  c(
    side(counted(length(modes) - 1, "more such mode"), FALSE, TRUE), side(NA, FALSE, FALSE),
    side("no input moves + against -", TRUE, TRUE), side(NA, TRUE, FALSE), unreachable_mark(report)
  )
}

unreachable_mark <- function(report) {
  vertices <- report$unreachable
  vertex_mark(with_count("unreachable", vertices), NA, vertices, cross, 0.6, rim = tones["dark"])
}

partition_marks <- function(report) {
  groups <- report$groups[order(-lengths(report$groups))]
  labels <- if (length(groups) <= length(hues)) {
    sprintf("as one: %s", vapply(groups, listed, "", 2))
  } else {
    c(paste0("move as one (", in_digits(length(groups)), " groups)"), rep(NA, length(groups)))
  }
  alike <- split(lapply(groups, bare), (seq_along(groups) - 1) %% 25)
  marks <- lapply(seq_along(alike), function(at) {
    vertex_mark(labels[at], hue_of(at), unlist(alike[[at]]), shape_of(at))
  })
  c(joined_marks(marks), unreachable_mark(report))
}

marks_of.pmi_forcing_set <- function(x) {
  c(
    vertex_mark(NA, tones["ink"], x$vertices),
    vertex_mark(with_count("forced", x$forces), hues["blue"], x$forces[, 2], scale = 0.7),
    force_mark(x$forces, hues["blue"])
  )
}

marks_of.pmi_driver_nodes <- function(x) {
  edge_mark(with_count("matched arcs", x$matching), hues["blue"], x$matching)
}

marks_of.pmi_backbone <- function(x) {
  edge_mark("must hold", hues["blue"], ends_of(x$edges, graph_of(x)))
}

most_added <- 2000

marks_of.pmi_augmentation <- function(x) {
  pairs <- in_pairs(as.integer(x$edges))
  drawn <- round(seq(1, nrow(pairs), length.out = min(nrow(pairs), most_added)))
  edge_mark(
    "may be added", hues["green"], pairs[drawn, , drop = FALSE],
    arrows = igraph::is_directed(graph_of(x)), added = TRUE
  )
}

# Marks grow with what a failure cuts off, and with the fall of the bound.
marks_of.pmi_failures <- function(x) {
  mark <- function(label, colour, among, scale, pch = 21, behind = FALSE) {
    failed <- bare(x$failed)[among]
    if (x$of == "edges") {
      edge_mark(label, colour, ends_of(failed, graph_of(x)), scale = scale, behind = behind)
    } else {
      vertex_mark(label, colour, failed, pch, sqrt(scale), behind = behind)
    }
  }
  targets <- x$sequence$targets
  cutting <- which(x$cut_off > 0)
  cuts <- paste("cuts", if (is.null(targets)) "vertices" else "targets", "off")
  is_controlled <- isTRUE(x$strongly_controllable)
  falling <- x$effects != "kept"
  scales <- replace(numeric(length(falling)), falling, 0.8 + 1.4 * grades(-x$bounds[falling]))
  doubtful <- x$effects == "unproven"
  lost <- x$effects == "lost"
  c(
    target_mark(targets),
    mark(cuts, tones["violet"], cutting, 2.5 + 4 * grades(x$cut_off[cutting]), behind = TRUE),
    mark(
      if (is_controlled) "no verdict" else "loss not proven", hues["orange"], doubtful,
      scales[doubtful], shapes["diamond"]
    ),
    mark(if (is_controlled) "control is lost" else "proven loss", tones["red"], lost, scales[lost])
  )
}

# The place of each amount, from 0 for the least to 1 for the most.
grades <- function(amounts) {
  if (length(unique(amounts)) < 2) {
    return(rep(0.3, length(amounts)))
  }
  sqrt((amounts - min(amounts)) / diff(range(amounts)))
}

# The failures that the summary names, each with its `ends`, its `name` and a `text`.
worst_failures <- function(x) {
  if (!inherits(x, "pmi_failures")) {
    return(list())
  }
  cut_off <- if (is.null(x$cut_off)) 0 * x$bounds else x$cut_off
  cutting <- order(-cut_off)[seq_len(sum(cut_off > 0))]
  worst <- union(utils::head(cutting, 3), utils::head(which(x$effects != "kept"), 3))
  lapply(worst, function(at) {
    failed <- bare(x$failed)[at]
    ends <- if (x$of == "edges") c(ends_of(failed, graph_of(x))) else failed
    name <- paste(called(ends, graph_of(x)), collapse = ", ")
    if (x$of == "edges") {
      name <- paste(c(x$ids[at][!is.na(x$ids[at])], paste0("(", name, ")")), collapse = " ")
    }
    facts <- c(
      if (cut_off[at] > 0) paste("cuts off", in_digits(cut_off[at])),
      if (x$effects[at] != "kept") paste("bound", in_digits(x$bounds[at]))
    )
    list(ends = ends, name = encodeString(name), text = toString(facts))
  })
}
