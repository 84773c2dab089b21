# Reads the command's model file as a fit, and refuses one that is damaged or too new.

read_graphon <- function(path) {
  path <- file_path(path)
  need_package("jsonlite", "the model file")
  file <- parse_model_file(with_file(path, "read", readBin(path, "raw", file.size(path))))
  version <- saved(file, "format_version", is_count)
  if (version == 0L) damaged("there is no format_version 0")
  if (version > format_version) {
    abort("newer_format", "the model file is from a newer lrgraphon: its format_version is ",
          version, ", and this one reads up to ", format_version)
  }
  model <- saved_model(file)
  fit <- structure(c(model, saved_kind(file, model), saved_report(file)), class = "lrgraphon")
  tryCatch(check_model(fit), lrgraphon_error = function(error) {
    damaged(sub("^the fit is damaged: ", "", conditionMessage(error)))
  })
  fit
}

damaged <- function(...) abort("invalid_fit", "the model file is damaged: ", ...)

parse_model_file <- function(bytes) {
  byte_order_mark <- as.raw(c(0xef, 0xbb, 0xbf))
  if (identical(bytes[1:3], byte_order_mark)) bytes <- bytes[-(1:3)]
  start <- grepRaw("[^ \t\r\n]", bytes, value = TRUE)
  if (length(start) == 0L) abort("invalid_fit", "the model file is empty")
  if (start != charToRaw("{")) {
    abort("invalid_fit", "this is not a model file; `write_graphon()` writes one, and ",
          "`readRDS()` opens a fit from `saveRDS()`")
  }
  tryCatch(error = function(error) damaged(sub("\n.*", "", conditionMessage(error))), {
    text <- `Encoding<-`(rawToChar(bytes), "UTF-8")
    file <- jsonlite::parse_json(text)
    # A double would round a seed of 64 bits, so that keeps its digits.
    if (is_number(file[["seed"]]) && file[["seed"]] > largest_whole) {
      digits <- regexpr("\"seed\"\\s*:\\s*\\K[0-9]+", text, perl = TRUE, useBytes = TRUE)
      file$seed <- regmatches(text, digits)
    }
    file
  })
}

is_count <- function(value) is_number(value) && value >= 0 && value == trunc(value)

is_flag <- function(value) isTRUE(value) || isFALSE(value)

is_text <- function(value) is.character(value) && length(value) == 1L

# Without a default the field must be there.
saved <- function(file, name, is_sound, default) {
  value <- if (is.list(file)) file[[name]]
  if (is.null(value)) return(if (missing(default)) damaged("it lacks ", name) else default)
  if (!is_sound(value)) damaged(name, " has the wrong type")
  value
}

is_array <- function(value) is.list(value) && is.null(names(value))

# JSON writes a number that is not finite as null.
saved_array <- function(file, name, is_item = is.numeric, ..., count = NULL) {
  items <- saved(file, name, is_array, ...)
  if (is.null(items)) return(NULL)
  items[lengths(items) == 0L] <- list(NaN)
  if (!all(vapply(items, is_item, NA))) damaged(name, " holds a value of the wrong type")
  if (!is.null(count) && length(items) != count) {
    damaged(name, " has length ", length(items), " instead of ", big(count))
  }
  unlist(items)
}

saved_numbers <- function(file, name, ...) as.double(saved_array(file, name, ...))

saved_model <- function(file) {
  nodes <- saved(file, "nodes", is_count)
  rank <- saved(file, "rank", is_count)
  if (nodes == 0L) damaged("it has no nodes")
  names <- saved_array(file, "node_names", is.character, count = nodes)
  if (anyDuplicated(names)) damaged("two nodes have the name ", quoted(names[anyDuplicated(names)]))
  seed <- saved(file, "seed", function(seed) is_count(seed) || is_digits(seed), NA)
  list(
    nodes = as.integer(nodes), edges = as.double(saved(file, "edges", is_count, NA)),
    rank = as.integer(rank), eigenvalues = saved_numbers(file, "eigenvalues", count = rank),
    components = by_row(saved_table(file, "components", nodes, rank), nodes, names),
    order = saved_rows(file, "order", nodes, seq_len(nodes)),
    smoothed = saved(file, "smoothed", is_flag, FALSE),
    method = saved(file, "method", is_text, "unknown"),
    seed = if (is.character(seed)) seed else as.double(seed),
    warnings = as.character(saved_array(file, "warnings", is.character, NULL)),
    node_names = names, node_ids = numbers_named(names),
    kept = saved_rows(file, "kept", nodes, NULL)
  )
}

