# Missing cells. Loops are dropped anyway, so those on the diagonal do no harm.

lacks_only_diagonal <- function(network) {
  values <- network$values
  if (is_dense(network)) values <- values[1 + (seq_len(network$nodes) - 1) * (network$nodes + 1)]
  anyNA(values) && anyNA(first_missing_cell(network))
}

refuse_missing <- function(row, column, note = NULL) {
  abort(
    "missing_value", sprintf("the network has a missing value at [%d, %d]", row, column), note,
    "; use `na = \"zero\"` to read missing values as no edge",
    fields = list(row = row, column = column)
  )
}

# The first off the diagonal in R's order, down the columns, or NA if there is none.
first_missing_cell <- function(network) {
  if (is_dense(network)) {
    rows <- seq_len(network$nodes)
    for (column in rows) {
      gaps <- which(is.na(network$values[rows + (column - 1) * network$nodes]))
      if (any(gaps != column)) return(c(gaps[gaps != column][1L], column))
    }
    return(NA)
  }
  entries <- as_entries(network)
  missing <- which(is.na(entries$values) & entries$from != entries$to)
  rows <- entries$from[missing]
  columns <- entries$to[missing]
  if (network$symmetric) {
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
