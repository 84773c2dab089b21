# Results at the console. The library writes their summaries.

# Of a longer list, only so many items are printed.
most_shown <- 33L

big <- function(count) format(count, big.mark = ",", scientific = FALSE, trim = TRUE)

say <- function(...) writeLines(strwrap(paste0(...), getOption("width"), exdent = 2L))

say_summary <- function(text) writeLines(sub("\n+$", "", text))

say_warnings <- function(x) {
  for (text in x[["warnings"]]) say("Warning: ", text)
}

new_result <- function(class, out, fields) {
  structure(fields, class = class, summary = paste0(out[["reading"]], out$summary))
}

print_result <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  # A result that release 2 saved has no summary.
  if (is.null(attr(x, "summary"))) utils::str(unclass(x), 1L) else say_summary(attr(x, "summary"))
  links <- x[["links"]]
  if (!is.null(links)) {
    cat("\n")
    print(utils::head(links, most_shown), digits = digits)
    if (nrow(links) > most_shown) say("and ", big(nrow(links) - most_shown), " more in `$links`")
  }
  say_warnings(x)
  invisible(x)
}

# The warnings come last, and are wrapped.
fit_summary <- function(fit) {
  run("summary", list(model = replace(as_model(fit), "warnings", NULL)))$summary
}

print.lrgraphon <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  # The first paragraph says what was read and fitted.
  say_summary(sub("(?s)\n\n.*", "", fit_summary(x), perl = TRUE))
  shown <- utils::head(signif(x$eigenvalues, digits), most_shown)
  if (x$rank > most_shown) shown <- c(shown, paste("and", x$rank - most_shown, "more"))
  if (x$rank > 0L) say("Eigenvalues: ", paste(shown, collapse = " "))
  say_warnings(x)
  invisible(x)
}

summary.lrgraphon <- function(object, x = NULL, ...) {
  check_fit(object)
  arguments <- with_model(object, x, list(seed = fit_seed(object), matched = TRUE), na = "zero")
  out <- run("motifs", arguments, run_control(...))
  motifs <- cbind(fitted = densities(out, "model_densities"),
                  observed = if (!is.null(x)) densities(out, "observed"))
  per_node <- c(node_values, "order", "receiving_order", "node_names", "node_ids")
  new_result("summary.lrgraphon", list(summary = fit_summary(object)), c(
    unclass(object)[!names(object) %in% per_node],
    list(expected_edges = expected_edges(object, ...), motifs = motifs)
  ))
}

print.summary.lrgraphon <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  say_summary(attr(x, "summary"))
  cat("\nExpected edges: ", big(round(x$expected_edges)), "\n\nMotif densities:\n", sep = "")
  print(x$motifs[!is.na(x$motifs[, "fitted"]), , drop = FALSE], digits = digits, na.print = "")
  if (length(x$warnings) > 0L) cat("\n")
  say_warnings(x)
  invisible(x)
}
