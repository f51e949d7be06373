# How each type of field is read from parsed JSON and written for jsonlite. Writing changes no
# value, so that Python judges what the R object says. `home` is from home_of().

# `absent` is the R value of JSON's null.
codec <- function(read, write, absent = NULL) {
  list(
    read = function(json, home) if (is.null(json)) absent else read(json, home),
    write = function(value, home) if (!is.null(value)) write(value, home)
  )
}

# NULL stands for `absent`.
flattened <- function(json, absent) {
  json[lengths(json) == 0] <- absent
  unlist(json)
}

read_ids <- function(json, home) {
  ids <- unlist(json)
  if (length(ids) != length(json) || !(is.null(ids) || is.character(ids) || is.integer(ids))) {
    fail("the result's vertices are neither names nor ids; name the graph's vertices with strings")
  }
  if (!is.character(ids)) {
    return(as.integer(ids) + 1L)
  }
  if (is.null(home$graph)) ids else match(ids, home$names)
}

write_ids <- function(vertices, home) {
  ids <- bare(vertices)
  if (is.null(home$graph)) {
    return(if (is.character(ids)) ids else ids - 1L)
  }
  if (is.character(ids)) {
    ids <- ids_of_names(home$graph, ids, "the result")
  }
  ids <- checked_ids(igraph::vcount(home$graph), ids, "the result")
  if (is.null(home$names)) ids - 1L else home$names[ids]
}

read_ends <- function(json, home) read_ids(unlist(json, recursive = FALSE), home)

write_ends <- function(ends, home) {
  stopifnot(length(ends) %% 2 == 0)
  in_pairs(write_ids(ends, home))
}

write_pairs <- function(pairs, home) {
  stopifnot(ncol(pairs) == 2)
  write_ends(t(pairs), home)
}

# jsonlite would write only 15 digits.
in_full <- function(numbers) ifelse(is.finite(numbers), sprintf("%.17g", numbers), "null")

verbatim <- function(text) structure(text, class = "json")

as_array <- function(texts) paste0("[", paste(texts, collapse = ","), "]")

write_scalar <- function(value, home) {
  stopifnot(length(value) == 1)
  if (is.double(value)) verbatim(in_full(unname(value))) else jsonlite::unbox(unname(value))
}

write_vector <- function(values, home) unname(values)

scalar <- codec(function(json, home) json, write_scalar)

verdict <- codec(function(json, home) json, write_scalar, absent = NA)

vector_of <- function(mode) {
  codec(function(json, home) as.vector(flattened(json, NA), mode), write_vector)
}

exact_numbers <- codec(
  function(json, home) read_exact(json),
  function(numbers, home) write_exact(numbers)
)

plain_ids <- codec(read_ids, write_ids)

vertex_sequence <- codec(function(json, home) as_vertices(read_ids(json, home), home), write_ids)

ends_in_turn <- codec(read_ends, write_ends)

pair_matrix <- codec(function(json, home) in_pairs(read_ends(json, home)), write_pairs)

edge_sequence <- codec(
  function(json, home) as_edges(in_pairs(read_ends(json, home)), home),
  function(edges, home) write_pairs(ends_of(edges, home$graph), home)
)

# Cells count from 1, and an unreachable vertex has NA.
cell_numbers <- codec(
  function(json, home) {
    cells <- as.integer(json) + 1L
    replace(cells, cells == 0L, NA)
  },
  function(cells, home) {
    stopifnot(!0 %in% cells)
    unname(replace(cells, is.na(cells), 0L)) - 1L
  }
)

# JSON has null for Inf.
without_inf <- function(numbers) {
  stopifnot(is.numeric(numbers), numbers >= 0)
  unname(replace(numbers, numbers == Inf, NA))
}

extended_number <- codec(
  function(json, home) as.numeric(json),
  function(number, home) write_scalar(without_inf(number)),
  absent = Inf
)

number_rows <- codec(
  function(json, home) {
    numbers <- as.numeric(flattened(unlist(json, recursive = FALSE), Inf))
    matrix(numbers, nrow = length(json), byrow = TRUE)
  },
  function(rows, home) {
    rows <- without_inf(rows)
    if (all(rows == round(rows) & rows < 1e15, na.rm = TRUE)) {
      return(rows)
    }
    verbatim(as_array(apply(in_full(rows), 1, as_array)))
  }
)

list_of <- function(item) {
  codec(
    function(json, home) lapply(json, item$read, home),
    function(items, home) unname(lapply(items, item$write, home))
  )
}

# A `sparse` record leaves out its empty fields.
record <- function(..., sparse = FALSE) {
  fields <- list(...)
  each <- function(way) {
    function(values, home) {
      keys <- if (sparse) intersect(names(fields), names(values)) else names(fields)
      sapply(keys, function(key) fields[[key]][[way]](values[[key]], home), simplify = FALSE)
    }
  }
  codec(each("read"), each("write"))
}
