# Probabilities from a fit: all of them, given pairs, missing links and new nodes.

coef.lrgraphon <- function(object, ...) {
  stats::setNames(object$eigenvalues, sprintf("eigenvalue_%d", seq_along(object$eigenvalues)))
}

fitted.lrgraphon <- function(object, ...) {
  model <- native_model(object)
  with_control(function(control) {
    probabilities <- .Call(C_fitted, model, control)
    dim(probabilities) <- c(object$nodes, object$nodes)
    if (!is.null(object$node_names)) dimnames(probabilities) <- rep(list(object$node_names), 2L)
    probabilities
  }, ...)
}

predict.lrgraphon <- function(object, newdata, type = c("pairs", "missing_links", "new_nodes"),
                              ...) {
  type <- choice(type, "type", c("pairs", "missing_links", "new_nodes"))
  if (type == "missing_links") return(missing_links(object, newdata, ...))
  if (missing(newdata) || is.null(newdata)) {
    if (type == "new_nodes") invalid("`newdata` must give the links of the new nodes")
    return(fitted(object, ...))
  }
  if (type == "pairs") predict_pairs(object, newdata, ...) else predict_new(object, newdata, ...)
}

predict_pairs <- function(fit, pairs, ...) {
  model <- native_model(fit)
  if (is.atomic(pairs) && is.null(dim(pairs)) && length(pairs) == 2L) pairs <- t(as.vector(pairs))
  if (!is.data.frame(pairs) && !is.matrix(pairs) || ncol(pairs) > 2L && is_unlabelled(pairs)) {
    invalid("`newdata` must be a data frame or a two-column matrix with a pair in each row")
  }
  ends <- lapply(end_columns(pairs), function(at) find_nodes(fit, column_of(pairs, at)) - 1L)
  with_control(function(control) .Call(C_predict, model, ends[[1L]], ends[[2L]], control), ...)
}

is_unlabelled <- function(pairs) is.matrix(pairs) && is.null(named_ends(pairs))

predict_new <- function(fit, neighbours, ...) {
  placed <- place_nodes(fit, neighbours, ...)
  count <- nrow(placed)
  values <- with_control(function(control) {
    .Call(C_predict_placed, native_model(fit), count, as.double(t(placed)), control)
  }, ...)
  probabilities <- by_row(values, count, rownames(placed), fit$nodes)
  colnames(probabilities) <- fit$node_names
  probabilities
}

missing_links <- function(fit, x, count = 10L, ...) {
  model <- native_model(fit)
  if (missing(x)) {
    invalid("give the observed network too, so that its edges can be left out, or NULL to rank ",
            "all pairs; a fit does not hold its network")
  }
  count <- min(if (identical(count, Inf)) Inf else whole(count, "count", 0L), choose(fit$nodes, 2))
  out <- with_control(function(control) {
    .Call(C_missing_links, model, network_for_fit(fit, x, control), count, control)
  }, ...)
  data.frame(
    from = name_nodes(fit, out$from), to = name_nodes(fit, out$to),
    probability = out$probability[seq_along(out$from)]
  )
}

place_nodes <- function(fit, neighbours, ...) {
  model <- native_model(fit)
  links <- new_links(fit, neighbours)
  degrees <- tabulate(links$new, links$count)
  known <- links$known[order(links$new)] - 1L
  values <- with_control(function(control) {
    .Call(C_place_nodes, model, degrees, known, control)
  }, ...)
  by_row(values, links$count, links$names, length(model$eigenvalues))
}

# Links between `count` new nodes and known ones, as the positions `new` and `known`.
new_links <- function(fit, neighbours) {
  if (is.data.frame(neighbours)) return(new_links_of_edges(fit, neighbours))
  if (is.matrix(neighbours) || is_matrix_object(neighbours)) {
    return(new_links_of_rows(fit, neighbours))
  }
  if (!is.list(neighbours)) neighbours <- list(neighbours)
  given <- neighbours[lengths(neighbours) > 0L]
  # One look-up serves all new nodes, unless some use names and others numbers.
  alike <- length(unique(lapply(given, class))) == 1L
  known <- if (alike) {
    find_nodes(fit, unlist(given, use.names = FALSE))
  } else {
    as.integer(unlist(lapply(given, find_nodes, fit = fit)))
  }
  list(
    count = length(neighbours), names = names(neighbours), known = known,
    new = rep.int(seq_along(neighbours), lengths(neighbours))
  )
}

new_links_of_edges <- function(fit, edges) {
  columns <- end_columns(edges)
  new <- key_text(node_keys(trimmed(edges[[columns[1L]]])))
  if (anyNA(new)) invalid("a new node's name is missing")
  names <- unique(new)
  known <- find_nodes(fit, edges[[columns[2L]]])
  linked <- linked_rows(edges, columns, as.list(edges)[columns], missing_as_zero = FALSE)
  linked <- rep_len(linked, nrow(edges))
  list(count = length(names), names = names, new = match(new, names)[linked], known = known[linked])
}

new_links_of_rows <- function(fit, rows) {
  if (is.character(rows)) invalid("a matrix of links must be numeric or logical")
  if (anyNA(rows)) abort("missing_value", "the links of the new nodes have a missing value")
  by_name <- !is.null(colnames(rows)) && !is.null(fit$node_names) &&
    !identical(colnames(rows), fit$node_names)
  if (!by_name && ncol(rows) != fit$nodes) {
    invalid("a matrix of links needs a column for each of the fit's ", fit$nodes, " nodes")
  }
  place <- if (by_name) find_nodes(fit, colnames(rows)) else seq_len(fit$nodes)
  cells <- (if (isS4(rows)) Matrix::which else which)(rows != 0, arr.ind = TRUE)
  list(count = nrow(rows), names = rownames(rows), new = cells[, 1L], known = place[cells[, 2L]])
}

expected_edges <- function(fit, ...) {
  model <- native_model(fit)
  with_control(function(control) .Call(C_expected_edges, model, control), ...)
}
