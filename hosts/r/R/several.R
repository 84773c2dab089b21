# Several networks on the same nodes, matched by name.

is_several <- function(x) {
  is.list(x) && (!is.object(x) || inherits(x, "network.list")) || length(dim(x)) == 3L
}

as_list_of_networks <- function(x) {
  if (length(x) == 0L) invalid("the list holds no network")
  if (is.list(x)) x else asplit(x, 3L)
}

read_several <- function(x, reading) {
  x <- as_list_of_networks(x)
  networks <- lapply(seq_along(x), function(at) {
    network <- read_one(x[[at]], reading)
    # Now, while its cells are numbered as the user has them.
    if (reading$na == "error") check_no_missing(network, sprintf("network %d", at))
    network
  })
  on_common_nodes(networks)
}

on_common_nodes <- function(networks) {
  part <- function(name) lapply(networks, `[[`, name)
  if (!all_alike(lengths(part("sides")) > 0L)) {
    invalid("only some of the networks have two sides; say which is meant with `bipartite`")
  }
  if (all_alike(part("nodes")) && all_alike(part("node_names")) && all_alike(part("sides"))) {
    return(in_one_layout(networks))
  }
  if (any(vapply(part("node_names"), is.null, NA))) {
    invalid("the networks cannot be matched: name the nodes of each, or give all of them the ",
            "same unnamed nodes")
  }
  matched_by_name(networks)
}

all_alike <- function(values) all(vapply(values, identical, NA, values[[1L]]))

# The library takes all as rectangles, or none.
in_one_layout <- function(networks) {
  if (all_alike(lapply(networks, `[[`, "rows"))) networks else lapply(networks, as_square)
}

as_square <- function(network) with_entries(network, as_entries(network))

matched_by_name <- function(networks) {
  # A name on each side stands for two nodes.
  keys <- lapply(networks, function(network) {
    names <- trimmed(network$node_names)
    if (is.null(network$sides)) names else prefixed(names, network$sides)
  })
  if (any(vapply(keys, anyDuplicated, 0L) > 0L)) {
    invalid("the networks cannot be matched, because node names repeat within one")
  }
  pooled <- function(name) unlist(lapply(networks, `[[`, name))
  all_keys <- unlist(keys)
  ids <- if (length(pooled("node_ids")) == length(all_keys)) pooled("node_ids")
  first <- which(!duplicated(all_keys))
  if (!is.null(ids)) first <- first[order(ids[first])]
  if (!is.null(pooled("sides"))) first <- first[order(pooled("sides")[first])]
  labels <- list(
    node_names = pooled("node_names")[first], node_ids = ids[first], sides = pooled("sides")[first]
  )
  Map(networks, keys, f = function(network, own) {
    place <- match(own, all_keys[first])
    network <- renumbered(network, place, length(first))
    network$absent <- setdiff(seq_along(first), place) - 1L
    replace(network, names(labels), labels)
  })
}
