test_that("a network comes with its names, direction and weights", {
  file <- file_of(c("source,target,weight", "well,pump,0.1", "pump,tank,inf", "tank,well,2"))
  graph <- read_network(file, directed = TRUE)
  expect_identical(igraph::as_edgelist(graph)[2, ], c("pump", "tank"))
  expect_true(igraph::is_directed(graph))
  expect_identical(igraph::E(graph)$weight, c(0.1, Inf, 2))
  expect_warning(read_network(file), "give directed = TRUE or directed = FALSE$")
})

test_that("attributes keep their types and their gaps", {
  file <- file_of(ending = ".json", c(
    '{"directed": false, "links": [{"source": "a", "target": "b"}],',
    '"nodes": [{"id": "a", "x": 1.5, "on": true}, {"id": "b", "kind": "NA"}]}'
  ))
  attributes <- igraph::vertex_attr(read_network(file))
  expect_identical(
    attributes[c("x", "on", "kind")], list(x = c(1.5, NA), on = c(TRUE, NA), kind = c(NA, "NA"))
  )
})

test_that("columns count from 1, in arguments and in messages", {
  file <- file_of(c("p1,a,b", "p2,b,c"))
  expect_identical(igraph::V(read_network(file, TRUE, columns = 2:3))$name, c("a", "b", "c"))
  expect_error(read_network(file, columns = c(1, 9)), "columns is c\\(1, 9\\);.*counted from 1")
  expect_error(read_network(file, columns = 0:1), "columns has 0L; give a name, or a position")
  expect_error(read_network(file, directed = NA), "directed is NA")
  expect_error(read_network(file, directed = "no"), "give TRUE, FALSE or NULL")
})

test_that("parts count from 1, in arguments and in messages", {
  file <- file_of(c("A_", "Bw"), ".g6")
  expect_equal(igraph::vcount(read_network(file, part = 2)), 3)
  expect_error(read_network(file, part = 3), "no part = 3; its graphs are 1, 2$")
})

test_that("the user's own text in a message is left as it is", {
  file <- file_of(c("from,to", "a,b"))
  expect_error(read_network(file, columns = c("header=True part=0", "to")), "header=True part=0")
})

test_that("further columns become edge attributes, and an edge's id reaches the results", {
  file <- file_of(c("id,source,target,length,kind", "P1,a,b,2.5,pipe", "P2,b,c,,pump"))
  graph <- read_network(file, directed = TRUE)
  expect_identical(igraph::E(graph)$length, c(2.5, NA))
  expect_identical(as.data.frame(failure_bounds(graph, "a"))$id, c("P1", "P2"))
})

test_that("lines are skipped by their numbers", {
  file <- file_of(c("from,to", "a,b", "b,c", "c,d"))
  expect_identical(igraph::V(read_network(file, TRUE, skip_lines = 2))$name, c("b", "c", "d"))
  expect_error(read_network(file, skip_lines = 1.5), "skip_lines is 1.5")
})

test_that("sniffing gives the options that read a file with no guess", {
  file <- file_of(c("score,to,from", "0.9,lacZ,crp"))
  reading <- sniff_network(file)
  expect_identical(reading$options$columns, c(3L, 2L))
  expect_output(print(reading), "columns = c(3, 2)", fixed = TRUE)
  expect_silent(graph <- do.call(read_network, c(file, reading$options)))
  expect_identical(igraph::V(graph)$name, c("crp", "lacZ"))
})
