# R's kinds of network as the library's records. What a table or a matrix means is decided there.

# `arguments` with the network `x`, and with its `nodes` and `unobserved` converted.
with_network <- function(x, arguments = list()) {
  convert <- function(x) as_network(x, arguments[["bipartite"]], as_declared(arguments[["nodes"]]))
  network <- if (is_several(x)) lapply(as_several(x, arguments), convert) else convert(x)
  unobserved <- arguments[["unobserved"]]
  unobserved <- if (is_several(unobserved)) {
    lapply(as_several(unobserved, arguments), as_unobserved)
  } else {
    as_unobserved(unobserved)
  }
  others <- arguments[!names(arguments) %in% c("nodes", "unobserved")]
  c(list(network = network, unobserved = unobserved), others)
}

as_network <- function(x, bipartite = NULL, nodes = NULL) {
  network <- if (is_statnet_list(x)) {
    from_statnet_list(x, nodes)
  } else if (is.data.frame(x)) {
    list(table = as_table(x), row_names = if (.row_names_info(x) > 0L) rownames(x))
  } else if (inherits(x, "igraph")) {
    from_igraph(x)
  } else if (inherits(x, "network")) {
    from_statnet(x)
  } else if (is_matrix_object(x)) {
    from_matrix_object(x, isTRUE(bipartite))
  } else if (is.matrix(x)) {
    from_base_matrix(x, !is.null(nodes))
  } else {
    invalid(
      "`x` must be a matrix, a Matrix, an igraph or network object, a data frame of edges, or a ",
      "list of those, not an object of class ", quoted(class(x)[1L])
    )
  }
  if (!is.null(nodes) && is.null(network[["table"]])) {
    invalid("`nodes` applies only to a list of edges")
  }
  c(network, list(nodes = nodes))
}

as_declared <- function(nodes) {
  if (is.list(nodes)) unname(lapply(nodes, as_declared)) else if (!is.null(nodes)) as_nodes(nodes)
}

# Pairs, or a mask or a graph whose edges they are.
as_unobserved <- function(x) {
  if (is.null(x)) return(NULL)
  listed <- is_plain_vector(x) || is.data.frame(x) || is_matrix_of_pairs(x)
  if (listed) as_pairs(x, "unobserved") else as_network(x)
}

# Zeros and ones in two columns are a mask.
is_matrix_of_pairs <- function(x) {
  is.matrix(x) && ncol(x) == 2L && !is.logical(x) && (nrow(x) < 2L || !all(x %in% 0:1))
}

is_several <- function(x) {
  is.list(x) && (!is.object(x) || inherits(x, "network.list")) || length(dim(x)) == 3L
}

as_several <- function(x, arguments) {
  if (length(x) == 0L) invalid("the list holds no network")
  unname(if (is.list(x)) unclass(x) else asplit(x, stacking_axis(x, arguments[["bipartite"]])))
}

# R stacks matrices along the last axis, and the sna package along the first. The nodes' two axes
# have the same names, or else an empty diagonal.
stacking_axis <- function(x, bipartite) {
  if (isTRUE(bipartite) || dim(x)[2L] != dim(x)[3L]) return(3L)
  first <- node_axes_evidence(x, 2:3)
  last <- node_axes_evidence(x, 1:2)
  if (first > max(0, last)) return(1L)
  if (first == 0 && last < 0) {
    caution(
      "ambiguous_table", "this array was read as ", dim(x)[3L], " two-sided networks; if they lie ",
      "along its first axis, pass `asplit(x, 1)`, and if not, use `bipartite = TRUE`"
    )
  }
  3L
}

# Negative if the two axes cannot be the same nodes, and otherwise the higher the likelier.
node_axes_evidence <- function(x, axes) {
  names <- lapply(axes, function(axis) dimnames(x)[[axis]])
  named <- all(lengths(names) > 0L)
  if (diff(dim(x)[axes]) != 0L || named && !setequal(names[[1L]], names[[2L]])) return(-1)
  nodes <- seq_len(dim(x)[axes[1L]])
  diagonal <- cbind(nodes, nodes, nodes)[rep(nodes, dim(x)[-axes]), , drop = FALSE]
  diagonal[, -axes] <- rep(seq_len(dim(x)[-axes]), each = length(nodes))
  2 * named + all(x[diagonal] %in% c(0, NA))
}
