# Base matrices, two-way tables and the classes of the Matrix package, lent where they lie.

# The parts have the names of Matrix's slots: cells `x`, rows `i` and columns `j`, of which one may
# be compressed into offsets `p`. A list of both may count from a `base` of 1.
lent_matrix <- function(dim, ...) {
  if (min(dim) == 0L && max(dim) > 0L) invalid("one side of the network has no nodes")
  structure(list(dim = as.integer(dim), ...), class = "lrgraphon_matrix")
}

with_dimnames <- function(network, x) {
  names <- dimnames(x)
  c(network, list(
    row_names = as.vector(names[[1L]]), column_names = as.vector(names[[2L]]),
    row_names_name = names(names)[1L], column_names_name = names(names)[2L]
  ))
}

from_base_matrix <- function(x, has_nodes) {
  # The library lends only numbers, and takes declared nodes only with a table.
  if (may_hold_pairs(x) && (is.character(x) || has_nodes || nrow(x) == 0L)) {
    return(list(table = as_table(x), row_names = rownames(x), edges = ncol(x) == 2L))
  }
  if (!typeof(x) %in% c("double", "integer", "logical", "raw")) {
    invalid("an adjacency matrix must be numeric or logical, not ", typeof(x))
  }
  with_dimnames(list(matrix = lent_matrix(dim(x), x = x), cross_table = is.table(x)), x)
}

is_matrix_object <- function(x) isS4(x) && methods::is(x, "Matrix")

from_matrix_object <- function(x, two_sided) {
  slot_or_null <- function(name) attr(x, name, exact = TRUE)
  # As `simulate()` marks its draws.
  sides <- marked_sides(slot_or_null("sides"), nrow(x))
  # Between two sides, a mirrored triangle holds edges of its own.
  if (two_sided && is.null(sides) || nrow(x) != ncol(x)) x <- methods::as(x, "generalMatrix")
  if (!stores_its_cells(x)) x <- methods::as(x, "CsparseMatrix")
  if (identical(slot_or_null("diag"), "U")) x <- Matrix::diagU2N(x)
  slots <- sapply(c("x", "i", "j", "p"), slot_or_null, simplify = FALSE)
  with_dimnames(x = x, list(
    matrix = do.call(lent_matrix, c(list(dim(x)), slots)), surely_matrix = TRUE,
    symmetric = inherits(x, "symmetricMatrix"), sides = sides
  ))
}

# Packed, triangular and symmetric dense classes do not, nor do repeated triplets, which might
# cancel or hide an NA when Matrix adds them up.
stores_its_cells <- function(x) {
  if (inherits(x, c("CsparseMatrix", "RsparseMatrix", "dgeMatrix", "lgeMatrix"))) return(TRUE)
  if (!inherits(x, "TsparseMatrix")) return(FALSE)
  values <- attr(x, "x", exact = TRUE)
  length(values) == 0L || isTRUE(min(values) >= 0)
}

# 0 and 1 for a mark with two values, such as igraph's `type`.
marked_sides <- function(marks, nodes) {
  if (!is.atomic(marks) || length(marks) != nodes || anyNA(marks)) return(NULL)
  values <- sort(unique(marks), method = "radix")
  if (length(values) == 2L) match(marks, values) - 1L
}
