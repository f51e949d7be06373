# Reading networks, and storing and checking results.

read_network <- function(file, directed = NULL, format = NULL, header = NULL, delimiter = NULL,
                         encoding = NULL, columns = NULL, part = NULL, skip_lines = NULL) {
  as_graph(read_with(
    "read_graph", file, directed, format, header, delimiter, encoding, columns, part, skip_lines
  ))
}

sniff_network <- function(file, directed = NULL, format = NULL, header = NULL, delimiter = NULL,
                          encoding = NULL, columns = NULL, part = NULL, skip_lines = NULL) {
  json <- read_with(
    "sniff", file, directed, format, header, delimiter, encoding, columns, part, skip_lines
  )
  options <- lapply(json$options, unlist)
  for (name in intersect(names(options), c("columns", "part"))) {
    if (is.numeric(options[[name]])) options[[name]] <- options[[name]] + 1L
  }
  if (!is.null(json$options$skip_lines)) {
    options$skip_lines <- as.integer(options$skip_lines)
  }
  texts <- lapply(json[c("left_out", "warnings")], as.character)
  structure(c(list(options = options), texts), text = json$text, class = "pmi_reading")
}

print.pmi_reading <- function(x, ...) {
  writeLines(attr(x, "text"))
  invisible(x)
}

# Calls one of Python's readers, and parses the JSON of its answer.
read_with <- function(name, file, directed, format, header, delimiter, encoding, columns, part,
                      skip_lines) {
  check_file(file)
  if (!length(columns) %in% c(0, 2)) {
    fail("columns is ", shown(columns), "; give two, such as c(\"from\", \"to\") or c(1, 2)")
  }
  call_python(
    name, path.expand(file),
    directed = directed, format = format, header = header, delimiter = delimiter,
    encoding = encoding, part = if (!is.null(part)) name_or_position(part, "part"),
    columns = if (!is.null(columns)) unname(lapply(columns, name_or_position, "columns")),
    skip_lines = if (!is.null(skip_lines)) unname(lapply(skip_lines, checked_count, "skip_lines")),
    convert = jsonlite::parse_json
  )
}

name_or_position <- function(value, what) {
  fits <- length(value) == 1 && !is.na(value) &&
    (is.character(value) || (is.numeric(value) && value >= 1 && value == round(value)))
  if (!fits) {
    fail(what, " has ", shown(value), "; give a name, or a position from 1")
  }
  if (is.character(value)) value else checked_count(value, what) - 1L
}

as_graph <- function(json) {
  graph <- igraph::make_empty_graph(json$n, json$directed)
  graph <- igraph::add_edges(graph, as.integer(json$ends) + 1L)
  igraph::graph_attr(graph) <- lapply(json$graph, as_column)
  igraph::vertex_attr(graph) <- lapply(json$vertex, as_column)
  igraph::edge_attr(graph) <- lapply(json$edge, as_column)
  graph
}

write_result <- function(x, file) {
  check_result(x)
  if (!inherits(file, "connection")) check_file(file)
  writeLines(json_text(x, home_of(graph_of(x))), file, useBytes = TRUE)
  invisible(x)
}

read_result <- function(file, graph = NULL) {
  check_file(file)
  if (!is.null(graph)) check_graph(graph)
  call_python(
    "load", path.expand(file), if (!is.null(graph)) python_graph(graph, json_names(graph)),
    names = shown_names(graph), convert = function(text) as_answer(text, graph)
  )
}

verify <- function(x, graph = NULL) {
  check_result(x)
  own <- graph_of(x)
  if (is.null(graph)) graph <- own else check_graph(graph)
  # A field that cannot even be written is a false claim.
  text <- tryCatch(
    if (derived_fields_agree(x)) json_text(x, home_of(own, names = NULL)),
    error = function(error) NULL
  )
  if (is.null(text)) {
    return(FALSE)
  }
  copy <- if (!is.null(graph)) python_graph(graph, if (is.null(own)) json_names(graph))
  call_python("verify", text, copy)
}

# JSON holds neither a forcing set's `leaders` nor a report's `groups`, so they are checked here.
derived_fields_agree <- function(x) {
  if (inherits(x, "pmi_forcing_set") && !is.null(x[["leaders"]])) {
    return(identical(bare(x[["leaders"]]), bare(x[["vertices"]])))
  }
  if (!inherits(x, "pmi_controllability") || is.null(x[["groups"]])) {
    return(TRUE)
  }
  isTRUE(all.equal(lapply(x[["groups"]], bare), groups_of(x), tolerance = 0))
}

json_text <- function(x, home) {
  json <- jsonlite::toJSON(
    to_json(x, home),
    digits = NA, na = "null", null = "null", json_verbatim = TRUE
  )
  enc2utf8(as.character(json))
}

check_result <- function(x) {
  if (inherits(x, "pmi_result")) {
    return(invisible())
  }
  if (inherits(x, c("pmi_sequence", "pmi_controllability", "pmi_selection"))) {
    fail("this result was saved by version 0.1.0 without all of its proof; compute it again")
  }
  fail("x is ", shown(x), "; give a result, such as that of controllability(), and then its graph")
}
