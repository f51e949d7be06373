\name{pmi_bound}
\alias{pmi_bound}
\alias{pmi_sequence}
\title{The Distance Bound on What Leaders Can Steer}
\description{
A PMI sequence lists vertices so that each is strictly nearer to some leader, its witness, than
all later ones. Its length is a lower bound on the dimension that the leaders can steer,
whatever the positive edge weights.
}
\usage{
pmi_bound(graph, leaders, method = "auto", mode = "out",
  targets = NULL, time_limit = NULL)

pmi_sequence(graph, leaders, method = "auto", mode = "out",
  targets = NULL, time_limit = NULL)
}
\arguments{
  \item{graph}{\graphargument}
  \item{leaders}{\leadersargument}
  \item{method}{\methodargument}
  \item{mode}{\modeargument}
  \item{targets}{\targetsargument}
  \item{time_limit}{\timeargument}
}
\value{
\code{pmi_bound} gives an integer. \code{pmi_sequence} gives a \link[=pmi_result]{result}: that \code{length}; the vertex
sequences \code{vertices}, \code{witnesses} and \code{leaders}; the matrix \code{vectors} of each
vertex's distances from the leaders; \code{upper_bound}, which no sequence exceeds; and
\code{exact}, true only if this one is proved longest.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  print(pmi_bound(g, c(1, 34)))
  print(pmi_sequence(g, c(1, 34)))
}
}
