in_python <- function(question, graph) {
  arguments <- question[-1]
  arguments$leaders <- if (!is.null(arguments$leaders)) as.integer(arguments$leaders) - 1L
  copy <- igraphpmi:::python_graph(graph, igraph::vertex_attr(graph, "name"))
  do.call(reticulate::import("igraph_pmi")[[question[[1]]]], c(list(copy), arguments))
}

test_that("the JSON is Python's, with names and without", {
  same <- python("lambda r, file: r.to_dict() == json.loads(pathlib.Path(file).read_bytes())")
  for (graph in list(zachary, club)) {
    files <- lapply(answers_on(graph), stored)
    for (at in seq_along(questions)) {
      expect_true(same(in_python(questions[[at]], graph), files[[at]]), label = at)
    }
  }
})

test_that("the tables are Python's, counted from 1", {
  skip_if_not(reticulate::py_module_available("pandas"))
  as_csv <- python("lambda result: result.to_frame().to_csv(index=False)")
  for (at in seq_along(questions)) {
    ours <- as.data.frame(answers[[at]])
    theirs <- utils::read.csv(
      text = as_csv(in_python(questions[[at]], club)), na.strings = "",
      colClasses = vapply(ours, class, "")
    )
    ids <- intersect(names(theirs), c("vertex", "witness", "source", "target", "cell", "mode"))
    ids <- c(ids, intersect(names(theirs), c("linkage_leader", "matched_from")))
    theirs[ids] <- theirs[ids] + 1L
    expect_equal(ours, theirs)
  }
})

test_that("the summaries are Python's, with R's ids and spelling", {
  for (at in seq_along(questions)) {
    theirs <- python("lambda result: str(result).splitlines()")(in_python(questions[[at]], club))
    expect_identical(gsub(" = ", "=", capture.output(answers[[at]])), theirs)
  }
  expect_output(print(controllability(zachary, c(1, 34))), 'leaders: +1, 34.*objective = "lower"')
  twins <- named(path(3), c("a", "a", NA))
  expect_output(print(pmi_sequence(twins, 1)), "vertices: +a, a, NA")
})

test_that("a result keeps the words and the table that Python would give it now", {
  for (x in c(answers, list(answers[[2]]$sequence))) {
    expect_false(is.null(attr(x, "words")) || is.null(attr(x, "table")))
    expect_identical(summary(igraphpmi:::edited(x)), summary(x))
  }
})

test_that("an edited result prints its fields, and why it has no summary", {
  report <- answers[[2]]
  report$lower <- 30L
  expect_output(print(report), 'lower: +30.*no summary: .*"lower" is 30')
})

test_that("a result is read back with its graph in another order, or with none", {
  set.seed(1)
  other <- igraph::graph_from_edgelist(igraph::as_edgelist(club)[sample(78), 2:1], FALSE)
  for (result in answers) {
    file <- stored(result)
    expect_identical(as.data.frame(read_result(file, club)), as.data.frame(result))
    expect_true(verify(read_result(file, other)))
    loose <- read_result(file)
    expect_identical(capture.output(loose), capture.output(result))
    expect_identical(c(verify(loose, other), verify(loose, zachary)), c(TRUE, FALSE))
    expect_identical(readLines(stored(loose)), readLines(file))
  }
})

test_that("stored weights and cells are put in the order of the graph that is given", {
  file <- stored(controllability(named(path(4), letters[1:4]), "b"))
  other <- igraph::make_graph(c("d", "c", "a", "b", "c", "b"), directed = FALSE)
  report <- read_result(file, other)
  expect_identical(controllable_rank(other, "b", report$counterexample$weights), 3L)
  expect_identical(report$partition, read_result(file)$partition[c(4, 3, 1, 2)])
  expect_error(read_result(file, igraph::add_edges(other, c(1, 3))), "for other edges")
})

test_that("vectors that the JSON leaves out are made from the forces", {
  sequence <- controllability(path(5), c(1, 5))$sequence
  text <- sub('"vectors":.*?]],', '"vectors":null,', readLines(stored(sequence)), perl = TRUE)
  expect_match(text, '"vectors":null')
  expect_identical(read_result(file_of(text), path(5))$vectors, sequence$vectors)
})

