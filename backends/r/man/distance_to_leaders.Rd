\name{distance_to_leaders}
\alias{distance_to_leaders}
\alias{longest_pmi}
\alias{path_bound}
\alias{cycle_bound}
\title{Distances from Leaders, and Bounds Without a Graph}
\description{
\code{distance_to_leaders} counts hops. \code{longest_pmi} finds the longest PMI sequence among the columns
of any such matrix. \code{path_bound} and \code{cycle_bound} give \code{\link{pmi_bound}} of the path or the
cycle 1, 2, ..., \code{n} by a formula.
}
\usage{
distance_to_leaders(graph, leaders, mode = "out")

longest_pmi(distances, method = "auto", time_limit = NULL)

path_bound(n, leaders)

cycle_bound(n, leaders)
}
\arguments{
  \item{graph}{\graphargument}
  \item{leaders}{\leadersargument With \code{n}, ids only.}
  \item{mode}{\modeargument}
  \item{distances}{A matrix with a row for each leader and a column for each vertex: numbers from 0 up, or \code{Inf}.}
  \item{method}{\methodargument}
  \item{time_limit}{\timeargument}
  \item{n}{The number of vertices.}
}
\value{
\code{distance_to_leaders} gives such a matrix, with \code{Inf} where a leader does not reach a vertex.
\code{longest_pmi} gives a result as \code{\link{pmi_sequence}} does, whose \code{vertices} are column
numbers and whose \code{witnesses} are row numbers. The others give an integer.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  print(longest_pmi(distance_to_leaders(g, c(1, 34))))
  print(c(path_bound(10, c(3, 7)), cycle_bound(10, 1)))
}
}
