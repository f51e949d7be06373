# The texts on the page.
drawn <- function(...) {
  file <- tempfile()
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  tryCatch(plot(...), finally = grDevices::dev.off())
  texts <- grep("\\) Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub("^[^(]*\\((.*)\\) Tj$", "\\1", texts, useBytes = TRUE)
}

test_that("each result is drawn with its legend, and no random number is used", {
  keys <- c(
    "witness 34", "+/- lost mode", "proven bound", "forced", "must hold", "may be added",
    "may be added", "leader", "loss not proven"
  )
  results <- answers_on(zachary)
  set.seed(1)
  seed <- .Random.seed
  for (at in seq_along(results)) expect_true(keys[at] %in% drawn(results[[at]]), label = keys[at])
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
  expect_true(all(c("spare", "unreachable") %in% drawn(report, kind = "partition")))
  expect_true("distance from pump" %in% drawn(report, kind = "plane"))
  texts <- drawn(report, labels = "tank", main = "Water", layout = igraph::layout_in_circle)
  expect_identical(c("tank", "Water", "spare") %in% texts, c(TRUE, TRUE, FALSE))
  expect_true("Q" %in% drawn(report, vertex.label = "Q", vertex.size = 3))
  expect_error(drawn(report, kind = "curve"), "\"graph\", \"plane\", \"partition\"")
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
