test_that("a result stands for its leaders", {
  for (result in answers[1:11]) {
    expected <- as.integer(igraphpmi:::leaders_of(result))
    for (given in list(result, read_result(stored(result)))) {
      expect_identical(as.integer(pmi_sequence(club, given)$leaders), expected)
    }
  }
  expect_identical(as.integer(select_leaders(club, 2, fixed = answers[[1]])$leaders), c(1L, 34L))
  expect_error(pmi_bound(club, 1, targets = answers[[1]]), "give the vertices themselves")
  expect_error(pmi_bound(club, answers[[12]]), "give the vertices themselves")
})

test_that("its leaders are found by name in a graph that has changed", {
  fewer <- igraph::delete_vertices(club, 2)
  expect_warning(sequence <- pmi_sequence(fewer, answers[[1]]), "found by name")
  expect_identical(as.integer(sequence$leaders), c(1L, 33L))
  expect_error(pmi_bound(igraph::delete_vertices(club, 1), answers[[1]]), "no vertex is named")
  expect_warning(pmi_bound(path(4), pmi_sequence(path(5), 2)), "fewer vertices")
})

test_that("a result passes its linkage on, by name where the ids have changed", {
  linkage <- answers[[10]]$linkage
  expect_gt(linkage$size, answers[[10]]$sequence$length)
  turned <- igraph::permute(club, 34:1)
  for (given in list(answers[[10]], linkage, read_result(stored(answers[[10]])))) {
    proof <- suppressWarnings(igraphpmi:::leaders_with_proof(turned, given))
    paths <- lapply(reticulate::py_to_r(proof$paths), function(path) unlist(path) + 1L)
    found <- lapply(paths, function(ids) igraph::V(turned)$name[ids])
    expect_identical(found, lapply(linkage$paths, names))
    expect_gte(suppressWarnings(controllability(turned, given))$lower, linkage$size)
  }
  expect_gte(failure_bounds(club, answers[[10]])$bound, linkage$size)
})

test_that("a linkage that no longer holds raises no bound", {
  linkage <- controllability(named(path(6), letters[1:6]), "a")$linkage
  expect_identical(linkage$size, 6L)
  expect_identical(controllability(named(igraph::make_ring(6), letters[1:6]), linkage)$lower, 4L)
  expect_identical(controllability(named(path(4), letters[1:4]), linkage)$lower, 4L)
})
