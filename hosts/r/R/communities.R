# Blocks of nodes that link alike.

find_communities <- function(x, count = NULL, ..., fit = NULL) {
  if (is_fit(x) || is.null(x)) {
    invalid("`x` must be the network, which a fit does not hold; pass a fit as `fit`")
  }
  out <- run_with_fit("communities", x, fit, list(count = count), ...)
  names <- out$fit$node_names
  rownames(out$probabilities) <- names
  new_result("lrgraphon_communities", out, list(
    node_names = names, community = stats::setNames(out$community, names),
    count = as.integer(out$count), probabilities = out$probabilities, sizes = as.integer(out$sizes),
    sides = out[["sides"]], link_probabilities = out$link_probabilities, order = out$order,
    fit = out$fit
  ))
}

plot.lrgraphon_communities <- function(x, network = NULL, ..., colours = NULL) {
  fit <- x$fit
  fit$order <- x$order
  if (fit_kind(fit) == "directed") fit$receiving_order <- x$order
  sides <- if (is.null(x$sides)) integer(x$count) else x$sides
  borders <- lapply(range(sides), function(side) cumsum(x$sizes[sides == side]))
  marks <- list(colours = node_colours(fit, colours), borders = borders)
  draw_fit(fit, "heat_map", network, marks, ...)
  invisible(x)
}
