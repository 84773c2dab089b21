# Probabilities from a fit: all of them, given pairs and missing links.

coef.lrgraphon <- function(object, ...) {
  stats::setNames(object$eigenvalues, sprintf("eigenvalue_%d", seq_along(object$eigenvalues)))
}

fitted.lrgraphon <- function(object, ...) {
  model <- native_model(object)
  with_control(function(control) {
    probabilities <- .Call(C_fitted, model, control)
    dim(probabilities) <- c(object$nodes, object$nodes)
    # The library wrote it row by row.
    if (fit_kind(object) == "directed") probabilities <- t(probabilities)
    if (!is.null(object$node_names)) dimnames(probabilities) <- rep(list(object$node_names), 2L)
    probabilities
  }, ...)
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
  model <- native_model(fit)
  ends <- find_pairs(fit, pairs, "newdata")
  with_control(function(control) {
    .Call(C_predict, model, ends[[1L]] - 1L, ends[[2L]] - 1L, control)
  }, ...)
}

missing_links <- function(fit, x, count = 10L, ..., unobserved = NULL) {
  model <- native_model(fit)
  if (missing(x)) {
    invalid("give the observed network too, so that its edges can be left out, or NULL to rank ",
            "all pairs; a fit does not hold its network")
  }
  count <- count_of_pairs(count, "count", fit$nodes, model$kind)
  out <- with_control(function(control) {
    network <- network_for_fit(fit, x, control, unobserved = unobserved)
    .Call(C_missing_links, model, network, count, control)
  }, ...)
  data.frame(
    from = name_nodes(fit, out$from), to = name_nodes(fit, out$to),
    probability = out$probability[seq_along(out$from)]
  )
}

# No more than there can be.
count_of_pairs <- function(count, name, nodes, kind) {
  most <- choose(nodes, 2) * if (network_kinds[kind + 1L] == "directed") 2 else 1
  min(if (identical(count, Inf)) Inf else whole(count, name, 0L), most)
}

expected_edges <- function(fit, ...) {
  model <- native_model(fit)
  with_control(function(control) .Call(C_expected_edges, model, control), ...)
}
