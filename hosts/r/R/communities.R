# Blocks of nodes that link alike.

find_communities <- function(x, count = NULL, ..., fit = NULL) {
  count <- if (is.null(count)) 0L else whole(count, "count", 1L)
  if (inherits(x, "lrgraphon") || is.null(x)) {
    invalid("`x` must be the network, which a fit does not hold; pass a fit as `fit`")
  }
  given <- fit_and_network(x, fit, ...)
  fit <- given$fit
  out <- given$run(function(control) {
    .Call(C_find_communities, native_model(fit), given$network, count, fit_seed(fit), control)
  })
  count <- length(out$sizes)
  structure(class = "lrgraphon_communities", list(
    node_names = fit$node_names, community = stats::setNames(out$community, fit$node_names),
    count = count, probabilities = by_row(out$probabilities, fit$nodes, fit$node_names),
    sizes = out$sizes, sides = if (fit_kind(fit) == "bipartite") out$sides,
    link_probabilities = by_row(out$link_probabilities, count), order = out$order, fit = fit
  ))
}

# A larger table would not fit the console.
most_communities_shown <- 12L

print.lrgraphon_communities <- function(x, digits = max(2L, getOption("digits") - 5L), ...) {
  say(x$count, if (x$count == 1L) " community" else " communities", " of ",
      counted(length(x$community), "node"))
  sides <- if (is.null(x$sides)) integer(x$count) else x$sides
  for (side in unique(sides)) {
    say("Sizes", if (!is.null(x$sides)) paste(" on side", side), ": ",
        paste(big(x$sizes[sides == side]), collapse = " "))
  }
  axes <- lapply(range(sides), function(side) which(sides == side))
  shown <- lapply(axes, utils::head, most_communities_shown)
  say("Link probabilities", if (!identical(shown, axes)) " of the largest",
      if (fit_kind(x$fit) == "directed") ", from row to column", ":")
  table <- x$link_probabilities[shown[[1L]], shown[[2L]], drop = FALSE]
  print(`dimnames<-`(round(table, digits + 1L), shown))
  invisible(x)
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
