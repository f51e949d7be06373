\name{controllable_rank}
\alias{controllable_rank}
\alias{pmi_exact}
\title{The Dimension That Leaders Steer at Given Weights}
\description{
The rank of the controllability matrix, for up to 5,000 vertices. It is computed modulo two primes,
so it never exceeds the true rank, and almost surely equals it.
}
\usage{
controllable_rank(graph, leaders, weights = NULL, mode = "out",
  time_limit = NULL)
}
\arguments{
  \item{graph}{An igraph graph.}
  \item{leaders}{\leadersargument}
  \item{weights}{One positive weight for each edge, or the name of an edge attribute. A weight is a number, which stands for its exact binary value, or text such as \code{"2/3"}. Parallel edges add up. \code{NULL} and \code{NA} give weight 1 to each pair of neighbours: unlike igraph, this uses the attribute \code{weight} only when it is named.}
  \item{mode}{\modeargument}
  \item{time_limit}{\timeargument}
}
\section{Exact numbers}{
A result's weights and modes are plain numbers if all are whole and below \eqn{2^{53}}{2^53}. Otherwise they
are text such as \code{"2/3"}, of class \code{pmi_exact}. Both stay exact when passed back or kept in an
edge attribute. \code{as.numeric}, arithmetic and comparisons round to doubles, and rounded weights
seldom lose control.
}
\value{
An integer.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  report <- controllability(g, c(1, 34))
  print(controllable_rank(g, c(1, 34), report$counterexample$weights))
}
}
