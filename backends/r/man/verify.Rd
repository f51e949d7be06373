\name{verify}
\alias{verify}
\alias{write_result}
\alias{read_result}
\title{Check, Write and Read Results}
\description{
\code{verify} checks every claim of a result that has a certificate, with no code of the solvers. It reads
the fields as they are, so a result whose claims were changed to false ones fails. It cannot check that a
search was complete, which is what \code{exact} and \code{upper_bound} say.

\code{write_result} and \code{read_result} use the JSON of Python and the command line. It gives vertices by
name where the graph's names tell them apart, and otherwise by position from 0.
}
\usage{
verify(x, graph = NULL)

write_result(x, file)

read_result(file, graph = NULL)
}
\arguments{
  \item{x}{A \link[=pmi_result]{result}.}
  \item{graph}{An igraph graph. \code{verify} takes the result's ids as ids of this graph, and by default uses the result's own. \code{read_result} looks stored names up in it, so its vertices and edges may be in any order.}
  \item{file}{The name of a JSON file. \code{write_result} also takes a connection.}
}
\value{
\code{verify} gives \code{TRUE} or \code{FALSE}, and \code{write_result} gives \code{x}, invisibly.

\code{read_result} gives the result, whose numbers agree with its own proof; \code{verify} then checks it against
the graph. Without \code{graph} it holds plain names, or ids from 1, in place of igraph's sequences, and
\code{verify} without a graph checks no more than was checked on reading.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  file <- tempfile(fileext = ".json")
  write_result(controllability(g, c(1, 34)), file)
  print(verify(read_result(file, g)))
}
}
