# A "network" is a list that points at the user's own vectors, in a layout that the shim reads:
#   dense       values
#   compressed  offsets, indices, by_column, and perhaps values
#   entries     from, to, base, and perhaps values
# `node_ids` are set where the user knows nodes by numbers that are not their positions.
# `symmetric` says that one direction stands for both. `unread` counts the loops and missing
# values that the library will not see.

new_network <- function(nodes, ..., node_names = NULL, node_ids = NULL, symmetric = FALSE,
                        unread = c(loops = 0, missing = 0)) {
  list(nodes = nodes, ..., node_names = node_names, node_ids = node_ids, symmetric = symmetric,
       unread = unread)
}

read_network <- function(x, na = "error", largest_component = FALSE, nodes = NULL) {
  as_zero <- choice(na, "na", c("error", "zero")) == "zero"
  network <- read_any(x, nodes, as_zero)
  if (network$nodes == 0L) invalid("the network has no nodes")
  network$missing_as_zero <- as_zero || lacks_only_diagonal(network)
  network$largest_component <- flag(largest_component, "largest_component")
  network
}

read_any <- function(x, nodes, missing_as_zero) {
  if (is_statnet_list(x)) return(read_statnet_list(x, nodes, missing_as_zero))
  if (is.data.frame(x)) x <- cells_or_edges(x)
  if (is.data.frame(x) || is_edge_matrix(x)) return(read_edge_list(x, nodes, missing_as_zero))
  if (!is.null(nodes)) invalid("`nodes` applies only to a list of edges")
  network <- read_object(x)
  warn_of_padded_twins(network$node_names)
  network
}

read_object <- function(x) {
  if (inherits(x, "igraph")) return(read_igraph(x))
  if (inherits(x, "network")) return(read_statnet(x))
  if (is_matrix_object(x)) return(read_matrix_object(x))
  if (is.matrix(x)) return(read_base_matrix(x))
  invalid(
    "`x` must be a matrix, a Matrix, an igraph or network object, or a data frame of edges, not ",
    "an object of class ", quoted(class(x)[1L])
  )
}

is_dense <- function(network) is.null(network$from) && is.null(network$offsets)

# The entries that are set or missing, numbered from 1.
as_entries <- function(network, rows = network$nodes) {
  values <- network$values
  if (is_dense(network)) {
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
  outer <- rep.int(seq_len(network$nodes), diff(network$offsets))
  inner <- network$indices + 1L
  if (network$by_column) {
    list(from = inner, to = outer, values = values)
  } else {
    list(from = outer, to = inner, values = values)
  }
}

# Which of the network's nodes the library works on, and what to call them.
node_labels <- function(network, control) {
  labels <- list(node_names = network$node_names, node_ids = network$node_ids, kept = NULL)
  if (!network$largest_component) return(labels)
  control$progress <- NULL
  kept <- .Call(C_kept, network, control)$kept
  if (is.null(labels$node_names)) {
    return(list(node_names = as.character(kept), node_ids = kept, kept = kept))
  }
  list(node_names = labels$node_names[kept], node_ids = labels$node_ids[kept], kept = kept)
}

# The network `x` on the nodes of `fit`, in the fit's order. Its missing cells are not edges.
network_for_fit <- function(fit, x, control) {
  if (is.null(x)) return(NULL)
  network <- read_network(x, na = "zero")
  if (matches_by_position(network, fit)) {
    if (network$nodes == fit$nodes) return(network)
    if (is.null(fit$kept)) {
      invalid(sprintf("the network has %d nodes and the fit has %d", network$nodes, fit$nodes))
    }
  }
  if (!is.null(fit$kept)) {
    network$largest_component <- TRUE
    labels <- node_labels(network, control)
    same_names <- is.null(network$node_names) || identical(labels$node_names, fit$node_names)
    if (same_names && identical(labels$kept, fit$kept)) return(network)
  }
  renumber(network, fit)
}

matches_by_position <- function(network, fit) {
  identical(network$node_names, fit$node_names) || is.null(network$node_names) ||
    is.null(fit$node_names) && is.null(network$node_ids)
}

renumber <- function(network, fit) {
  known <- fit$node_names
  if (is.null(known)) known <- as.character(seq_len(fit$nodes))
  given <- network$node_names
  if (is.null(given)) given <- as.character(seq_len(network$nodes))
  if (anyDuplicated(known) || anyDuplicated(given)) {
    invalid("the network cannot be matched to the fit, because node names repeat")
  }
  place <- match_names(given, known)
  if (all(is.na(place))) invalid("the network and the fit have no node in common")
  entries <- as_entries(network)
  from <- place[entries$from]
  to <- place[entries$to]
  inside <- !is.na(from) & !is.na(to)
  new_network(
    fit$nodes, from = from[inside], to = to[inside], values = entries$values[inside], base = 1L,
    missing_as_zero = TRUE, largest_component = FALSE
  )
}
