# Results in words. Those that version 0.1.0 saved lack the later fields, and print too.

print.pmi_result <- function(x, ...) {
  show_rows(title_of(x), rows_of(x))
  invisible(x)
}

summary.pmi_result <- function(object, ...) {
  table <- tryCatch(as.data.frame(object), pmi_error = function(error) NULL)
  structure(
    list(title = title_of(object), rows = rows_of(object), table = table),
    class = "summary.pmi_result"
  )
}

print.summary.pmi_result <- function(x, n = 10, ...) {
  show_rows(x$title, x$rows)
  if (NROW(x$table) > 0) {
    cat("\n")
    print(utils::head(x$table, n), row.names = FALSE, ...)
  }
  if (NROW(x$table) > n) {
    cat("... and ", counted(nrow(x$table) - n, "more row"), "; see as.data.frame()\n", sep = "")
  }
  invisible(x)
}

show_rows <- function(title, rows) {
  cat(title, paste0("  ", format(paste0(names(rows), ":")), " ", rows), sep = "\n")
}

in_digits <- function(number) format(number, big.mark = ",", scientific = FALSE)

counted <- function(number, one, many = paste0(one, "s")) {
  paste(in_digits(number), if (number == 1) one else many)
}

# `labels` are those of the first few of `total` things.
joined <- function(labels, total) {
  more <- if (total > length(labels)) paste0(", ... (", total, " in all)")
  if (total == 0) "none" else paste0(toString(encodeString(labels)), more)
}

listed <- function(vertices, most = 12) {
  labels <- if (is.null(names(vertices))) bare(vertices) else names(vertices)
  joined(as_text(utils::head(labels, most)), length(vertices))
}

listed_edges <- function(pairs, x) {
  joined(edge_labels(utils::head(pairs, 6), graph_of(x)), nrow(pairs))
}

# The number of dimensions that count.
goal_of <- function(x) if (is.null(x$targets)) x$n else length(x$targets)

out_of <- function(x) paste(goal_of(x), if (is.null(x$targets)) "dimensions" else "targets")

kept_bound <- function(x) {
  paste0("the ", if (is.null(x$sequence$forces)) "distance ", "bound of ", x$bound)
}

# What was asked.
setting <- function(sequence, leaders = listed(sequence$leaders)) {
  c(
    leaders = leaders,
    targets = if (!is.null(sequence$targets)) listed(sequence$targets),
    mode = setdiff(sequence$mode, "out")
  )
}

title_of <- function(x) UseMethod("title_of")

rows_of <- function(x) UseMethod("rows_of")

title_of.pmi_sequence <- function(x) {
  limit <- if (x$exact) "proved longest" else paste("none is over", x$upper_bound)
  sprintf("PMI sequence of length %d (%s)", x$length, limit)
}

rows_of.pmi_sequence <- function(x) {
  c(setting(x), vertices = listed(x$vertices), witnesses = listed(x$witnesses))
}

title_of.pmi_controllability <- function(x) {
  span <- paste(unique(c(x$lower, x$upper)), collapse = " to ")
  paste("Steerable whatever the weights:", span, "of", out_of(x))
}

rows_of.pmi_controllability <- function(x) {
  verdict <- x$strongly_controllable
  modes <- x$counterexample$modes
  groups <- vapply(utils::head(x$groups, 3), function(group) listed(group, 4), "")
  c(
    setting(x$sequence),
    `strongly controllable` = if (is.na(verdict)) "unknown" else if (verdict) "yes" else "no",
    `lower bound` = sprintf(
      "%d (%sdistances %d, zero forcing %d, combined %d, barrier %d)",
      x$lower, if (isTRUE(x$no_fort)) "no signed fort; " else "",
      x$pmi, x$zero_forcing, x$combined, x$barrier
    ),
    `upper bound` = x$upper,
    typical = if (!isTRUE(verdict)) sprintf("%d, at almost all weights", x$typical),
    counterexample = if (length(modes) > 0) {
      paste0("weights that lose ", counted(length(modes), "mode"), ", as on ", opposed(modes[[1]]))
    },
    `move as one` = if (length(groups) > 0) joined(sprintf("[%s]", groups), length(x$groups)),
    `reached by no leader` = if (length(x$unreachable) > 0) listed(x$unreachable)
  )
}

