backbone <- function(graph, leaders, keep = "lower", method = "auto", mode = "out",
                     time_limit = NULL) {
  ask_of(
    graph, "backbone", positions(graph, leaders, "leaders"),
    keep = keep, method = method, mode = mode, time_limit = time_limit
  )
}

augment <- function(graph, leaders, k = NULL, candidates = NULL, keep = "lower", method = "auto",
                    mode = "out", time_limit = NULL) {
  result <- ask_of(
    graph, "augment", positions(graph, leaders, "leaders"),
    k = optional_count(k, "k"), candidates = optional_pairs(graph, candidates, "candidates"),
    keep = keep, method = method, mode = mode, time_limit = time_limit
  )
  if (is.null(result$edges)) warn(unlisted(result))
  result
}

unlisted <- function(augmentation) {
  paste0(
    in_digits(augmentation$count), " edges are safe, which is too many to list; give candidates ",
    "to test the links that can be built, or k for the best few"
  )
}

failure_bounds <- function(graph, leaders, of = "edges", method = "auto", mode = "out",
                           time_limit = NULL, workers = NULL) {
  ask_of(
    graph, "failure_bounds", positions(graph, leaders, "leaders"),
    of = of, method = method, mode = mode, time_limit = time_limit,
    workers = optional_count(workers, "workers")
  )
}
