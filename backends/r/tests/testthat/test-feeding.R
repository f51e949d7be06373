test_that("a result stands for its leaders", {
  for (result in answers) {
    expected <- as.integer(igraphpmi:::leaders_of(result))
    for (given in list(result, read_result(stored(result)))) {
      expect_identical(as.integer(pmi_sequence(club, given)$leaders), expected)
    }
  }
  expect_identical(as.integer(select_leaders(club, 2, fixed = answers[[1]])$leaders), c(1L, 34L))
  expect_error(pmi_bound(club, 1, targets = answers[[1]]), "give the vertices themselves")
})

test_that("its leaders are found by name in a graph that has changed", {
  fewer <- igraph::delete_vertices(club, 2)
  expect_warning(sequence <- pmi_sequence(fewer, answers[[1]]), "found by name")
  expect_identical(as.integer(sequence$leaders), c(1L, 33L))
  expect_error(pmi_bound(igraph::delete_vertices(club, 1), answers[[1]]), "no vertex is named")
  expect_warning(pmi_bound(path(4), pmi_sequence(path(5), 2)), "fewer vertices")
})
