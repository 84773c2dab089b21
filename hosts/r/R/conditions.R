# Classed errors and warnings.

# The library's other errors are of the kind `invalid_argument`.
error_kinds <- c(
  "missing_value", "invalid_fit", "too_much_work", "overflow", "out_of_memory", "file",
  "newer_format", "internal"
)

library_failed <- function(error) {
  kind <- if (error$name %in% error_kinds) error$name else "invalid_argument"
  abort(kind, error$message, fields = error[names(error) %in% c("row", "column")])
}

abort <- function(kind, ..., fields = list()) {
  class <- c(paste0("lrgraphon_", kind), "lrgraphon_error", "error", "condition")
  stop(structure(c(list(message = paste0(...), call = user_call()), fields), class = class))
}

invalid <- function(...) abort("invalid_argument", ...)

caution <- function(kind, ...) {
  class <- c(paste0("lrgraphon_", c(kind, "warning")), "warning", "condition")
  warning(structure(list(message = paste0(...), call = user_call()), class = class))
}

# The outermost call into this package, which is the one that the user wrote.
user_call <- function() {
  package <- environment(user_call)
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), package)) return(sys.call(frame))
  }
}

quoted <- function(text) encodeString(as.character(text), quote = "\"")
