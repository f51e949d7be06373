\name{derived_set}
\alias{derived_set}
\alias{zero_forcing_bound}
\title{The Derived Set of Zero Forcing}
\description{
The leaders start black, and a black vertex with exactly one white out-neighbour turns it black.
The number that end up black is a lower bound on the dimension that the leaders can steer.
}
\usage{
derived_set(graph, leaders, mode = "out")

zero_forcing_bound(graph, leaders, mode = "out")
}
\arguments{
  \item{graph}{\graphargument}
  \item{leaders}{\leadersargument}
  \item{mode}{\modeargument}
}
\value{
A vertex sequence, or for \code{zero_forcing_bound} its length.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  print(derived_set(g, c(12, 17)))
}
}
