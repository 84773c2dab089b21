# A "network" is a list that points at the user's own vectors, in a layout that the shim reads:
#   dense       values
#   compressed  offsets, indices, by_column, and perhaps values
#   entries     from, to, base, and perhaps values
# With `rows` the layout is a rectangle, whose columns are the nodes after the rows.
# `sides` has 0 or 1 for each node of a bipartite network.
# `node_ids` are set where the user knows nodes by numbers that are not their positions.
# `symmetric` says that one direction stands for both, and `listed` that this is only assumed.
# `unread` counts the loops and missing values that the library will not see.
# `unobserved` is a network whose edges are the unobserved pairs, and `absent` lists the nodes that
# have no observed pair. `others` are further networks on the same nodes.

new_network <- function(nodes, ..., node_names = NULL, node_ids = NULL, symmetric = FALSE,
                        unread = c(loops = 0, missing = 0)) {
  list(nodes = nodes, ..., node_names = node_names, node_ids = node_ids, symmetric = symmetric,
       unread = unread)
}

# In the order of the library's codes, from 0.
network_kinds <- c("undirected", "directed", "bipartite")
missing_readings <- c("error", "zero", "unobserved")

read_network <- function(x, na = "error", largest_component = FALSE, nodes = NULL,
                         directed = FALSE, bipartite = NULL, unobserved = NULL) {
  reading <- new_reading(na, nodes, directed, bipartite)
  networks <- if (is_several(x)) read_several(x, reading) else list(read_one(x, reading))
  if (networks[[1L]]$nodes == 0L) invalid("the network has no nodes")
  if (any(shape_of(networks[[1L]]) == 0L)) invalid("one side of the network has no nodes")
  networks <- lapply(networks, name_sides)
  network <- joined(with_unobserved(networks, unobserved), reading)
  if (flag(largest_component, "largest_component")) largest_part(network) else network
}

# For the counts, which know only one undirected network.
read_plain_network <- function(x, na, largest_component, nodes) {
  read_network(x, choice(na, "na", c("error", "zero")), largest_component, nodes, bipartite = FALSE)
}

new_reading <- function(na, nodes = NULL, directed = FALSE, bipartite = NULL) {
  if (!is.null(bipartite)) flag(bipartite, "bipartite")
  if (flag(directed, "directed") && isTRUE(bipartite)) refuse_directed_sides()
  list(
    na = choice(na, "na", missing_readings), nodes = nodes, directed = directed,
    two_sided = isTRUE(bipartite), one_set = isFALSE(bipartite)
  )
}

refuse_directed_sides <- function() {
  invalid("a network cannot be both bipartite and directed; `directed` needs one set of nodes, ",
          "as in a square matrix")
}

# The first network with what the shim needs to know of all.
joined <- function(networks, reading) {
  network <- networks[[1L]]
  network$others <- networks[-1L]
  network$unread <- Reduce(`+`, lapply(networks, `[[`, "unread"))
  network$kind <- if (reading$directed) 1L else if (is.null(network$sides)) 0L else 2L
  network$missing_as_zero <- reading$na == "zero"
  network$missing_as_unobserved <- reading$na == "unobserved"
  network$largest_component <- FALSE
  network
}

read_one <- function(x, reading) {
  network <- settle_sides(read_any(x, reading), reading)
  if (reading$directed && is_undirected(network)) both_ways(network) else network
}

read_any <- function(x, reading) {
  if (is_statnet_list(x)) return(read_statnet_list(x, reading))
  if (is_edge_matrix(x)) return(read_edge_list(x, reading))
  if (is.data.frame(x)) x <- cells_or_edges(x, reading$two_sided)
  if (is.data.frame(x)) return(read_edge_list(x, reading))
  if (!is.null(reading$nodes)) invalid("`nodes` applies only to a list of edges")
  network <- read_object(x, reading$two_sided)
  warn_of_padded_twins(network$node_names)
  network
}

read_object <- function(x, two_sided) {
  if (inherits(x, "igraph")) return(read_igraph(x))
  if (inherits(x, "network")) return(read_statnet(x))
  if (is_matrix_object(x)) return(read_matrix_object(x, two_sided))
  if (is.matrix(x)) return(read_base_matrix(x, two_sided))
  invalid(
    "`x` must be a matrix, a Matrix, an igraph or network object, a data frame of edges, or a ",
    "list of those, not an object of class ", quoted(class(x)[1L])
  )
}

observations <- function(network) c(list(network), network$others)

# One undirected network with every pair observed.
is_plain <- function(network) {
  network$kind == 0L && !network$missing_as_unobserved &&
    length(c(network$others, network$unobserved, network$absent)) == 0L
}

is_dense <- function(network) is.null(network$from) && is.null(network$offsets)

is_undirected <- function(network) network$symmetric && is.null(network$listed)

# The rows and the columns of the layout.
shape_of <- function(network) {
  rows <- network$rows
  if (is.null(rows)) rep(network$nodes, 2L) else c(rows, network$nodes - rows)
}

# The rows `from` and columns `to` of the cells that are set or missing, numbered from 1.
as_cells <- function(network) {
  values <- network$values
  if (is_dense(network)) {
    rows <- shape_of(network)[1L]
    cells <- unname(which(is.na(values) | values != 0)) - 1
    return(list(
      from = as.integer(cells %% rows) + 1L, to = as.integer(cells %/% rows) + 1L,
      values = as.vector(values[cells + 1])
    ))
  }
  if (is.null(network$offsets)) {
    shift <- 1L - network$base
    return(list(from = network$from + shift, to = network$to + shift, values = values))
  }
  outer <- rep.int(seq_len(length(network$offsets) - 1L), diff(network$offsets))
  inner <- network$indices + 1L
  if (network$by_column) {
    list(from = inner, to = outer, values = values)
  } else {
    list(from = outer, to = inner, values = values)
  }
}

# Those cells as pairs of nodes.
as_entries <- function(network) {
  entries <- as_cells(network)
  if (!is.null(network$rows)) entries$to <- entries$to + network$rows
  entries
}

with_entries <- function(network, entries) {
  network[c("rows", "offsets", "indices", "by_column", "values")] <- NULL
  utils::modifyList(network, c(entries, base = 1L))
}

# The network on `count` nodes, of which its own have these places. NA leaves a node out.
renumbered <- function(network, place, count) {
  entries <- as_entries(network)
  entries[c("from", "to")] <- list(place[entries$from], place[entries$to])
  if (anyNA(place)) entries <- lapply(entries, `[`, !is.na(entries$from) & !is.na(entries$to))
  network <- with_entries(network, entries)
  network$nodes <- count
  network
}

both_ways <- function(network) {
  entries <- as_entries(network)
  back <- entries$from != entries$to
  with_entries(network, list(
    from = c(entries$from, entries$to[back]), to = c(entries$to, entries$from[back]),
    values = c(entries$values, entries$values[back])
  ))
}
