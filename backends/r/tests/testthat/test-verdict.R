test_that("a report has the verdict, the typical dimension and the groups", {
  expect_true(controllability(igraph::make_ring(6), c(1, 3, 5))$strongly_controllable)
  report <- controllability(path(5), 3)
  expect_identical(c(report$upper, report$typical), c(3L, 5L))
  expect_identical(lapply(report$groups, as.integer), list(c(1L, 5L), c(2L, 4L)))
  report <- controllability(path(5), 3, targets = 4:5)
  expect_identical(as.integer(report$targets), 4:5)
  expect_output(print(report), "all 2 targets")
})

test_that("a counterexample's weights are in the order of R's edges, and lose its modes", {
  set.seed(1)
  for (trial in 1:12) {
    graph <- igraph::sample_gnm(8, 11, directed = trial %% 2 == 0)
    ends <- igraph::as_edgelist(graph)[sample(c(1:11, 1)), ]
    graph <- igraph::make_graph(c(t(ends), 2, 2), 8, directed = igraph::is_directed(graph))
    report <- controllability(graph, 1)
    weights <- report$counterexample$weights
    expect_lte(controllable_rank(graph, 1, weights), report$upper)
    arcs <- igraph::set_edge_attr(graph, "w", value = as.numeric(weights))
    inflow <- t(as.matrix(igraph::as_adjacency_matrix(arcs, attr = "w")))
    laplacian <- diag(rowSums(inflow)) - inflow
    for (mode in report$counterexample$modes) {
      moved <- replace(numeric(8), as.integer(mode$vertices), as.numeric(mode$values))
      for (power in 1:3) {
        moved <- drop(moved %*% laplacian) / max(abs(laplacian))
        expect_lt(abs(moved[1]), 1e-9 * max(abs(as.numeric(mode$values))))
      }
    }
  }
})

test_that("fractions stay exact, also through an edge attribute", {
  # Vertices 3 and 4 move as one only if 1/10 + 2/10 is 3/10, which in doubles it is not.
  graph <- igraph::make_graph(c(1, 2, 2, 3, 2, 3, 2, 4))
  report <- controllability(graph, 1)
  report$counterexample$weights <- c("1", "1/10", "2/10", "3/10")
  weights <- read_result(stored(report), graph)$counterexample$weights
  expect_s3_class(weights, "pmi_exact")
  expect_identical(controllable_rank(graph, 1, weights), 3L)
  expect_identical(controllable_rank(graph, 1, as.numeric(weights)), 4L)
  igraph::E(graph)$w <- weights
  expect_identical(controllable_rank(graph, 1, "w"), 3L)
})

test_that("exact numbers behave as numbers", {
  long <- paste0("3", strrep("0", 400), "/2", strrep("0", 399), "1")
  numbers <- structure(c("10", "-2/8", long), class = "pmi_exact")
  expect_equal(as.numeric(numbers), c(10, -0.25, 1.5))
  expect_identical(numbers > 2, c(TRUE, FALSE, FALSE))
  expect_identical(c(max(numbers), abs(numbers[2]), -numbers[1]), c(10, 0.25, -10))
  expect_identical(order(numbers), c(2L, 3L, 1L))
})

test_that("the rank's weights are checked in R's terms", {
  star <- igraph::make_star(4, "undirected")
  expect_identical(c(controllable_rank(star, 1), controllable_rank(star, 1, 1:3)), c(2L, 4L))
  expect_error(controllable_rank(star, 1, c(1, NA, 1)), "edge 2 has weight NA")
  expect_error(controllable_rank(star, 1, c("1", "1", "0/2")), "edge 3 has weight 0/2")
  expect_error(controllable_rank(star, 1, 1:2), "2 weights for 3 edges")
  expect_error(controllable_rank(star, 1, "w"), "no attribute 'w'")
})

test_that("a bound by stems and cycles is checked in any order of the vertices", {
  set.seed(1)
  graph <- named(igraph::sample_gnm(30, 45, directed = TRUE), paste0("v", 1:30))
  reports <- lapply(1:30, function(leader) controllability(graph, leader))
  report <- Find(function(x) !is.null(x$stems_and_cycles), reports)
  expect_true(verify(report))
  expect_true(verify(read_result(stored(report), igraph::permute(graph, 30:1))))
})

test_that("a report's linkage is a result of its own", {
  linkage <- answers[[2]]$linkage
  expect_identical(nrow(as.data.frame(linkage)), sum(lengths(linkage$paths)))
  expect_true(verify(read_result(stored(linkage), club)))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(linkage), linkage)
  linkage$paths[[1]] <- c(12, 17)
  expect_false(verify(linkage))
})