opposed <- function(mode) {
  sides <- lapply(list(mode$values > 0, mode$values < 0), function(is_in) {
    listed(unclass(mode$vertices)[is_in], 4)
  })
  sprintf("[%s] against [%s]", sides[[1]], sides[[2]])
}

title_of.pmi_selection <- function(x) {
  paste("Steerable with these leaders: at least", x$bound, "of", out_of(x))
}

rows_of.pmi_selection <- function(x) {
  c(setting(x$sequence, listed(x$leaders, Inf)), `bound after each` = toString(x$bounds))
}

title_of.pmi_forcing_set <- function(x) {
  paste0(
    "Forcing set of ", counted(length(x$vertices), "leader"),
    if (!is.null(x$costs)) paste(" at a cost of", x$cost),
    ", for ", counted(x$n, "vertex", "vertices")
  )
}

rows_of.pmi_forcing_set <- function(x) {
  words <- if (is.null(x$costs)) c("has fewer", "smallest") else c("costs less", "cheapest")
  floors <- as.numeric(x$floors)
  c(
    setting(x, listed(x$vertices, Inf)),
    fixed = if (length(x$fixed) > 0) listed(x$fixed),
    candidates = if (!is.null(x$candidates)) listed(x$candidates),
    floor = paste0(
      x$lower_bound, ": no forcing set ", words[1], ", and this ",
      if (x$exact) "is" else "may not be", " the ", words[2]
    ),
    certified = if (floors[1] < floors[2]) {
      paste0(floors[1], "; the rest of the floor is the solver's word")
    }
  )
}

title_of.pmi_backbone <- function(x) {
  paste("Backbone of", counted(NROW(x$edges), "edge"), "for", kept_bound(x))
}

rows_of.pmi_backbone <- function(x) {
  c(
    setting(x$sequence),
    `must hold` = listed_edges(ends_of(x$edges, graph_of(x)), x),
    `may fail` = "all other edges, in any number"
  )
}

title_of.pmi_augmentation <- function(x) {
  paste0(
    counted(x$count, "new edge"), if (x$count == 1) " keeps " else " keep ", kept_bound(x),
    if (x$count > 1) ", in any combination"
  )
}

rows_of.pmi_augmentation <- function(x) {
  edges <- if (is.null(x$edges)) "too many to list" else listed_edges(in_pairs(x$edges), x)
  c(
    setting(x$sequence),
    `may be added` = edges,
    `Kirchhoff index` = sprintf("%g before, %g after", x$kirchhoff_before, x$kirchhoff_after)
  )
}

title_of.pmi_failures <- function(x) {
  one <- c(edges = "edge", vertices = "vertex", leaders = "leader's input")[[x$of]]
  worst <- if (length(x$bounds) > 0) min(x$bounds) else x$bound
  sprintf(
    "Bound %d of %d, and at least %d after the failure of any one %s", x$bound, x$n, worst, one
  )
}

meanings_of <- function(failures) {
  if (isTRUE(failures$strongly_controllable)) {
    return(c(lost = "control is lost", unproven = "no verdict", kept = "control is kept"))
  }
  c(lost = "proven loss", unproven = "loss not proven", kept = "bound kept")
}

rows_of.pmi_failures <- function(x) {
  meanings <- meanings_of(x)[intersect(names(meanings_of(x)), x$effects)]
  rows <- vapply(names(meanings), function(effect) {
    bounds <- x$bounds[x$effects == effect]
    worst <- utils::head(paste(encodeString(names(bounds)), "leaves", bounds), 3)
    which <- paste0(": ", toString(c(worst, if (length(bounds) > 3) "...")))
    paste0(length(bounds), " of ", length(x$bounds), if (effect != "kept") which)
  }, "")
  names(rows) <- meanings
  whole <- if (isTRUE(x$strongly_controllable)) "strongly controllable"
  c(setting(x$sequence), `with no failure` = whole, rows)
}
