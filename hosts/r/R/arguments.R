# Checks of the arguments that only R has. The library checks its own options.

# Above this, a double cannot hold every whole number.
largest_whole <- 2^53 - 1

is_number <- function(value) is.numeric(value) && length(value) == 1L && is.finite(value)

whole <- function(value, name, lowest, highest) {
  if (!is_number(value) || value != trunc(value) || value < lowest || value > highest) {
    invalid(sprintf("`%s` must be a whole number from %.0f to %.0f", name, lowest, highest))
  }
  as.vector(value)
}

# Like `match.arg()`, with a classed error that names the argument.
choice <- function(value, name, choices) {
  if (identical(value, choices)) return(choices[1L])
  at <- if (is.character(value) && length(value) == 1L) pmatch(value, choices) else NA
  if (is.na(at)) invalid("`", name, "` must be one of ", toString(quoted(choices)))
  choices[at]
}

# The calling function's arguments, with a seed, and with a choice made wherever the default lists
# some.
own_arguments <- function(except) {
  defaults <- formals(sys.function(sys.parent()))
  names <- setdiff(names(defaults), c(except, "..."))
  settled(mget(names, parent.frame()), lapply(defaults[names], eval))
}

settled <- function(arguments, defaults) {
  for (name in names(defaults)[lengths(defaults) > 1L]) {
    arguments[[name]] <- choice(arguments[[name]], name, defaults[[name]])
  }
  arguments$seed <- seed_or_draw(arguments[["seed"]])
  arguments
}

seed_or_draw <- function(seed) if (is.null(seed)) sample.int(.Machine$integer.max, 1L) else seed

# A misspelt argument must not pass in silence.
no_extras <- function(...) {
  if (...length() == 0L) return(invisible())
  name <- c(names(list(...)), "")[1L]
  if (name == "") invalid("too many unnamed arguments")
  invalid("unknown argument `", name, "`")
}

need_package <- function(name, purpose) {
  if (!requireNamespace(name, quietly = TRUE)) {
    invalid(purpose, " needs the package ", name, ", which is not installed")
  }
}

file_path <- function(path) {
  if (!is.character(path) || length(path) != 1L || is.na(path) || !nzchar(path)) {
    invalid("`path` must be the name of a file")
  }
  path.expand(path)
}
