test_that("bad ids get errors in R's numbering", {
  for (id in list(0, NA, NA_integer_, 1.5, 35, -1)) {
    expect_error(pmi_bound(zachary, c(1, id)), paste0("holds ", id, "; give ids from 1 to 34"))
  }
  expect_error(pmi_bound(zachary, TRUE), "logical")
  expect_error(select_leaders(zachary, 1, candidates = 0), "candidates holds 0")
})

test_that("unknown, shared and foreign vertices are refused", {
  named <- igraph::set_vertex_attr(igraph::make_ring(3), "name", value = c("a", "b", "a"))
  expect_error(pmi_bound(named, "c"), "'c'")
  expect_error(pmi_bound(named, "a"), "vertices 1, 3 share")
  expect_error(pmi_bound(zachary, igraph::V(named)[1]), "another graph")
  expect_error(pmi_bound(diag(2), 1), "give an igraph graph")
})

test_that("ids that are also names of other vertices are warned of", {
  expect_warning(pmi_bound(igraph::make_graph(c("2", "1")), 1), "read as ids")
})

test_that("Python's errors arrive as plain messages", {
  expect_error(pmi_bound(zachary, 1, method = "best"), "^unknown method 'best'")
  expect_error(select_leaders(zachary, 35), "^k is 35")
  expect_error(select_leaders(zachary, 1.5), "k is 1.5")
  expect_error(select_leaders(zachary), "exactly one")
})

test_that("a missing Python package is explained", {
  expect_error(igraphpmi:::python_module("igraph_pmi_absent"), "pip install.*RETICULATE_PYTHON")
})

test_that("a limit gives a condition that holds the best result so far", {
  grid <- igraph::make_lattice(c(30, 30))
  leaders <- seq(7, 900, 61)
  stopped <- tryCatch(
    pmi_bound(grid, leaders, method = "exact", time_limit = 0),
    pmi_limit_exceeded = identity
  )
  expect_s3_class(stopped, "error")
  expect_identical(as.integer(stopped$best$leaders), as.integer(leaders))
  expect_true(verify(stopped$best))
})

test_that("options and ids in Python's messages are spelt as in R", {
  expect_error(augment(chain, 1, k = 1), "give mode = \"all\"", class = "pmi_error")
  file <- stored(pmi_sequence(zachary, 34))
  expect_error(read_result(file, path(3)), "no vertex 34 (33 in JSON)", fixed = TRUE)
  expect_error(read_result(file_of("{}")), "again, with write_result()", fixed = TRUE)
})
