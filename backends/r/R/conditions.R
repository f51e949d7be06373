# Errors and warnings. Python writes its own in R's terms, so they are passed on as they are.

fail <- function(..., class = NULL, best = NULL) {
  classes <- c(class, "pmi_error", "simpleError")
  stop(errorCondition(paste0(...), best = best, class = classes))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = c("pmi_warning", "simpleWarning")))
}

in_digits <- function(number) format(number, big.mark = ",", scientific = FALSE)

counted <- function(number, one, many = paste0(one, "s")) {
  paste(in_digits(number), if (number == 1) one else many)
}
