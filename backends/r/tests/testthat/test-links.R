test_that("the backbone's edges go into igraph's functions", {
  kept <- backbone(club, c(12, 17))
  thin <- igraph::delete_edges(club, igraph::difference(igraph::E(club), kept$edges))
  expect_equal(igraph::ecount(thin), length(kept$edges))
  expect_gte(controllability(thin, c(12, 17))$lower, kept$bound)
  expect_false(verify(kept, igraph::delete_edges(club, kept$edges[1])))
  expect_identical(as.integer(backbone(chain, "tank", mode = "in", keep = "pmi")$edges), 1:2)
})

test_that("new edges go into add_edges", {
  more <- augment(zachary, c(12, 17))
  dense <- igraph::add_edges(zachary, more$edges)
  expect_true(igraph::is_simple(dense))
  expect_equal(igraph::ecount(dense), 78 + more$count)
  expect_gte(controllability(dense, c(12, 17))$lower, more$bound)
})

test_that("candidates are a vector, a matrix or a data frame", {
  line <- named(igraph::make_graph(c(1, 2, 2, 3, 3, 4)), letters[1:4])
  table <- data.frame(from = c("d", "a", "c"), to = c("a", "d", "b"))
  for (candidates in list(c(4, 1, 1, 4, 3, 2), as.matrix(table), table)) {
    expect_identical(augment(line, "a", candidates = candidates)$edges, c(4L, 1L, 3L, 2L))
  }
  expect_identical(augment(line, "a", candidates = integer())$edges, integer())
  expect_error(augment(line, "a", candidates = 1:3), "not pairs")
})

test_that("edges too many to list are warned of, and still checked", {
  expect_warning(more <- augment(igraph::make_star(1500, "undirected"), 1), "too many to list")
  expect_true(verify(more))
  expect_error(as.data.frame(more), class = "pmi_limit_exceeded")
})

test_that("failures name R's own edges and vertices, worst first", {
  line <- igraph::make_graph(c(3, 4, 1, 2, 2, 3), directed = FALSE)
  failures <- failure_bounds(line, 1)
  expect_identical(as.integer(failures$failed), c(2L, 3L, 1L))
  expect_identical(failures$bounds, c(`1|2` = 1L, `2|3` = 2L, `3|4` = 3L))
  expect_identical(pmi_bound(igraph::delete_edges(line, failures$failed[2]), 1), 2L)
  expect_identical(names(failure_bounds(chain, "well", of = "leaders")$failed), "well")
})

test_that("failures say what they cut off, and give the edges' own ids", {
  pipes <- igraph::set_edge_attr(path(4), "id", value = c("P1", NA, "P3"))
  failures <- failure_bounds(pipes, 1)
  table <- as.data.frame(failures)
  expect_identical(as.list(table[c("id", "cut_off")]), list(id = c("P1", NA, "P3"), cut_off = 3:1))
  expect_identical(as.data.frame(read_result(stored(failures), pipes)), table)
})

test_that("failures count what they cut off, among the targets if there are any", {
  line <- named(path(4), letters[1:4])
  expect_identical(failure_bounds(line, "a")$cut_off, c(`a|b` = 3L, `b|c` = 2L, `c|d` = 1L))
  failures <- failure_bounds(line, "a", targets = c("b", "c"))
  expect_identical(failures$cut_off, c(`a|b` = 2L, `b|c` = 1L, `c|d` = 0L))
  expect_true(verify(failures))
})

test_that("the barrier bound is kept by either of its names", {
  edges <- function(...) as.integer(backbone(zachary, c(12, 17), ...)$edges)
  expect_identical(edges(keep = "lower"), edges(keep = "barrier"))
  expect_identical(backbone(zachary, c(12, 17))$bound, controllability(zachary, c(12, 17))$barrier)
})

test_that("a surviving set keeps control after each failure", {
  surviving <- minimum_forcing_set(path(5), survive = "edges")
  expect_identical(surviving$survive, "edges")
  expect_identical(as.integer(surviving$leaders), c(1L, 5L))
  expect_true(all(failure_bounds(path(5), surviving)$verdicts))
  expect_error(minimum_forcing_set(path(5), survive = "pipes"), "pipes")
})

test_that("the certificates of a forcing set are kept whole", {
  same <- python("lambda r, file: r.to_dict() == json.loads(pathlib.Path(file).read_bytes())")
  for (graph in list(igraph::make_lattice(c(5, 6)), igraph::make_lattice(rep(2, 4)))) {
    theirs <- reticulate::import("igraph_pmi")$minimum_forcing_set(igraphpmi:::python_graph(graph))
    expect_true(same(theirs, stored(minimum_forcing_set(graph))))
  }
})

test_that("driver nodes are those that a largest matching leaves without an in-arc", {
  drivers <- driver_nodes(chain)
  expect_identical(drivers$size, 2L)
  expect_identical(drivers$vertices$name, c("well", "spare"))
  expect_identical(driver_nodes(chain, mode = "all")$size, 1L)
})
