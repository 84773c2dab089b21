# Objects of igraph and of the statnet packages, which declare their nodes.

# `ends` has a row for each edge, whose first two columns count nodes from 1.
graph_record <- function(size, ends, names, attributes, ..., values = NULL) {
  ends <- lapply(1:2, function(at) as.integer(ends[, at, drop = TRUE]))
  attributes <- Filter(function(values) is.numeric(values) || is.logical(values), attributes)
  list(
    graph = lent_matrix(c(size, size), i = ends[[1L]], j = ends[[2L]], x = values, base = 1L),
    node_names = if (!is.null(names)) as_text(names),
    attributes = if (length(attributes) > 0L) as_table(list2DF(attributes)), ...
  )
}

from_igraph <- function(x) {
  need_package("igraph", "reading this object")
  size <- igraph::vcount(x)
  graph_record(
    size, igraph::as_edgelist(x, names = FALSE), igraph::vertex_attr(x, "name"),
    igraph::edge_attr(x), sides = marked_sides(igraph::vertex_attr(x, "type"), size),
    symmetric = !igraph::is_directed(x)
  )
}

from_statnet <- function(x) {
  need_package("network", "reading this object")
  if (network::is.hyper(x)) invalid("a hypergraph has no adjacency matrix")
  size <- network::network.size(x)
  # Each row is an edge's ends and whether it is marked as missing.
  edges <- network::as.matrix.network.edgelist(x, attrname = "na", na.rm = FALSE)
  attributes <- sapply(setdiff(network::list.edge.attributes(x), "na"), function(name) {
    network::get.edge.attribute(x, name, null.na = TRUE, deleted.edges.omit = TRUE)
  }, simplify = FALSE)
  graph_record(
    size, edges, statnet_names(network::network.vertex.names(x), size),
    attributes[lengths(attributes) == nrow(edges)],
    values = if (nrow(edges) > 0L) ifelse(edges[, 3L] %in% 1, NA, TRUE),
    sides = statnet_sides(network::get.network.attribute(x, "bipartite"), size),
    symmetric = !network::is.directed(x)
  )
}

# `network::as.edgelist()` and its kin number the vertices from 1 to the attribute `n`.
is_statnet_list <- function(x) {
  (is.matrix(x) || is.data.frame(x)) && ncol(x) >= 2L && is_number(attr(x, "n", exact = TRUE)) &&
    (inherits(x, c("edgelist", "matrix_edgelist")) || ncol(x) <= 3L)
}

from_statnet_list <- function(x, nodes) {
  mark <- function(name) attr(x, name, exact = TRUE)
  size <- mark("n")
  # A column of text attributes makes text of the numbers too.
  columns <- lapply(columns_of(x), function(column) {
    if (is.character(column)) utils::type.convert(column, as.is = TRUE) else column
  })
  if (!is.null(nodes) || !all(unlist(columns[1:2]) %in% seq_len(size))) {
    return(list(table = as_table(list2DF(columns)), edges = TRUE))
  }
  graph_record(
    size, cbind(columns[[1L]], columns[[2L]]), statnet_names(mark("vnames"), size), columns[-(1:2)],
    sides = statnet_sides(mark("bipartite"), size), symmetric = isFALSE(mark("directed"))
  )
}

# The network package numbers the vertices that have no names.
statnet_names <- function(names, size) {
  if (length(names) == size && !(is.numeric(names) && all(names == seq_len(size)))) names
}

# The mark is the number of vertices on the first side, or FALSE.
statnet_sides <- function(first, size) {
  if (is_number(first)) marked_sides(seq_len(size) > first, size)
}
