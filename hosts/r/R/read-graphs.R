# Objects of the igraph and network packages.

read_igraph <- function(x) {
  need_package("igraph", "reading this object")
  ends <- igraph::as_edgelist(x, names = FALSE)
  names <- igraph::vertex_attr(x, "name")
  warn_of_zero_edges(igraph::edge_attr_names(x), function(name) igraph::edge_attr(x, name))
  nodes <- as.integer(igraph::vcount(x))
  new_network(
    nodes, from = as.integer(ends[, 1L]), to = as.integer(ends[, 2L]), base = 1L,
    sides = marked_sides(igraph::vertex_attr(x, "type"), nodes),
    node_names = if (!is.null(names)) key_text(names), symmetric = !igraph::is_directed(x)
  )
}

read_statnet <- function(x) {
  need_package("network", "reading this object")
  if (network::is.hyper(x)) invalid("a hypergraph has no adjacency matrix")
  nodes <- as.integer(network::network.size(x))
  # Each row is an edge's ends and whether it is marked as missing.
  edges <- network::as.matrix.network.edgelist(x, attrname = "na", na.rm = FALSE)
  names <- network::network.vertex.names(x)
  warn_of_zero_edges(network::list.edge.attributes(x), function(name) {
    network::get.edge.attribute(x, name)
  })
  new_network(
    nodes, from = as.integer(edges[, 1L]), to = as.integer(edges[, 2L]), base = 1L,
    values = if (nrow(edges) > 0L) ifelse(edges[, 3L] %in% 1, NA, TRUE),
    sides = statnet_sides(network::get.network.attribute(x, "bipartite"), nodes),
    node_names = if (!is_numbering(names)) key_text(names), symmetric = !network::is.directed(x)
  )
}

# The mark is the number of vertices on the first side, or FALSE.
statnet_sides <- function(first, nodes) {
  if (is_number(first)) marked_sides(seq_len(nodes) > first, nodes)
}

# The network package numbers the vertices that have no names.
is_numbering <- function(names) is.numeric(names) && all(names == seq_along(names))
