test_that("the bound equals Python's, whose ids start at 0", {
  python <- reticulate::import("igraph")$Graph$Famous("Zachary")
  expected <- reticulate::import("igraph_pmi")$pmi_bound(python, list(0L, 33L))
  expect_identical(pmi_bound(zachary, c(1, 34)), expected)
  expect_identical(pmi_bound(igraph::make_ring(5, circular = FALSE), 1), 5L)
  expect_identical(pmi_bound(igraph::make_ring(5, circular = FALSE), 2), 4L)
})

test_that("leaders are ids, names or vertex sequences", {
  for (leader in list(1, 1L, "well", factor("well"), igraph::V(chain)["well"])) {
    expect_identical(pmi_bound(chain, leader), 3L)
  }
  expect_identical(pmi_bound(chain, integer()), 0L)
})

test_that("influence follows the arrows unless mode says otherwise", {
  expect_identical(pmi_bound(chain, "tank"), 1L)
  expect_identical(pmi_bound(chain, "tank", mode = "in"), 3L)
  expect_identical(pmi_bound(chain, "well", mode = "all"), 4L)
  expect_identical(pmi_bound(chain, "well", targets = "tank"), 1L)
})

test_that("weights are no lengths, and bad ones are warned of", {
  star <- igraph::add_edges(igraph::make_star(4, "undirected"), c(2, 2))
  bound <- function(weights) pmi_bound(igraph::set_edge_attr(star, "weight", value = weights), 1)
  expect_identical(expect_silent(bound(c(1:3, NA))), 2L) # a loop has no effect
  expect_silent(bound(c("1", "2/3", "strong", "1")))
  for (bad in list(0, -1, Inf, -Inf, NaN, NA, "0", NA_character_)) {
    expect_warning(bound(c(1, bad, 1, 1)), paste("as", bad, "on edge 2"), class = "pmi_warning")
  }
  expect_warning(bound(NA), "^3 edge weights")
})

test_that("a sequence holds R's own distances, and meets the definition", {
  sequence <- pmi_sequence(zachary, c(1, 34, 17))
  true <- t(igraph::distances(zachary, sequence$leaders, sequence$vertices))
  expect_equal(unname(sequence$vectors), unname(true))
  for (i in seq_len(sequence$length)) {
    column <- true[, match(as.integer(sequence$witnesses[i]), as.integer(sequence$leaders))]
    expect_true(all(column[i] < column[-seq_len(i)]))
  }
  expect_true(sequence$exact)
  expect_output(print(sequence), "leaders: +1, 34, 17")
})

test_that("a report speaks of R's vertices", {
  report <- controllability(chain, "well")
  expect_identical(c(report$lower, report$upper), c(3L, 3L))
  expect_false(report$strongly_controllable)
  expect_identical(names(report$unreachable), "spare")
  expect_identical(report$sequence$forces, rbind(1:2, 2:3))
  expect_identical(is.na(report$partition), c(FALSE, FALSE, FALSE, TRUE))
  expect_output(print(report), "reached by no leader: +spare")
  expect_identical(names(derived_set(chain, "pump")), c("pump", "tank"))
})

test_that("graphs with one edge or none cross the bridge", {
  expect_identical(pmi_bound(igraph::make_graph(1:2), 1), 2L)
  expect_identical(controllability(igraph::make_empty_graph(2), 2)$lower, 1L)
  expect_output(print(pmi_sequence(igraph::make_empty_graph(0), NULL)), "at least 0 dimensions")
})

test_that("a selection is a vertex sequence that can be passed back", {
  selection <- select_leaders(zachary, 3, fixed = 1)
  expect_identical(as.integer(selection$leaders[1]), 1L)
  expect_identical(pmi_bound(zachary, selection$leaders), selection$bound)
  expect_setequal(names(select_leaders(chain, target = 4)$leaders), c("well", "spare"))
  expect_output(print(selection), "bound after each")
})

test_that("scores are in the order of the vertices, with NA for those not asked about", {
  expect_identical(leader_scores(chain), c(well = 3L, pump = 2L, tank = 1L, spare = 2L))
  expect_identical(leader_scores(chain, mode = "in")[["tank"]], 3L)
  expect_identical(unname(leader_scores(chain, targets = "pump")), c(1L, 1L, 0L, 0L))
  expect_identical(leader_scores(path(5), candidates = c(5, 2)), c(NA, 4L, NA, NA, 5L))
  expect_identical(leader_scores(chain, "well", "spare")[3:4], c(tank = NA, spare = 4L))
  expect_identical(leader_scores(path(2), candidates = integer()), rep(NA_integer_, 2))
  expect_error(leader_scores(chain, candidates = 0), "candidates holds 0")
})

test_that("the small bounds count from 1", {
  expect_identical(zero_forcing_bound(chain, "pump"), 2L)
  expect_identical(c(path_bound(10, c(3, 7)), path_bound(10, 10)), c(8L, 10L))
  expect_identical(cycle_bound(10, c(1, 4)), 8L)
  expect_error(path_bound(10, 0), "holds 0; give ids from 1 to 10$")
})

test_that("distances are those of igraph along the arrows", {
  for (leaders in list(c(4, 1), 2)) {
    expect_identical(
      distance_to_leaders(chain, c(leaders, leaders)),
      igraph::distances(chain, leaders, mode = "out")
    )
  }
  expect_identical(dim(distance_to_leaders(zachary, NULL)), c(0L, 34L))
})

test_that("a matrix has a longest sequence, to the last digit", {
  expect_identical(longest_pmi(distance_to_leaders(zachary, c(1, 34)))$length, 6L)
  sequence <- longest_pmi(rbind(c(Inf, 0.1 + 0.2, 0.3)))
  expect_identical(sequence$vertices, 3:2) # no leader reaches the first
  expect_true(verify(sequence))
  expect_error(longest_pmi(rbind(1:2, c(NA, 1))), "distances[2, 1] is NA", fixed = TRUE)
})

test_that("the cheapest forcing set takes costs in three ways", {
  priced <- igraph::set_vertex_attr(named(path(3), c("a", "b", "c")), "eur", value = c(5, 9, 0.1))
  for (costs in list("eur", c(5, 9, 0.1), c(c = 0.1, a = 5, b = 9))) {
    cheapest <- minimum_forcing_set(priced, costs = costs)
    expect_identical(list(names(cheapest$vertices), cheapest$cost), list("c", 0.1))
    expect_true(verify(cheapest))
  }
  expect_identical(cheapest$forces, rbind(3:2, 2:1))
  expect_identical(minimum_forcing_set(priced, "a", costs = c(a = 2))$cost, 2L)
  expect_error(minimum_forcing_set(path(3), costs = c(1, NA, 1)), "vertex 2 costs NA")
  expect_error(minimum_forcing_set(path(3), candidates = 2), "out of reach: 1, 3;")
})
