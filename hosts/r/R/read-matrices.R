# Adjacency and two-sided matrices: base matrices, tables and the classes of the Matrix package.

read_base_matrix <- function(x, has_sides) {
  if (!typeof(x) %in% c("double", "integer", "logical", "raw")) {
    invalid("an adjacency matrix must be numeric or logical, not ", typeof(x))
  }
  if (!has_sides && could_be_edges(x)) {
    caution(
      "ambiguous_table", "this small square was read as an adjacency matrix; if it is a list of ",
      "edges, name its first two columns `from` and `to`"
    )
  }
  if (could_be_weighted_edges(x)) {
    caution(
      "ambiguous_table", "the rows and the ", ncol(x), " columns of this matrix were read as two ",
      "sides; if it is a list of edges, name its first two columns `from` and `to`"
    )
  }
  with_dimnames(new_network(nrow(x), values = x), x, has_sides)
}

# Two pairs or three weighted pairs, rather than zeros and ones or cells with an empty diagonal.
could_be_edges <- function(x) {
  if (!all(nrow(x) == ncol(x), nrow(x) %in% 2:3, is.numeric(x), !is.table(x))) return(FALSE)
  named <- !is.null(rownames(x)) && identical(rownames(x), colnames(x))
  ends <- as.vector(x[, 1:2])
  !named && !has_fractions(ends) && isTRUE(min(ends) >= 0 && max(ends) > 1 && any(diag(x) != 0))
}

# A long and narrow matrix that starts with two columns of node numbers, which are seldom 0.
could_be_weighted_edges <- function(x) {
  narrow <- ncol(x) %in% 3:most_columns && nrow(x) != ncol(x)
  if (!narrow || !is.numeric(x) || is.table(x)) return(FALSE)
  ends <- as.vector(x[, 1:2])
  !has_fractions(ends) && isTRUE(max(0, ends) > 1 && mean(ends == 0) < least_zeros)
}

is_matrix_object <- function(x) isS4(x) && methods::is(x, "Matrix")

read_matrix_object <- function(x, has_sides) {
  has_sides <- has_sides && is.null(attr(x, "sides", exact = TRUE))
  # Between two sides, a mirrored triangle and a unit diagonal are edges of their own.
  if (has_sides || nrow(x) != ncol(x)) x <- methods::as(x, "generalMatrix")
  if (!readable_in_place(x)) x <- methods::as(x, "CsparseMatrix")
  slot_or_null <- function(name) attr(x, name, exact = TRUE)
  nodes <- x@Dim[1L]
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
  # As `simulate()` marks its draws.
  network$sides <- marked_sides(slot_or_null("sides"), nodes)
  with_dimnames(network, x, has_sides)
}

# Whether the stored values are the cells. They are not in packed, triangular and symmetric dense
# classes, nor where repeated triplets might cancel or hide an NA when Matrix adds them up.
readable_in_place <- function(x) {
  if (inherits(x, c("CsparseMatrix", "RsparseMatrix", "dgeMatrix", "lgeMatrix"))) return(TRUE)
  if (!inherits(x, "TsparseMatrix")) return(FALSE)
  values <- attr(x, "x", exact = TRUE)
  length(values) == 0L || isTRUE(min(values) >= 0)
}

# Names the nodes, and matches columns to rows where their names stand in another order. Rows and
# columns are two sides if they differ in number or share no name.
with_dimnames <- function(network, x, has_sides) {
  rows <- dimnames(x)[[1L]]
  columns <- dimnames(x)[[2L]]
  square <- nrow(x) == ncol(x)
  if (has_sides) return(two_sided(network, dim(x), rows, columns))
  if (is.table(x)) warn_of_two_numberings(names(dimnames(x)), share_numbers(rows, columns))
  if (square && names_agree(rows, columns)) {
    network$node_names <- as.vector(if (is.null(rows)) columns else rows)
    return(network)
  }
  is_table <- all(is.table(x), !is.null(rows), !is.null(columns))
  rectangle <- two_sided(network, dim(x), rows, columns)
  if (!is_table && (!square || share_no_name(rows, columns))) return(rectangle)
  match_columns(rectangle, as.vector(rows), as.vector(columns), is_table)
}

share_no_name <- function(rows, columns) {
  !any(make.names(trimmed(columns)) %in% make.names(trimmed(rows)))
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
      "use `bipartite = TRUE` if the network is two-mode, or else remove the names to match rows ",
      "and columns by position"
    )
  }
  entries <- as_cells(network)
  new_network(
    length(names), from = match(rows, names)[entries$from], to = place[entries$to],
    values = entries$values, base = 1L, node_names = names, unread = network$unread,
    given_columns = match(seq_along(names), place),
    sides = if (length(names) == network$nodes) network$sides
  )
}
