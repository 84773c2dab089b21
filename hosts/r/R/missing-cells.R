# Names the missing cell for which a network is refused.

check_no_missing <- function(network, what = "the network") {
  cell <- if (anyNA(network$values)) first_missing_cell(network) else NA
  if (anyNA(cell)) return()
  labels <- network$node_names[cell + c(0L, sum(network$rows))]
  note <- if (!is.null(labels)) sprintf(" (from %s to %s)", quoted(labels[1L]), quoted(labels[2L]))
  refuse_missing(cell[1L], given_column(network, cell[2L]), what, note, paste(
    "; use `na = \"zero\"` to read missing values as no edge, or `na = \"unobserved\"` to leave",
    "their pairs out of a fit"
  ))
}

refuse_missing <- function(row, column, what, ...) {
  abort(
    "missing_value", sprintf("%s has a missing value at [%d, %d]", what, row, column), ...,
    fields = list(row = row, column = column)
  )
}

# The first in R's order, down the columns, or NA if there is none. Loops are dropped anyway, so
# those on the diagonal of a square do no harm.
first_missing_cell <- function(network) {
  is_square <- is.null(network$rows)
  if (is_dense(network)) {
    shape <- shape_of(network)
    for (column in seq_len(shape[2L])) {
      gaps <- which(is.na(network$values[seq_len(shape[1L]) + (column - 1) * shape[1L]]))
      if (is_square) gaps <- gaps[gaps != column]
      if (length(gaps) > 0L) return(c(gaps[1L], column))
    }
    return(NA)
  }
  cells <- as_cells(network)
  missing <- which(is.na(cells$values) & (!is_square | cells$from != cells$to))
  rows <- cells$from[missing]
  columns <- cells$to[missing]
  if (is_square && network$symmetric) {
    lower <- pmax(rows, columns)
    columns <- pmin(rows, columns)
    rows <- lower
  }
  first <- order(given_column(network, columns), rows)[1L]
  c(rows[first], columns[first])
}

# Where the user's matrix has these nodes' columns.
given_column <- function(network, nodes) {
  if (is.null(network$given_columns)) nodes else network$given_columns[nodes]
}
