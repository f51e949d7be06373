# The proof and its surroundings, for a graph that is too dense to read as a whole. Each leader gets
# a row, and a last row holds the other vertices that have the most neighbours in the proof.

most_columns <- 12
most_lines <- 12

# Python's rule: a layout has an area of about the mean distance squared, and edges hide each other
# where over 50 lie in such a square.
is_too_dense <- function(graph) {
  if (igraph::vcount(graph) <= 40) {
    return(FALSE)
  }
  simple <- igraph::simplify(without_attributes(graph))
  parts <- igraph::components(simple)
  largest <- igraph::induced_subgraph(simple, which(parts$membership == which.max(parts$csize)))
  sources <- unique(floor(seq(1, igraph::vcount(largest), length.out = 10)))
  igraph::ecount(largest) > 50 * mean(igraph::distances(largest, sources))^2
}

# The ids of a proof's vertices in vectors, of which the first are one for each leader.
rows_of <- function(scene, proof) {
  leaders <- scene$leaders
  if (inherits(proof, "pmi_linkage")) {
    return(lapply(proof$paths, bare))
  }
  if (!inherits(proof, "pmi_sequence")) {
    followed <- Filter(function(mark) !mark$behind || isTRUE(mark$added), scene$marks)
    ends <- lapply(followed, function(mark) if (!is.null(mark$pairs)) t(mark$pairs))
    return(rows_along(as.integer(unlist(ends)), leaders, length(scene$ids)))
  }
  followers <- !bare(proof$vertices) %in% leaders
  members <- c(leaders, bare(proof$vertices)[followers])
  unname(split(members, factor(c(leaders, bare(proof$witnesses)[followers]), leaders)))
}

# The trees of a breadth-first search from the leaders, then those of what it leaves over. Small
# branches come first in a row, so that the edges to the later ones are short.
rows_along <- function(ends, leaders, n) {
  neighbours <- split(c(in_pairs(ends)[, 2:1]), factor(c(in_pairs(ends)), seq_len(n)))
  children <- vector("list", n)
  size <- numeric(n) # of each vertex's subtree, and 0 until the vertex is found
  rows <- list()
  for (sources in c(list(leaders), unique(ends))) {
    queue <- roots <- sources[size[sources] == 0]
    size[roots] <- 1
    at <- 0
    while ((at <- at + 1) <= length(queue)) {
      near <- unique(neighbours[[queue[at]]])
      children[[queue[at]]] <- found <- near[size[near] == 0]
      size[found] <- 1
      queue[length(queue) + seq_along(found)] <- found
    }
    for (vertex in rev(queue)) {
      children[[vertex]] <- children[[vertex]][order(size[children[[vertex]]])]
      size[vertex] <- 1 + sum(size[children[[vertex]]])
    }
    for (root in roots) rows[[length(rows) + 1]] <- depth_first(root, children)
  }
  rows
}

depth_first <- function(root, children) {
  row <- integer()
  stack <- root
  while (length(stack) > 0) {
    row[length(row) + 1] <- stack[1]
    stack <- c(children[[stack[1]]], stack[-1])
  }
  row
}

# The longest rows, the leaders' before the others. The last to be taken may be cut short.
longest_that_fit <- function(rows, leaders) {
  lines <- most_lines
  for (at in order(seq_along(rows) > leaders, -lengths(rows))) {
    rows[[at]] <- utils::head(rows[[at]], lines * most_columns)
    lines <- lines - ceiling(length(rows[[at]]) / most_columns)
  }
  rows[lengths(rows) > 0]
}

# Whole columns and lines. A long row turns round and runs back along the next line.
row_places <- function(rows) {
  lines <- ceiling(lengths(rows) / most_columns)
  step <- sequence(lengths(rows)) - 1
  line <- step %/% most_columns
  column <- ifelse(line %% 2 == 1, most_columns - 1 - step %% most_columns, step %% most_columns)
  cbind(column, rep(cumsum(lines) - lines, lengths(rows)) + line)
}

# The free place between the rows that is nearest to the first of `partners` that has a place.
nearest_gap <- function(xy, partners) {
  wanted <- xy[c(partners[!is.na(partners)], nrow(xy))[1], ]
  gaps <- as.matrix(expand.grid(seq_len(most_columns) - 0.5, 0:max(xy[, 2]) + 0.5))
  gaps <- gaps[!paste(gaps[, 1], gaps[, 2]) %in% paste(xy[, 1], xy[, 2]), ]
  gaps[which.min(colSums((t(gaps) - wanted)^2)), ]
}

# A scene, as scene_of() gives it, cut down to the proof and its surroundings.
close_up <- function(scene, proof) {
  graph <- scene$graph
  all_rows <- rows_of(scene, proof)
  rows <- longest_that_fit(all_rows, length(scene$leaders))
  in_proof <- unlist(rows)
  arcs <- igraph::as_edgelist(igraph::simplify(without_attributes(graph)), names = FALSE)
  heads <- c(arcs[arcs[, 1] %in% in_proof, 2], arcs[arcs[, 2] %in% in_proof, 1])
  links <- replace(tabulate(heads, igraph::vcount(graph)), unlist(all_rows), 0)
  named <- lapply(scene$callouts, `[[`, "ends")
  links[unlist(named)] <- 0
  width <- max(min(max(lengths(rows)), most_columns), 5)
  neighbours <- utils::head(order(-links), min(width, sum(links > 0)))
  drawn <- c(in_proof, neighbours)
  xy <- row_places(c(rows, list(neighbours)))
  for (ends in named) {
    for (end in setdiff(ends, drawn)) {
      xy <- rbind(xy, nearest_gap(xy, match(ends, drawn)))
      drawn <- c(drawn, end)
    }
  }
  xy[, 2] <- -xy[, 2] * min(0.9 * width / (max(xy[, 2]) + 1), 1.5)

  new_id <- function(ids) match(ids, drawn)
  ends <- matrix(new_id(igraph::as_edgelist(graph, names = FALSE)), ncol = 2)
  ends <- unique(ends[!is.na(rowSums(ends)) & ends[, 1] != ends[, 2], , drop = FALSE])
  small <- igraph::make_empty_graph(length(drawn), igraph::is_directed(graph))
  of_all <- function(some, all) paste(in_digits(length(some)), "of", in_digits(all))
  list(
    graph = igraph::add_edges(small, c(t(ends))), ids = drawn, in_rows = TRUE,
    xy = xy, columns = xy[, 1], marks = lapply(scene$marks, renumbered, new_id),
    leaders = new_id(intersect(scene$leaders, drawn)), leader_word = scene$leader_word,
    all_leaders = scene$leaders, callouts = scene$callouts,
    remarks = c(
      scene$remarks,
      paste(of_all(drawn, igraph::vcount(graph)), "vertices drawn"),
      if (length(rows) < length(scene$leaders)) {
        paste0(of_all(rows, length(scene$leaders)), " ", scene$leader_word, "s drawn")
      } else if (length(in_proof) < sum(lengths(all_rows))) {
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