test_that("verify checks the object as it is", {
  changes <- list(
    list(1, quote(x$length <- 7L)), list(1, quote(x$vectors[3, 1] <- 0)),
    list(1, quote(x$vectors[3, 1] <- NA)), list(1, quote(x$vertices <- rev(x$vertices))),
    list(1, quote(x$leaders <- c(1, 35))), list(1, quote(x$exact <- FALSE)),
    list(2, quote(x$lower <- x$lower + 1)), list(2, quote(x$upper <- x$upper - 1)),
    list(2, quote(x$pmi <- x$pmi - 1)), list(2, quote(x$typical <- 3)),
    list(2, quote(x$strongly_controllable <- NA)), list(2, quote(x$partition[1:2] <- 1L)),
    list(2, quote(x$groups[[1]] <- 1:2)), list(2, quote(x$sequence$forces[1, 2] <- 30L)),
    list(2, quote(x$counterexample$weights <- 1:78)),
    list(2, quote(x$counterexample$modes[[1]]$values[1] <- 77)),
    list(3, quote(x$bound <- 20)), list(3, quote(x$leaders <- c("m\u00e91", "m\u00e92"))),
    list(4, quote(x$lower_bound <- 14)), list(4, quote(x$vertices <- x$vertices[-1])),
    list(5, quote(x$edges <- x$edges[-1])), list(6, quote(x$edges[1:2] <- c(12L, 17L))),
    list(7, quote(x$kirchhoff_after <- 300)), list(8, quote(x$bounds[1] <- x$bound)),
    list(9, quote(x$failed <- rev(x$failed))), list(4, quote(x$leaders <- x$leaders[-1])),
    list(4, quote(x$survive <- "edges")), list(8, quote(x$cut_off[1] <- 5L)),
    list(10, quote(x$linkage$paths[[1]] <- rev(x$linkage$paths[[1]]))),
    list(12, quote(x$matching <- x$matching[-1, ])), list(12, quote(x$size <- 3L))
  )
  for (change in changes) {
    x <- answers[[change[[1]]]]
    eval(change[[2]])
    expect_false(verify(x), label = deparse(change[[2]]))
  }
  for (x in answers) {
    expect_identical(c(verify(x), verify(x, zachary), verify(x, path(34))), c(TRUE, TRUE, FALSE))
  }
  expect_error(verify(club, answers[[1]]), "give a result")
})

test_that("results survive saveRDS, with their sequences", {
  file <- tempfile()
  saveRDS(answers, file)
  again <- readRDS(file)
  expect_true(all(vapply(again, verify, NA)))
  expect_identical(lapply(again, summary), lapply(answers, summary))
  expect_identical(again[[2]]$groups[[1]]$name, answers[[2]]$groups[[1]]$name)
  expect_identical(pmi_bound(club, again[[3]][["leaders"]][1:2]), again[[3]]$bound)
  expect_equal(igraph::ecount(igraph::delete_edges(club, again[[5]]$edges[1:2])), 76)
})

test_that("a result that version 0.1.0 saved still prints", {
  fields <- c("length", "vertices", "witnesses", "vectors", "leaders", "exact", "upper_bound")
  old <- structure(unclass(answers[[1]])[fields], class = "pmi_sequence")
  expect_output(print(old), "length: +6\n.*leaders: +m\u00e91, m\u00e934\n")
  expect_error(verify(old), "compute it again")
})

test_that("empty answers are printed, tabled, stored and checked", {
  for (graph in list(igraph::make_empty_graph(0), igraph::make_empty_graph(2))) {
    for (ask in c(pmi_sequence, controllability, backbone, augment, failure_bounds)) {
      result <- ask(graph, NULL)
      expect_output(print(summary(result)), "leaders: +none")
      expect_true(verify(read_result(stored(result), graph)))
    }
  }
})

test_that("the citation has authors and years, and no name of igraph or base R is masked", {
  expect_identical(unlist(utils::citation("igraphpmi")$year)[-1], c("2022", "2020"))
  expect_match(format(utils::citation("igraphpmi")[1], "text"), "^The igraph-pmi developers \\(20")
  others <- lapply(c("igraph", "base", "stats", "utils", "graphics"), getNamespaceExports)
  expect_length(intersect(getNamespaceExports("igraphpmi"), unlist(others)), 0)
})
