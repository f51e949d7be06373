# Errors and warnings, and Python's messages in R's terms.

fail <- function(..., class = NULL, best = NULL) {
  classes <- c(class, "pmi_error", "simpleError")
  stop(errorCondition(paste0(...), best = best, class = classes))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = c("pmi_warning", "simpleWarning")))
}

in_r_terms <- function(text) {
  one_up <- function(found) rewrite(found, "\\d+", function(id) as_text(as.numeric(id) + 1))
  quoted <- "\"[^\"]*\"|'[^']*'"
  pair <- sprintf("\\((?:\\d+|%s), (?:\\d+|%s)\\)", quoted, quoted)
  options <- "columns|delimiter|directed|encoding|format|header|method|mode|part"

  text <- rewrite(text, paste0("\\bcolumns(=| is )", pair), function(found) {
    one_up(sub("(", "c(", found, fixed = TRUE))
  })
  text <- rewrite(text, "\\bpart=\\d+|columns \\d+ and \\d+ \\(counted", one_up)
  parts <- sprintf("(?:\\d+|%s)(?:, (?:\\d+|%s))*", quoted, quoted)
  text <- rewrite(text, sprintf("(holds \\d+ \\w+ \\(|; its \\w+ are )\\K%s", parts), one_up)
  text <- rewrite(text, "out of reach: \\d+(, \\d+)*", one_up)
  text <- rewrite(text, "(counted|positions?) from 0", one_up)
  text <- rewrite(text, "the graph has no vertex \\d+", function(found) {
    paste0(one_up(found), " (", sub("\\D+", "", found), " in JSON)")
  })
  text <- rewrite(text, sprintf("\\b(%s)=(?=[\\w\"])", options), function(found) {
    sub("=", " = ", found)
  })
  text <- rewrite(text, sprintf("\\b(%s)\\K=", options), function(found) "")
  words <- c(True = "TRUE", False = "FALSE", None = "NULL")
  text <- rewrite(text, "(?<= )(True|False|None)(?=[ ,;]|$)", function(found) words[found])
  text <- rewrite(text, "to_dict\\(\\)", function(found) "write_result()")
  rewrite(text, ", or a dict$", function(found) "")
}

# Changes each match, but for those in quotes, which are the user's own text.
rewrite <- function(text, pattern, change) {
  outside_quotes <- "(?<!\\w)(?:'[^']*'|\"[^\"]*\")(*SKIP)(*FAIL)|"
  matches <- gregexpr(paste0(outside_quotes, pattern), text, perl = TRUE)
  found <- regmatches(text, matches)[[1]]
  regmatches(text, matches) <- list(vapply(found, function(one) as.character(change(one)), ""))
  text
}
