# Exact numbers. Whole numbers that a double can hold are doubles. A vector with any other is text
# such as "2/3" of class pmi_exact, which stays exact even where its class is dropped.

is_fraction <- function(text) grepl("^-?[0-9]+(/[1-9][0-9]*)?$", text)

read_exact <- function(json) {
  is_text <- vapply(json, is.character, NA)
  if (!any(is_text)) {
    return(as.numeric(json))
  }
  json[!is_text] <- sprintf("%.0f", as.numeric(json[!is_text]))
  structure(as.character(json), class = "pmi_exact")
}

# As Python writes them: a number where every reader of JSON keeps it exact, and else text.
write_exact <- function(numbers) {
  text <- if (is.character(numbers)) unclass(numbers) else in_full(numbers)
  if (!all(is_fraction(text))) {
    fail(text[!is_fraction(text)][1], " is not exact; give whole numbers, or text such as \"2/3\"")
  }
  is_text <- grepl("/", text, fixed = TRUE) | abs(as.double.pmi_exact(text)) >= 2^53
  text[is_text] <- paste0("\"", text[is_text], "\"")
  verbatim(as_array(text))
}

as.double.pmi_exact <- function(x, ...) {
  x <- unclass(x)
  above <- sub("/.*", "", x)
  below <- ifelse(grepl("/", x, fixed = TRUE), sub(".*/", "", x), "1")
  # Both may be too long for a double, though their ratio is not.
  spare <- pmax(pmin(nchar(above), nchar(below)) - 20, 0, na.rm = TRUE)
  cut <- function(digits) as.numeric(substr(digits, 1, nchar(digits) - spare))
  cut(above) / cut(below)
}

`[.pmi_exact` <- function(x, ...) structure(NextMethod(), class = "pmi_exact")

print.pmi_exact <- function(x, ...) {
  print(unclass(x), quote = FALSE, ...)
  invisible(x)
}

as.data.frame.pmi_exact <- function(x, ...) as.data.frame.vector(x, ...)

xtfrm.pmi_exact <- function(x) as.double(x)

mean.pmi_exact <- function(x, ...) mean(as.double(x), ...)

# Arithmetic and comparison are those of the nearest doubles, and never those of text.
in_doubles <- function(generic, ...) {
  rounded <- lapply(list(...), function(x) if (inherits(x, "pmi_exact")) as.double(x) else x)
  do.call(generic, rounded)
}

Ops.pmi_exact <- function(e1, e2) {
  if (missing(e2)) in_doubles(.Generic, e1) else in_doubles(.Generic, e1, e2)
}

Math.pmi_exact <- function(x, ...) in_doubles(.Generic, x, ...)

Summary.pmi_exact <- function(..., na.rm = FALSE) in_doubles(.Generic, ..., na.rm = na.rm)
