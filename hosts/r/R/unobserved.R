# Pairs that count as neither edge nor non-edge.

with_unobserved <- function(networks, unobserved) {
  if (is.null(unobserved)) return(networks)
  if (!is_several(unobserved)) {
    pairs <- read_unobserved(unobserved, networks[[1L]])
    return(lapply(networks, `[[<-`, "unobserved", pairs))
  }
  unobserved <- as_list_of_networks(unobserved)
  if (length(unobserved) != length(networks)) {
    invalid("a list for `unobserved` must have an entry for each network: ", length(networks),
            ", not ", length(unobserved))
  }
  Map(networks, unobserved, f = function(network, pairs) {
    network$unobserved <- if (!is.null(pairs)) read_unobserved(pairs, network)
    network
  })
}

# Pairs of the network's nodes, or a mask or graph whose edges they are.
read_unobserved <- function(pairs, network) {
  if (lists_pairs(pairs, network)) {
    ends <- find_pairs(network, pairs, "unobserved")
    return(new_network(network$nodes, from = ends[[1L]], to = ends[[2L]], base = 1L))
  }
  mask <- read_like(pairs, network, new_reading("zero"))
  if (is_undirected(mask)) mask <- both_ways(mask)
  if (!is.null(mask$rows) && !identical(mask$rows, network$rows)) mask <- as_square(mask)
  on_nodes_of(network, mask, "`unobserved`", "the network")
}

lists_pairs <- function(pairs, network) {
  if (is.null(dim(pairs))) return(is.atomic(pairs))
  two_pairs <- is.numeric(pairs) && all(dim(pairs) == 2L) && any(shape_of(network) != 2L)
  two_pairs || is.data.frame(pairs) || is_edge_matrix(pairs)
}
