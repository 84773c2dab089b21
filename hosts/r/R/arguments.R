# Checks of single arguments, and the options that the shim reads.

# In the order of the library's codes, from 0.
fit_methods <- c("refined", "moments")
count_methods <- c("auto", "exact", "walks", "sampled")

rank_limit <- 256L
max_moment_rank <- 8L
# Above this, a double cannot hold every whole number.
largest_whole <- 2^53 - 1

is_number <- function(value) is.numeric(value) && length(value) == 1L && is.finite(value)

whole <- function(value, name, lowest, highest = .Machine$integer.max) {
  if (!is_number(value) || value != trunc(value) || value < lowest || value > highest) {
    invalid(sprintf("`%s` must be a whole number from %.0f to %.0f", name, lowest, highest))
  }
  as.vector(value)
}

share <- function(value, name) {
  if (!is_number(value) || value <= 0 || value >= 1) {
    invalid("`", name, "` must be a number between 0 and 1")
  }
  as.vector(value)
}

flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) invalid("`", name, "` must be TRUE or FALSE")
  as.vector(value)
}

# Like `match.arg()`, with a classed error that names the argument.
choice <- function(value, name, choices) {
  if (identical(value, choices)) return(choices[1L])
  at <- if (is.character(value) && length(value) == 1L) pmatch(value, choices) else NA
  if (is.na(at)) invalid("`", name, "` must be one of ", toString(quoted(choices)))
  choices[at]
}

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

seed_or_draw <- function(seed) {
  if (is.null(seed)) seed <- sample.int(.Machine$integer.max, 1L)
  as.double(whole(seed, "seed", 0, largest_whole))
}

fit_options <- function(method, rank, counts, seed, guarded = TRUE, tau = 0.2, reference = NULL,
                        max_rank = rank_limit) {
  max_rank <- whole(max_rank, "max_rank", 1L, rank_limit)
  highest <- if (method == "moments") min(max_rank, max_moment_rank) else max_rank
  list(
    method = match(method, fit_methods) - 1L,
    rank = if (is.null(rank) || identical(rank, "auto")) 0L else whole(rank, "rank", 1L, highest),
    max_rank = max_rank,
    counts = match(choice(counts, "counts", count_methods), count_methods) - 1L,
    guarded = flag(guarded, "guarded"),
    tau = share(tau, "tau"),
    reference = if (is.null(reference)) 0L else whole(reference, "reference", 1L, highest),
    seed = seed_or_draw(seed)
  )
}
