# Probabilities from a fit: all of them, given pairs and missing links.

coef.lrgraphon <- function(object, ...) {
  stats::setNames(object$eigenvalues, sprintf("eigenvalue_%d", seq_along(object$eigenvalues)))
}

fitted.lrgraphon <- function(object, ...) {
  model <- as_model(object)
  names <- object[["node_names"]]
  into <- structure(class = "lrgraphon_output", list(
    dim = rep(NROW(model[["components"]]), 2L), dimnames = if (!is.null(names)) list(names, names)
  ))
  run("fitted", list(model = model, into = into, transposed = TRUE), run_control(...))$output
}

predict.lrgraphon <- function(object, newdata, type = c("pairs", "missing_links", "new_nodes"),
                              ..., interval = c("none", "confidence"), level = 0.95) {
  type <- choice(type, "type", c("pairs", "missing_links", "new_nodes"))
  if (choice(interval, "interval", c("none", "confidence")) == "confidence") {
    if (type != "pairs" || missing(newdata)) invalid("`interval` needs pairs in `newdata`")
    return(predict_interval(object, newdata, level, ...))
  }
  if (type == "missing_links") return(missing_links(object, newdata, ...))
  if (missing(newdata) || is.null(newdata)) {
    if (type == "new_nodes") invalid("`newdata` must give the links of the new nodes")
    return(fitted(object, ...))
  }
  if (type == "pairs") predict_pairs(object, newdata, ...) else predict_new(object, newdata, ...)
}

predict_pairs <- function(fit, pairs, ...) {
  arguments <- with_model(fit, NULL, list(pairs = as_pairs(pairs, "newdata")))
  run("predict", arguments, run_control(...))$links$probability
}

missing_links <- function(fit, x, count = 10L, ..., unobserved = NULL) {
  check_fit(fit)
  if (missing(x)) {
    invalid("give the observed network too, so that its edges can be left out, or NULL to rank ",
            "all pairs; a fit does not hold its network")
  }
  arguments <- with_model(fit, x, list(count = count, unobserved = unobserved), na = "zero")
  links <- run("missing_links", arguments, run_control(...))$links
  stats::setNames(links_table(links, fit), c("from", "to", "probability"))
}

expected_edges <- function(fit, ...) {
  run("expected_edges", list(model = as_model(fit)), run_control(...))$expected_edges
}
