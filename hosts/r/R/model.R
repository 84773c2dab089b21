# A fit is a plain list that anyone may have edited, so each use checks it anew.

native_model <- function(fit) {
  if (!inherits(fit, "lrgraphon") || !is.list(fit)) invalid("`fit` must come from `fit_graphon()`")
  components <- fit[["components"]]
  expect_field(is.matrix(components) && is.numeric(components), "components", "a numeric matrix")
  nodes <- nrow(components)
  rank <- ncol(components)
  expect_field(nodes > 0L && rank <= rank_limit, "components",
               paste("a matrix of at most", rank_limit, "columns"))
  expect_field(is_number(fit[["nodes"]]) && fit$nodes == nodes, "nodes",
               "the number of rows of `components`")
  expect_numbers(fit, "eigenvalues", rank, "a number for each column of `components`")
  expect_field(isTRUE(fit$smoothed) || isFALSE(fit$smoothed), "smoothed", "TRUE or FALSE")
  for (name in c("node_names", "node_ids")) {
    expect_field(length(fit[[name]]) %in% c(0L, nodes), name, "NULL or one value for each node")
  }
  c(native_kind(fit), list(
    eigenvalues = as.double(fit$eigenvalues), components = as.double(t(components)),
    order = native_order(fit, "order"), smoothed = fit$smoothed
  ))
}

# Fits of release 1 have no `kind`.
fit_kind <- function(fit) if (is.null(fit[["kind"]])) "undirected" else fit[["kind"]]

# A seed that is missing, or too large for a double, counts as 0.
fit_seed <- function(fit) if (is_number(fit$seed)) fit$seed else 0

native_kind <- function(fit) {
  kind <- fit_kind(fit)
  expect_field(is_text(kind) && kind %in% network_kinds, "kind", toString(quoted(network_kinds)))
  sides <- fit[["sides"]]
  expect_field(
    if (kind == "bipartite") length(sides) == fit$nodes && all(sides %in% 0:1) else is.null(sides),
    "sides", "0 or 1 for each node if it is bipartite, and otherwise NULL"
  )
  native <- list(kind = match(kind, network_kinds) - 1L)
  if (kind == "bipartite") native$sides <- as.integer(sides == 1)
  if (kind != "directed") return(native)
  receiving <- fit[["receiving"]]
  expect_field(is.numeric(receiving) && identical(dim(receiving), dim(fit$components)),
               "receiving", "a numeric matrix of the size of `components`")
  c(native, list(
    receiving = as.double(t(receiving)), receiving_order = native_order(fit, "receiving_order")
  ))
}

native_order <- function(fit, name) {
  expect_numbers(fit, name, fit$nodes, "a permutation of the nodes")
  expect_field(all(range(fit[[name]]) == c(1, fit$nodes)), name, "a permutation of the nodes")
  as.integer(fit[[name]]) - 1L
}

# How many nodes the rows of a fit's picture stand for, and its columns.
axis_sizes <- function(fit) {
  if (is.null(fit[["sides"]])) rep(fit$nodes, 2L) else tabulate(fit$sides + 1L, 2L)
}

# The library judges the rest: that the values are finite, and that the order is a permutation.
check_model <- function(fit) predict_pairs(fit, matrix(integer(), 0L, 2L))

expect_field <- function(sound, name, expected) {
  if (!sound) abort("invalid_fit", "the fit is damaged: its `", name, "` must be ", expected)
}

expect_numbers <- function(fit, name, count, expected) {
  values <- fit[[name]]
  expect_field(is.numeric(values) && length(values) == count && !anyNA(values), name, expected)
}
