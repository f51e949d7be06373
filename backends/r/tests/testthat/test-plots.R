# The texts on the page.
drawn <- function(...) {
  file <- tempfile()
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  tryCatch(plot(...), finally = grDevices::dev.off())
  texts <- grep("\\) Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  texts <- sub("^[^(]*\\((.*)\\) Tj$", "\\1", texts, useBytes = TRUE)
  gsub("\\\\([()])", "\\1", texts, useBytes = TRUE)
}

test_that("each result is drawn with its legend, and no random number is used", {
  keys <- c(
    "witness 34", "tied to others", "proven lower bound", "forced", "must hold", "may be added",
    "may be added", "loss not proven", "cuts vertices off", "proven lower bound", "chain of forces",
    "driver nodes"
  )
  results <- answers_on(zachary)
  set.seed(1)
  seed <- .Random.seed
  for (at in seq_along(results)) expect_match(drawn(results[[at]]), keys[at], all = FALSE)
  expect_identical(.Random.seed, seed)
})

test_that("the device's margins and clipping are left as they were", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  before <- graphics::par("mar", "xpd")
  plot(controllability(chain, "well"))
  expect_identical(graphics::par("mar", "xpd"), before)
})

test_that("kinds, labels and igraph's parameters are honoured", {
  report <- controllability(chain, c("well", "pump"))
  expect_true(all(c("spare", "unreachable (1)") %in% drawn(report, kind = "partition")))
  expect_true("distance from pump" %in% drawn(report, kind = "plane"))
  texts <- drawn(report, labels = "tank", main = "Water", layout = igraph::layout_in_circle)
  expect_identical(c("tank", "Water", "spare") %in% texts, c(TRUE, TRUE, FALSE))
  expect_true("Q" %in% drawn(report, vertex.label = "Q", vertex.size = 3))
  expect_error(drawn(report, kind = "curve"), "\"graph\", \"proof\", .*\"plane\"")
  expect_error(drawn(report, layout = diag(2)), "layout does not place every vertex")
})

test_that("the graph's own coordinates are used, and keep their shape", {
  map <- igraph::set_vertex_attr(path(3), "x", value = c(0, 4, 4))
  map <- igraph::set_vertex_attr(map, "y", value = c(0, 0, 2))
  expect_equal(unname(igraphpmi:::places(map, NULL)), cbind(c(-1, 1, 1), c(-0.5, -0.5, 0.5)))
})

test_that("a large graph gets the same places whatever the seed, which is kept", {
  tree <- igraph::make_tree(1001, 3)
  first <- igraphpmi:::places(tree, NULL)
  set.seed(2)
  seed <- .Random.seed
  expect_identical(igraphpmi:::places(tree, NULL), first)
  expect_identical(.Random.seed, seed)
})

test_that("a linkage is drawn as paths by every result that rests on it", {
  selection <- select_leaders(zachary, 3, objective = "lower")
  report <- controllability(zachary, selection)
  for (result in list(selection, report)) {
    paths <- result$linkage$paths
    key <- sprintf("path from %d (%d)", as.integer(result$leaders), lengths(paths))
    expect_true(all(key %in% drawn(result, kind = "graph")))
  }
})

test_that("no vertex of a report has two marks, and its modes have a picture of their own", {
  report <- controllability(zachary, c(1, 34))
  marked <- unlist(lapply(igraphpmi:::marks_of(report), `[[`, "vertices"))
  expect_gt(length(marked), report$lower)
  expect_identical(anyDuplicated(marked), 0L)
  expect_match(drawn(report, kind = "modes"), "no input moves", all = FALSE)
})

test_that("the worst failures are named, with the edges' own ids", {
  line <- igraph::set_edge_attr(named(path(3), letters[1:3]), "id", value = c("P1", "P2"))
  expect_true("[A] P1 (a, b): cuts off 2, bound 1" %in% drawn(failure_bounds(line, "a")))
})

test_that("a dense graph is drawn as its proof and the surroundings, by name", {
  set.seed(1)
  dense <- named(igraph::sample_gnm(200, 900), paste0("G", 1:200))
  report <- controllability(dense, 1:3)
  on_paths <- unlist(lapply(report$linkage$paths, names))
  for (result in list(report$linkage, failure_bounds(dense, report))) {
    texts <- drawn(result)
    expect_true(all(on_paths %in% texts))
    expect_match(texts, "of 200 vertices drawn", all = FALSE)
  }
  expect_false(any(grepl("vertices drawn", drawn(report, kind = "graph"))))
  for (result in list(minimum_forcing_set(dense), driver_nodes(dense), augment(dense, 1:3))) {
    expect_match(drawn(result), "of 200 vertices drawn", all = FALSE)
  }
  thin <- backbone(dense, 1:3)
  expect_true(all(igraph::ends(dense, thin$edges) %in% drawn(thin)))
  long <- pmi_sequence(path(200), 1)
  expect_true("144 of 200 in the proof drawn" %in% drawn(long, kind = "proof"))
})

test_that("rows follow a result's edges from the leaders, small branches first", {
  ends <- c(1, 2, 2, 3, 1, 4, 6, 7)
  expect_equal(igraphpmi:::rows_along(ends, c(1, 5), 7), list(c(1, 4, 2, 3), 5, c(6, 7)))
})

test_that("results of the smallest graphs can be drawn", {
  for (graph in list(igraph::make_empty_graph(1), igraph::make_empty_graph(2), chain)) {
    report <- controllability(graph, 1)
    links <- list(failure_bounds(graph, 1), backbone(graph, 1), augment(graph, 1))
    for (x in c(list(report, report$linkage, minimum_forcing_set(graph)), links)) {
      for (kind in c("graph", "proof")) expect_match(drawn(x, kind = kind), "leader", all = FALSE)
    }
    expect_match(drawn(driver_nodes(graph)), "driver node", all = FALSE)
    expect_match(drawn(controllability(graph, NULL)), "unreachable", all = FALSE)
  }
})
