# Classed errors and warnings.

abort <- function(kind, ..., fields = list()) {
  class <- c(paste0("lrgraphon_", kind), "lrgraphon_error", "error", "condition")
  stop(structure(c(list(message = paste0(...), call = user_call()), fields), class = class))
}

invalid <- function(...) abort("invalid_argument", ...)

# The outermost call into this package, which is the one that the user wrote.
user_call <- function() {
  package <- environment(user_call)
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), package)) return(sys.call(frame))
  }
}

signal_warnings <- function(out) {
  for (at in seq_along(out$warnings)) caution(out$warning_names[at], out$warnings[at])
}

caution <- function(kind, ...) {
  class <- c(paste0("lrgraphon_", c(kind, "warning")), "warning", "condition")
  warning(structure(list(message = paste0(...), call = user_call()), class = class))
}

# The shim calls this once the library has returned a failure.
library_failed <- function(kind, message, network) {
  if (kind != "missing_value") abort(kind, message)
  cell <- first_missing_cell(network)
  labels <- network$node_names[cell]
  note <- if (!is.null(labels)) sprintf(" (from %s to %s)", quoted(labels[1L]), quoted(labels[2L]))
  refuse_missing(cell[1L], given_column(network, cell[2L]), note)
}

quoted <- function(text) encodeString(as.character(text), quote = "\"")
