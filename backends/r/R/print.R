# Results in words. The words are Python's.

print.pmi_result <- function(x, ...) {
  words <- words_of(x)
  show_rows(words$title, words$rows)
  invisible(x)
}

summary.pmi_result <- function(object, ...) {
  table <- tryCatch(as.data.frame(object), pmi_error = function(error) NULL)
  structure(c(words_of(object), list(table = table)), class = "summary.pmi_result")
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

# The title and the named rows of a result's summary.
words_of <- function(x) {
  if (!is.null(attr(x, "words"))) {
    return(attr(x, "words"))
  }
  tryCatch(
    as_words(ask_about(x, "summary")),
    error = function(error) plain_words(x, conditionMessage(error))
  )
}

as_words <- function(json) {
  list(
    title = json$title,
    rows = structure(as.character(json$texts), names = as.character(json$names))
  )
}

# An old or edited result still prints its fields if Python is missing, or cannot take it.
plain_words <- function(x, reason) {
  fields <- Filter(function(field) is.atomic(field) && is.null(dim(field)), unclass(x))
  rows <- vapply(Filter(Negate(is.null), fields), function(field) {
    listed(if (inherits(field, "igraph.vs")) field else bare(field))
  }, "")
  list(title = paste("Result of class", class(x)[1]), rows = c(rows, `no summary` = reason))
}

listed <- function(vertices, most = 12) {
  if (length(vertices) == 0) {
    return("none")
  }
  labels <- if (is.null(names(vertices))) bare(vertices) else names(vertices)
  more <- if (length(labels) > most) paste0("... (", in_digits(length(labels)), " in all)")
  toString(c(encodeString(as_text(utils::head(labels, most))), more))
}