saved_kind <- function(file, model) {
  kind <- saved(file, "kind", is_text, "undirected")
  if (!kind %in% network_kinds) damaged("it has the unknown kind ", quoted(kind))
  owners <- c(sides = "bipartite", receiving = "directed", receiving_order = "directed")
  for (name in names(owners)[owners != kind]) {
    if (!is.null(file[[name]])) damaged("it has ", name, ", but its kind is ", kind)
  }
  c(list(kind = kind), switch(kind,
    bipartite = list(sides = saved_array(file, "sides", is.integer, count = model$nodes)),
    directed = list(
      receiving = by_row(saved_table(file, "receiving", model$nodes, model$rank), model$nodes,
                         model$node_names),
      receiving_order = saved_rows(file, "receiving_order", model$nodes, model$order)
    )
  ))
}

is_digits <- function(value) is_text(value) && grepl("^[0-9]+$", value)

saved_table <- function(file, name, nodes, rank) {
  rows <- saved(file, name, is_array)
  if (length(rows) != nodes || any(lengths(rows) != rank)) {
    damaged(name, " must have ", big(nodes), " rows of ", rank, " numbers")
  }
  values <- unlist(rows, use.names = FALSE)
  strangers <- rapply(rows, identity, c("logical", "character"))
  if (length(values) != nodes * rank || length(strangers) > 0L) {
    damaged(name, " holds a value that is no number")
  }
  as.double(values)
}

saved_rows <- function(file, name, nodes, default) {
  is_row <- function(row) is.integer(row) && row >= 0L && row < .Machine$integer.max
  rows <- saved_array(file, name, is_row, NULL, count = nodes)
  if (is.null(rows)) default else rows + 1L
}

# The file has only strings. If each spells a whole number, the numbers name the nodes too.
numbers_named <- function(names) {
  numbers <- as_numbers(names)
  if (anyNA(numbers) || has_fractions(numbers) || any(abs(numbers) > largest_whole)) return(NULL)
  if (all(abs(numbers) <= .Machine$integer.max)) numbers <- as.integer(numbers)
  if (identical(key_text(numbers), names)) numbers
}

saved_report <- function(file) {
  count <- function(name) as.double(saved(file, name, is_count, 0))
  reference <- saved(file, "reference", is_count, NULL)
  c(
    list(networks = as.double(saved(file, "networks", is_count, 1))),
    sapply(c("unobserved", "hidden", "loops", "repeats", "one_way", "missing"), count,
           simplify = FALSE),
    list(
      converged = saved(file, "converged", is_flag, TRUE),
      iterations = as.integer(count("iterations")), residual = saved_number(file, "residual"),
      reference = if (!is.null(reference)) as.integer(reference) + 1L
    ),
    if (identical(file[["method"]], "moments")) saved_moments(file) else saved_refined(file)
  )
}

saved_number <- function(file, name) as.double(saved(file, name, is.numeric, NaN))

saved_refined <- function(file) {
  spectrum <- saved_numbers(file, "spectrum", default = list())
  list(
    spectrum = spectrum,
    noise_edge = saved_numbers(file, "noise_edge", default = list(), count = length(spectrum)),
    shrinkage = saved_number(file, "shrinkage")
  )
}

saved_moments <- function(file) {
  trials <- saved(file, "rank_trials", is_array, list())
  found <- lapply(trials, saved_numbers, "eigenvalues")
  errors <- saved_numbers(file, "cycle_errors", default = list())
  list(
    counts = saved(file, "counts", is_text, NULL),
    rank_trials = rank_trials(list(
      trial_ranks = lengths(found),
      trial_eigenvalues = as.double(unlist(lapply(found, `[`, seq_len(max(0L, lengths(found)))))),
      trial_residuals = vapply(trials, saved_number, 0, "residual")
    )),
    means = saved_numbers(file, "means", default = list()),
    cycle_errors = by_cycle(if (length(errors) > 0L) errors else numeric(file[["rank"]])),
    guarded = saved(file, "guarded", is_flag, NULL), tau = saved(file, "tau", is.numeric, NULL)
  )
}
