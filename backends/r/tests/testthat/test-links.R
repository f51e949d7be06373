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
