\name{pmi_result}
\alias{pmi_result}
\alias{print.pmi_result}
\alias{summary.pmi_result}
\alias{as.data.frame.pmi_result}
\title{Results as Text, Tables and Pictures}
\description{
A result is a list of class \code{pmi_result}. It keeps its graph and no Python object, so it survives
\code{saveRDS}, and these methods need no Python.
}
\usage{
\method{print}{pmi_result}(x, ...)

\method{summary}{pmi_result}(object, ...)

\method{as.data.frame}{pmi_result}(x, row.names = NULL, optional = FALSE, ...)

}
\arguments{
  \item{x, object}{A result.}
  \item{row.names, optional}{As for \code{\link{as.data.frame}}.}
  \item{...}{For \code{plot}, parameters of \code{igraph::plot.igraph} such as \code{vertex.size}, or of \code{plot.default} for the plane and the curve.}
}
\value{
\code{as.data.frame} gives one row for each vertex, edge or round, with the columns of Python's
\code{to_frame()}. Ids, cells and modes count from 1. \code{summary} gives the printed lines with that \code{table}.
\code{print} and \code{plot} give \code{x}, invisibly.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  report <- controllability(g, c(1, 34))
  print(summary(report))
}
}
