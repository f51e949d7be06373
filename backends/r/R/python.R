# The bridge to Python; inst/python has its other half. Only built-in types cross it, because older
# versions of reticulate cannot convert the arrays of numpy 2. Results cross as their JSON.

python_module <- function(name) {
  tryCatch(
    reticulate::import(name, convert = FALSE),
    error = function(error) {
      fail(
        "igraphpmi needs the Python package igraph-pmi, and reticulate could not load it. ",
        "Run 'pip install .' in a checkout of igraph-pmi, set the environment variable ",
        "RETICULATE_PYTHON to that Python, and restart R. The cause: ", conditionMessage(error)
      )
    }
  )
}

session <- new.env()

bridge <- function() {
  if (is.null(session$bridge)) {
    python_module("igraph_pmi")
    folder <- system.file("python", package = "igraphpmi")
    session$bridge <- reticulate::import_from_path("igraphpmi_bridge", folder, convert = FALSE)
  }
  session$bridge
}

# A copy with no attribute but the edges' "id", so that Python speaks of vertices by position unless
# it gets `names`.
python_graph <- function(graph, names = NULL) {
  ends <- as.integer(t(igraph::as_edgelist(graph, names = FALSE))) - 1L
  bridge()$make_graph(
    as.integer(igraph::vcount(graph)), if (length(ends) > 0) ends else list(),
    igraph::is_directed(graph), as.list(names), own_edge_ids(graph)
  )
}

own_edge_ids <- function(graph) {
  ids <- igraph::edge_attr(graph, "id")
  if (is.atomic(ids)) lapply(ids, function(id) if (!is.na(id)) enc2utf8(as_text(id)))
}

# `convert` makes the R value of Python's answer, or of the best so far where a limit stopped it.
call_python <- function(name, ..., convert = identity) {
  arguments <- list(...)
  check_options(arguments)
  reply <- reticulate::py_to_r(do.call(bridge()$ask, c(name, arguments)))
  for (text in reply$warnings) warn(text)
  value <- if (!is.null(reply$value)) convert(reply$value)
  if (isTRUE(reply$limit)) {
    fail(reply$error, class = "pmi_limit_exceeded", best = value)
  }
  if (!is.null(reply$error)) fail(reply$error)
  value
}

# Asks for a bound that holds whatever the positive weights.
ask_of <- function(graph, name, ..., convert = function(value) as_answer(value, graph)) {
  check_graph(graph)
  warn_of_weights(graph)
  call_python(name, python_graph(graph), ..., names = shown_names(graph), convert = convert)
}

# Asks for the "summary" or the "table" of a result as it stands.
ask_about <- function(x, what) {
  check_result(x)
  graph <- graph_of(x)
  copy <- if (!is.null(graph)) python_graph(graph)
  text <- json_text(x, home_of(graph, names = NULL))
  call_python("describe", what, text, copy, shown_names(graph), convert = jsonlite::parse_json)
}

shown_names <- function(graph) {
  names <- if (!is.null(graph)) igraph::vertex_attr(graph, "name")
  if (!is.null(names)) as.list(enc2utf8(paste0(as_text(names))))
}

as_answer <- function(value, graph = NULL) {
  if (is.character(value)) from_json(jsonlite::parse_json(value), home_of(graph)) else value
}
