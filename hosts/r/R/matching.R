# A network that is passed along with a fit, on the fit's nodes.

# The network `x` in the fit's order and of its kind. Missing cells are not edges.
network_for_fit <- function(fit, x, control, na = "zero", unobserved = NULL) {
  if (is.null(x)) return(NULL)
  reading <- new_reading(na, directed = fit_kind(fit) == "directed")
  matched <- function(network) on_nodes_of(fit, network, "the network", "the fit")
  if (is_several(x)) {
    networks <- lapply(lapply(as_list_of_networks(x), read_like, fit, reading), matched)
  } else {
    network <- joined(list(read_like(x, fit, reading)), reading)
    if (is.null(unobserved) && is_source_of_kept(network, fit, control)) {
      return(replace(network, "largest_component", TRUE))
    }
    # A lone network lacks a node only if that has no edge.
    networks <- list(replace(matched(network), "absent", list(NULL)))
  }
  joined(with_unobserved(in_one_layout(networks), unobserved), reading)
}

missing_reading <- function(fit) if (isTRUE(fit$unobserved > 0)) "unobserved" else "zero"

# Whether the fit is of this network's largest component, which the library then finds in place.
is_source_of_kept <- function(network, fit, control) {
  if (is.null(fit$kept) || !is_plain(network)) return(FALSE)
  if (network$nodes == fit$nodes && matches_by_position(network, fit)) return(FALSE)
  labels <- labels_of_kept(network, kept_nodes(network, control))
  same_names <- is.null(network$node_names) || identical(labels$node_names, fit$node_names)
  same_names && identical(labels$kept, fit$kept)
}

# Reads `x` with the sides of `known`, a fit or a network.
read_like <- function(x, known, reading) {
  if (is.null(known[["sides"]])) return(read_one(x, replace(reading, "one_set", TRUE)))
  network <- read_one(x, replace(reading, "two_sided", has_a_side_each_way(x, known)))
  if (is.null(network$sides) || is.null(network$node_names)) return(network)
  unnamed <- !is.null(network$rows) && is.null(c(network$listed, unlist(dimnames(x))))
  if (unnamed && identical(shape_of(network), axis_sizes(known))) return(by_side(network, known))
  if (has_prefixes(known)) {
    bare <- !network$node_names %in% known$node_names
    network$node_names[bare] <- prefixed(network$node_names, network$sides)[bare]
  }
  network
}

# The rows of an unnamed rectangle are the nodes of side 0 in turn, and its columns the others.
by_side <- function(network, known) {
  if (is.unsorted(known$sides)) network <- renumbered(network, order(known$sides), known$nodes)
  replace(network, c("node_names", "sides"), list(NULL, known$sides))
}

# Where names do not tell the sides, only rows against columns, or one end against the other, can.
has_a_side_each_way <- function(x, known) {
  if (inherits(x, c("igraph", "network")) || is_statnet_list(x)) return(FALSE)
  if (identical(dim(x), rep(as.integer(known$nodes), 2L))) return(FALSE)
  has_prefixes(known) || identical(dim(x), axis_sizes(known))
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
  labels <- c("sides", "node_names", "node_ids")
  network[labels] <- lapply(labels, function(name) known[[name]])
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
