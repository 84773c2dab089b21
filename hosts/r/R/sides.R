# The two sides of a bipartite network.

side_prefixes <- c("L:", "R:")

# Rows and columns, or the two ends of each edge, as different nodes whatever their names.
two_sided <- function(network, counts, row_names, column_names) {
  numbered <- function(names, count) as.vector(if (is.null(names)) seq_len(count) else names)
  network$nodes <- sum(counts)
  network$rows <- counts[1L]
  network$sides <- rep(0:1, counts)
  network$node_names <- c(
    as.character(numbered(row_names, counts[1L])), as.character(numbered(column_names, counts[2L]))
  )
  network
}

# Sides from a mark with two values, such as igraph's `type`.
marked_sides <- function(marks, nodes) {
  if (!is.atomic(marks) || length(marks) != nodes || anyNA(marks)) return(NULL)
  values <- sort(unique(marks), method = "radix")
  if (length(values) == 2L) match(marks, values) - 1L
}

# Keeps the sides that the input declares, if they hold and are wanted.
settle_sides <- function(network, reading) {
  if (is.null(network$sides)) {
    if (reading$two_sided) {
      invalid("`bipartite = TRUE` needs to know the sides: give an igraph the vertex attribute ",
              "`type`, or a network object the attribute `bipartite`")
    }
    return(network)
  }
  if (reading$directed && !is.null(network$rows)) refuse_directed_sides()
  if (reading$one_set || reading$directed) return(one_set(network))
  within <- edge_within_side(network)
  if (is.null(within)) return(network)
  if (reading$two_sided) refuse_edge_within_side(network, within)
  one_set(network)
}

one_set <- function(network) {
  network <- name_sides(network)
  if (!is.null(network$rows)) {
    network <- with_entries(network, as_entries(network))
    network$symmetric <- TRUE
  }
  network$sides <- NULL
  network
}

edge_within_side <- function(network) {
  if (!is.null(network$rows)) return(NULL)
  entries <- as_entries(network)
  within <- network$sides[entries$from] == network$sides[entries$to] & entries$from != entries$to
  if (!is.null(entries$values)) within <- within & entries$values != 0
  first <- match(TRUE, within)
  if (!is.na(first)) c(entries$from[first], entries$to[first])
}

refuse_edge_within_side <- function(network, ends) {
  if (!is.null(network$node_names)) ends <- quoted(network$node_names[ends])
  invalid("the network is not bipartite: the nodes ", ends[1L], " and ", ends[2L],
          " are linked, but lie on one side")
}

# Where the sides share a name, all names get their side's prefix, as in the command.
name_sides <- function(network) {
  names <- network$node_names
  sides <- network$sides
  if (is.null(sides) || !any(names[sides == 1L] %in% names[sides == 0L])) return(network)
  network$node_names <- prefixed(names, sides)
  network$node_ids <- NULL
  network
}

prefixed <- function(names, sides) paste0(side_prefixes[sides + 1L], names, recycle0 = TRUE)

# Of a fit or a network.
has_prefixes <- function(x) {
  !is.null(x[["sides"]]) && !is.null(x$node_names) &&
    isTRUE(all(startsWith(x$node_names, side_prefixes[x$sides + 1L])))
}

# A bipartite fit has the refined method and an even rank. Asked for another, a table or a graph
# that is merely marked as two-sided is read as one set of nodes.
one_set_if_needed <- function(network, method, rank) {
  merely_marked <- !is.null(network$sides) && length(c(network$rows, network$others)) == 0L
  odd <- is_number(rank) && rank %% 2 == 1
  if (!merely_marked || method != "moments" && !odd) return(network)
  caution(
    "two_mode", "the network has two sides, but a bipartite fit needs ",
    if (method == "moments") "the refined method" else "an even rank", ", so it was read as one ",
    "set of nodes, and pairs within a side get probabilities too; `bipartite = FALSE` says that ",
    "this is meant"
  )
  network$sides <- NULL
  network$kind <- 0L
  network
}
