zachary <- igraph::make_graph("Zachary")
chain <- igraph::make_graph(c("well", "pump", "pump", "tank", "spare", "tank"))
path <- function(n) igraph::make_ring(n, circular = FALSE)
named <- function(graph, names) igraph::set_vertex_attr(graph, "name", value = names)
club <- named(zachary, paste0("m\u00e9", 1:34))

python <- function(code) reticulate::py_eval(code)
reticulate::py_run_string("import igraph, igraph_pmi, json, pathlib")

file_of <- function(lines, ending = ".csv") {
  file <- tempfile(fileext = ending)
  writeLines(lines, file)
  file
}

stored <- function(result) {
  file <- tempfile(fileext = ".json")
  write_result(result, file)
  file
}

# Calls that are spelt alike in both languages, but for the leaders.
questions <- list(
  list("pmi_sequence", leaders = c(1, 34)),
  list("controllability", leaders = c(12, 17)),
  list("select_leaders", k = 2L),
  list("minimum_forcing_set"),
  list("backbone", leaders = c(12, 17)),
  list("augment", leaders = c(12, 17)),
  list("augment", leaders = c(12, 17), k = 2L),
  list("failure_bounds", leaders = c(12, 17)),
  list("failure_bounds", leaders = c(12, 17), of = "vertices"),
  list("select_leaders", k = 3L, objective = "lower"),
  list("minimum_forcing_set", survive = "edges"),
  list("driver_nodes")
)

answers_on <- function(graph) {
  lapply(questions, function(question) do.call(question[[1]], c(list(graph), question[-1])))
}

answers <- answers_on(club)
