\name{read_network}
\alias{read_network}
\alias{sniff_network}
\concept{read_graph}
\title{Read a Network from a File}
\description{
Reads a file as \code{read_graph} does in Python, and as the command line does: its content decides the
format, and whatever had to be guessed is a warning. \code{igraph::read_graph} is another reader, and stays as it is.

\code{sniff_network} shows how the file is read, and why.
}
\usage{
read_network(file, directed = NULL, format = NULL, header = NULL,
  delimiter = NULL, encoding = NULL, columns = NULL, part = NULL,
  skip_lines = NULL)

sniff_network(file, directed = NULL, format = NULL, header = NULL,
  delimiter = NULL, encoding = NULL, columns = NULL, part = NULL,
  skip_lines = NULL)
}
\arguments{
  \item{file}{The name of the file, which may be gzipped.}
  \item{directed}{\code{NULL} for what the file says. One that does not say is undirected, with a warning.}
  \item{format}{To override the content, such as \code{"edgelist"}, \code{"adjacency"} or \code{"gml"}. The error for an unknown format lists them all.}
  \item{header}{Whether the first row of an edge list is a header or a line of counts.}
  \item{delimiter}{The character between columns; a space stands for any run of white space.}
  \item{encoding}{The encoding, where it is neither Unicode nor Windows-1252.}
  \item{columns}{The two columns that hold an edge's ends, by heading or by position from 1.}
  \item{part}{Which of the file's sheets, matrices or graphs to read, by name or by position from 1.}
  \item{skip_lines}{The numbers of the lines to leave out, from 1. \code{integer()} for none, and \code{NULL} to guess.}
}
\value{
An igraph graph with the file's attributes, whose vertices have the file's labels as their \code{name}.
Further columns of an edge list become edge attributes.

\code{sniff_network} gives a list that prints each choice with its reason. With its \code{options},
\code{read_network} gives the same graph and guesses nothing. \code{left_out} and \code{warnings} are sentences.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  file <- tempfile(fileext = ".csv")
  writeLines(c("Source;Target", "well;pump", "pump;tank"), file)
  print(sniff_network(file))
  print(read_network(file, directed = TRUE))
}
}
