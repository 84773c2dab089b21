# Adjacency matrices: base matrices, tables and the classes of the Matrix package.

read_base_matrix <- function(x) {
  if (!typeof(x) %in% c("double", "integer", "logical", "raw")) {
    invalid("an adjacency matrix must be numeric or logical, not ", typeof(x))
  }
  if (could_be_edges(x)) {
    caution(
      "ambiguous_table", "this small square was read as an adjacency matrix; if it is a list of ",
      "edges, name its first two columns `from` and `to`"
    )
  }
  with_dimnames(new_network(nrow(x), values = x), dim(x), dimnames(x), is.table(x))
}

# Two pairs or three weighted pairs, rather than zeros and ones or cells with an empty diagonal.
could_be_edges <- function(x) {
  if (!all(nrow(x) == ncol(x), nrow(x) %in% 2:3, is.numeric(x), !is.table(x))) return(FALSE)
  named <- !is.null(rownames(x)) && identical(rownames(x), colnames(x))
  ends <- as.vector(x[, 1:2])
  !named && !has_fractions(ends) && isTRUE(min(ends) >= 0 && max(ends) > 1 && any(diag(x) != 0))
}

is_matrix_object <- function(x) isS4(x) && methods::is(x, "Matrix")

read_matrix_object <- function(x) {
  if (!readable_in_place(x)) x <- methods::as(x, "CsparseMatrix")
  slot_or_null <- function(name) attr(x, name, exact = TRUE)
  nodes <- x@Dim[1L]
  if (nodes != x@Dim[2L]) refuse_shape(x@Dim)
  layout <- if (!is.null(slot_or_null("p"))) {
    by_column <- !is.null(slot_or_null("i"))
    list(offsets = x@p, indices = if (by_column) x@i else x@j, by_column = by_column)
  } else if (!is.null(slot_or_null("i"))) {
    list(from = x@i, to = x@j, base = 0L)
  }
  network <- c(layout, new_network(
    nodes, values = slot_or_null("x"), symmetric = inherits(x, "symmetricMatrix"),
    unread = c(loops = nodes * identical(slot_or_null("diag"), "U"), missing = 0)
  ))
  # A symmetric matrix may hold its names on either side.
  names <- if (network$symmetric) dimnames(x) else x@Dimnames
  with_dimnames(network, x@Dim, names, FALSE)
}

# Whether the stored values are the cells. They are not in packed, triangular and symmetric dense
# classes, nor where repeated triplets might cancel or hide an NA when Matrix adds them up.
readable_in_place <- function(x) {
  if (inherits(x, c("CsparseMatrix", "RsparseMatrix", "dgeMatrix", "lgeMatrix"))) return(TRUE)
  if (!inherits(x, "TsparseMatrix")) return(FALSE)
  values <- attr(x, "x", exact = TRUE)
  length(values) == 0L || isTRUE(min(values) >= 0)
}

refuse_shape <- function(dim) {
  invalid(
    sprintf("an adjacency matrix must be square, not %d by %d; ", dim[1L], dim[2L]),
    "give a bipartite network as a `table` whose rows and columns have different names, and ",
    "weighted edges as a data frame"
  )
}

# Names the nodes, and matches columns to rows where their names stand in another order.
with_dimnames <- function(network, dim, names, is_table) {
  rows <- names[[1L]]
  columns <- names[[2L]]
  square <- dim[1L] == dim[2L]
  if (is_table) warn_of_two_numberings(names(names), share_numbers(rows, columns))
  if (square && names_agree(rows, columns)) {
    network$node_names <- as.vector(if (is.null(rows)) columns else rows)
    return(network)
  }
  if (!square && (!is_table || is.null(rows) || is.null(columns))) refuse_shape(dim)
  match_columns(network, as.vector(rows), as.vector(columns), is_table)
}

share_numbers <- function(rows, columns) {
  any(columns %in% rows) && !anyNA(as_numbers(c(rows, columns)))
}

# `read.csv()` and `as.data.frame()` change or invent the names of columns.
names_agree <- function(rows, columns) {
  if (is.null(rows) || is.null(columns) || identical(rows, columns)) return(TRUE)
  if (all(columns %in% rows)) return(identical(as.vector(rows), as.vector(columns)))
  identical(columns, make.names(rows, unique = TRUE)) ||
    identical(columns, paste0("V", seq_along(columns)))
}

match_columns <- function(network, rows, columns, is_table) {
  if (anyDuplicated(rows) || anyDuplicated(columns)) {
    invalid("columns cannot be matched to rows, because their names repeat")
  }
  if (is_table) {
    rows <- trimmed(rows)
    columns <- trimmed(columns)
  }
  names <- if (is_table) union(rows, columns) else rows
  place <- match_names(columns, names)
  if (anyNA(place)) place <- match(columns, make.names(names, unique = TRUE))
  if (anyNA(place)) {
    invalid(
      "the column ", quoted(setdiff(columns, rows)[1L]), " has no row of that name; ",
      "use `as.table()` if the network is two-mode, or else remove the names to match rows and ",
      "columns by position"
    )
  }
  entries <- as_entries(network, length(rows))
  new_network(
    length(names), from = match(rows, names)[entries$from], to = place[entries$to],
    values = entries$values, base = 1L, node_names = names, unread = network$unread,
    given_columns = match(seq_along(names), place)
  )
}
