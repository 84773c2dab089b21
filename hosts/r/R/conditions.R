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

# Returns their texts. An undirected graph has no directions to lose, however it stores its edges.
signal_warnings <- function(out, network = NULL) {
  moot <- if (!is.null(network) && is_undirected(network)) "one_way_edges"
  given <- which(!out$warning_names %in% moot)
  for (at in given) caution(out$warning_names[at], out$warnings[at])
  invisible(out$warnings[given])
}

caution <- function(kind, ...) {
  class <- c(paste0("lrgraphon_", c(kind, "warning")), "warning", "condition")
  warning(structure(list(message = paste0(...), call = user_call()), class = class))
}

# The shim calls this once the library has returned a failure.
library_failed <- function(kind, message, network) {
  if (kind == "missing_value") check_no_missing(network)
  if (kind == "edge_within_side") {
    for (one in observations(network)) {
      within <- edge_within_side(one)
      if (!is.null(within)) refuse_edge_within_side(one, within)
    }
    kind <- "invalid_argument"
  }
  abort(kind, message)
}

quoted <- function(text) encodeString(as.character(text), quote = "\"")
