# A network that is passed along with a fit, on the fit's nodes.

# The network `x` in the fit's order and of its kind. Missing cells are not edges.
network_for_fit <- function(fit, x, control, na = "zero") {
  if (is.null(x)) return(NULL)
  several <- is_several(x)
  if (several && !is.list(x)) x <- asplit(x, 3L)
  if (several && length(x) == 0L) invalid("the list holds no network")
  reading <- new_reading(na, directed = fit_kind(fit) == "directed")
  networks <- lapply(if (several) x else list(x), read_like, fit, na, reading$directed)
  if (!several && !is.null(fit$kept) && fit_kind(fit) == "undirected" && na == "zero") {
    whole <- with_largest_component(joined(networks, reading), fit, control)
    if (!is.null(whole)) return(whole)
  }
  networks <- lapply(networks, function(network) {
    network <- on_nodes_of(fit, network, "the network", "the fit")
    if (!several) network$absent <- NULL
    network
  })
  if (!all_alike(lapply(networks, `[[`, "rows"))) networks <- lapply(networks, as_square)
  joined(networks, reading)
}

missing_reading <- function(fit) if (isTRUE(fit$unobserved > 0)) "unobserved" else "zero"

# The network, if the fit is of its largest component, which the library then finds in place.
with_largest_component <- function(network, fit, control) {
  if (network$nodes == fit$nodes && matches_by_position(network, fit)) return(NULL)
  network$largest_component <- TRUE
  labels <- node_labels(network, control)
  same_names <- is.null(network$node_names) || identical(labels$node_names, fit$node_names)
  if (same_names && identical(labels$kept, fit$kept)) network
}

# Reads `x` with the sides of `known`, a fit or a network.
read_like <- function(x, known, na, directed = FALSE) {
  if (is.null(known[["sides"]])) return(read_one(x, new_reading(na, NULL, directed, FALSE)))
  # Where names do not tell the sides, only an entry's place in its row can.
  placed <- !inherits(x, c("igraph", "network")) && !is_statnet_list(x) &&
    !identical(dim(x), rep(as.integer(known$nodes), 2L))
  two_sided <- placed && (has_prefixes(known) || identical(dim(x), tabulate(known$sides + 1L, 2L)))
  network <- read_one(x, new_reading(na, bipartite = if (two_sided) TRUE))
  unnamed <- !is.null(network$rows) && is.null(network$listed) && is.null(unlist(dimnames(x)))
  if (unnamed && identical(network$sides, known$sides)) network$node_names <- NULL
  if (has_prefixes(known) && !is.null(network$sides) && !is.null(network$node_names)) {
    bare <- !network$node_names %in% known$node_names
    network$node_names[bare] <- prefixed(network$node_names, network$sides)[bare]
  }
  network
}

# Numbers the nodes as `known` does, and gives them its sides. Strangers are left out.
on_nodes_of <- function(known, network, what, whose) {
  by_position <- matches_by_position(network, known)
  if (by_position && network$nodes != known$nodes && is.null(known[["kept"]])) {
    invalid(sprintf("%s has %d nodes and %s has %d", what, network$nodes, whose, known$nodes))
  }
  if (!by_position || network$nodes != known$nodes) {
    place <- places_by_name(network, known, what, whose)
    network <- renumbered(network, place, known$nodes)
    network$absent <- setdiff(seq_len(known$nodes), place) - 1L
  }
  if (!is.null(network$rows) && !identical(network$sides, known$sides)) {
    network <- as_square(network)
  }
  network[c("sides", "node_names")] <- list(known[["sides"]], known$node_names)
  network
}

matches_by_position <- function(network, known) {
  identical(network$node_names, known$node_names) || is.null(network$node_names) ||
    is.null(known$node_names) && is.null(network$node_ids)
}

places_by_name <- function(network, known, what, whose) {
  names <- lapply(list(network, known), function(x) {
    if (is.null(x$node_names)) as.character(seq_len(x$nodes)) else x$node_names
  })
  if (anyDuplicated(names[[1L]]) || anyDuplicated(names[[2L]])) {
    invalid(what, " cannot be matched to ", whose, ", because node names repeat")
  }
  place <- match_names(names[[1L]], names[[2L]])
  if (all(is.na(place))) invalid(what, " and ", whose, " have no node in common")
  place
}
