# Results as data frames: those of Python's to_frame(), with everything counted from 1.

as.data.frame.pmi_result <- function(x, row.names = NULL, optional = FALSE, ...) {
  columns <- attr(x, "table")
  if (is.null(columns)) {
    columns <- lapply(ask_about(x, "table"), as_column)
  }
  table <- data.frame(columns, stringsAsFactors = FALSE)
  row.names(table) <- row.names
  table
}

# The bridge gives each column as its mode, and its values as text.
as_column <- function(column) as.vector(flattened(column$values, NA), column$mode)
