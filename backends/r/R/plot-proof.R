# The proof and its surroundings, for a graph that is too dense to read as a whole. Each leader gets
# a row, and a last row holds the other vertices that have the most neighbours in the proof.

most_columns <- 12
most_lines <- 15

# As in Python: a layout has an area of about the mean distance squared. Maps of pipes and power
# lines have under 30 edges in such a square, and connectomes have hundreds.
is_too_dense <- function(graph) {
  if (igraph::vcount(graph) <= 40) {
    return(FALSE)
  }
  simple <- igraph::simplify(without_attributes(graph))
  parts <- igraph::components(simple)
  largest <- igraph::induced_subgraph(simple, which(parts$membership == which.max(parts$csize)))
  sources <- unique(floor(seq(1, igraph::vcount(largest), length.out = 10)))
  igraph::ecount(largest) > 80 * mean(igraph::distances(largest, sources))^2
}

# The ids of a proof's vertices, in one vector for each leader.
rows_of <- function(proof) {
  leaders <- bare(leaders_of(proof))
  if (inherits(proof, "pmi_linkage")) {
    return(lapply(proof$paths, bare))
  }
  if (inherits(proof, "pmi_forcing_set")) {
    chains <- chains_of(leaders, proof$forces)
    return(unname(split(chains$member, chains$chain)))
  }
  followers <- !bare(proof$vertices) %in% leaders
  members <- c(leaders, bare(proof$vertices)[followers])
  unname(split(members, factor(c(leaders, bare(proof$witnesses)[followers]), leaders)))
}

# The longest rows, in their own order. The last to be taken may be cut short.
longest_that_fit <- function(rows) {
  lines <- most_lines
  for (at in order(-lengths(rows))) {
    rows[[at]] <- utils::head(rows[[at]], lines * most_columns)
    lines <- lines - ceiling(length(rows[[at]]) / most_columns)
  }
  rows[lengths(rows) > 0]
}

# A long row turns round and runs back along the next line.
row_places <- function(rows) {
  lines <- ceiling(lengths(rows) / most_columns)
  step <- sequence(lengths(rows)) - 1
  line <- step %/% most_columns
  column <- ifelse(line %% 2 == 1, most_columns - 1 - step %% most_columns, step %% most_columns)
  down <- rep(cumsum(lines) - lines, lengths(rows)) + line
  cbind(column, -down * min(0.9 * (max(column) + 1) / sum(lines), 1.5))
}

# A scene, as scene_of() gives it, cut down to the proof and its surroundings.
close_up <- function(scene, proof) {
  graph <- scene$graph
  all_rows <- rows_of(proof)
  rows <- longest_that_fit(all_rows)
  in_proof <- unlist(rows)
  arcs <- igraph::as_edgelist(igraph::simplify(without_attributes(graph)), names = FALSE)
  heads <- c(arcs[arcs[, 1] %in% in_proof, 2], arcs[arcs[, 2] %in% in_proof, 1])
  links <- replace(tabulate(heads, igraph::vcount(graph)), unlist(all_rows), 0)
  named <- setdiff(unlist(lapply(scene$callouts, `[[`, "ends")), in_proof)
  width <- max(min(max(lengths(rows)), most_columns), 5, length(named))
  others <- utils::head(union(named, order(-links)[seq_len(sum(links > 0))]), width)
  drawn <- c(in_proof, others)

  new_id <- function(ids) match(ids, drawn)
  ends <- matrix(new_id(igraph::as_edgelist(graph, names = FALSE)), ncol = 2)
  ends <- unique(ends[!is.na(rowSums(ends)) & ends[, 1] != ends[, 2], , drop = FALSE])
  small <- igraph::make_empty_graph(length(drawn), igraph::is_directed(graph))
  of_all <- function(some, all) paste(in_digits(length(some)), "of", in_digits(all))
  list(
    graph = igraph::add_edges(small, c(t(ends))), ids = drawn, in_rows = TRUE,
    xy = row_places(c(rows, list(others))), marks = lapply(scene$marks, renumbered, new_id),
    leaders = new_id(intersect(scene$leaders, drawn)), leader_word = scene$leader_word,
    callouts = scene$callouts,
    remarks = c(
      paste(of_all(drawn, igraph::vcount(graph)), "vertices drawn"),
      if (length(in_proof) < sum(lengths(all_rows))) {
        paste(of_all(in_proof, sum(lengths(all_rows))), "in the proof drawn")
      }
    )
  )
}

# The mark with new ids, and without the vertices and edges that have none.
renumbered <- function(mark, new_id) {
  if (is.null(mark$pairs)) {
    kept <- !is.na(new_id(mark$vertices))
    mark$vertices <- new_id(mark$vertices)[kept]
  } else {
    pairs <- matrix(new_id(mark$pairs), ncol = 2)
    kept <- !is.na(rowSums(pairs))
    mark$pairs <- pairs[kept, , drop = FALSE]
  }
  mark$scale <- mark$scale[kept]
  mark
}
