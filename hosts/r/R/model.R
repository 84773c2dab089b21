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
  expect_numbers(fit, "order", nodes, "a permutation of the nodes")
  expect_field(all(range(fit$order) == c(1, nodes)), "order", "a permutation of the nodes")
  expect_field(isTRUE(fit$smoothed) || isFALSE(fit$smoothed), "smoothed", "TRUE or FALSE")
  for (name in c("node_names", "node_ids")) {
    expect_field(length(fit[[name]]) %in% c(0L, nodes), name, "NULL or one value for each node")
  }
  list(
    eigenvalues = as.double(fit$eigenvalues), components = as.double(t(components)),
    order = as.integer(fit$order) - 1L, smoothed = fit$smoothed
  )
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

# The positions in the fit of nodes that the user gave by name or by number.
find_nodes <- function(fit, nodes) {
  if (is.logical(nodes) && length(nodes) > 0L) invalid("nodes must be names or numbers")
  nodes <- node_keys(nodes)
  if (!is.numeric(nodes)) {
    nodes <- as.character(nodes)
    place <- match_names(nodes, fit$node_names)
    repeated <- intersect(nodes, fit$node_names[duplicated(fit$node_names)])
    if (length(repeated) > 0L) invalid("several nodes are named ", quoted(repeated[1L]))
  } else if (is.null(fit$node_ids)) {
    place <- replace(nodes, which(nodes < 1 | nodes > fit$nodes), NA)
    warn_of_namesakes(fit, nodes)
  } else {
    place <- match(nodes, fit$node_ids)
  }
  if (anyNA(place)) invalid("the fit has no node ", quoted(key_text(nodes[is.na(place)][1L])))
  as.integer(place)
}

# igraph names its vertices "267" when it is given the number 267.
warn_of_namesakes <- function(fit, numbers) {
  if (is.null(fit$node_names)) return()
  numbers <- unique(numbers)
  doubtful <- numbers[which(match(key_text(numbers), fit$node_names) != numbers)]
  if (length(doubtful) > 0L) {
    caution(
      "ambiguous_node", key_text(doubtful[1L]), " was taken as a position in the fit, but it is ",
      "also another node's name; pass strings to mean names"
    )
  }
}

# The inverse of `find_nodes()`: nodes as the user knows them.
name_nodes <- function(fit, places) {
  if (!is.null(fit$node_ids)) return(fit$node_ids[places])
  if (is.null(fit$node_names) || anyDuplicated(fit$node_names)) places else fit$node_names[places]
}
