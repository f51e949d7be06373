backbone <- function(graph, leaders, keep = "barrier", method = "auto", mode = "out",
                     time_limit = NULL) {
  ask_of(
    graph, "backbone", leaders_with_proof(graph, leaders),
    keep = keep, method = method, mode = mode, time_limit = time_limit
  )
}

augment <- function(graph, leaders, k = NULL, candidates = NULL, keep = "barrier",
                    method = "auto", mode = "out", time_limit = NULL) {
  result <- ask_of(
    graph, "augment", leaders_with_proof(graph, leaders),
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
                           time_limit = NULL, workers = NULL, targets = NULL) {
  ask_of(
    graph, "failure_bounds", leaders_with_proof(graph, leaders),
    of = of, method = method, mode = mode, time_limit = time_limit,
    targets = optional_positions(graph, targets, "targets"),
    workers = optional_count(workers, "workers")
  )
}
