# Writes a fit as the command's model file, in which rows and components count from 0.

# The newest that is read. Version 1 has no directed models, and no rank above 32.
format_version <- 2L
version_1_rank <- 32L

write_graphon <- function(fit, path) {
  path <- file_path(path)
  need_package("jsonlite", "the model file")
  check_model(fit)
  fields <- c(model_fields(fit), report_fields(fit), node_fields(fit))
  text <- paste0("{\n", paste0("  \"", names(fields), "\": ", fields, collapse = ",\n"), "\n}\n")
  # Only now, so that a refusal leaves an earlier file as it was.
  with_file(path, "written", writeBin(charToRaw(enc2utf8(text)), path))
  invisible(path)
}

# R tells why a file cannot be opened in a warning.
with_file <- function(path, verb, code) {
  refuse <- function(cause) {
    abort("file", quoted(path), " cannot be ", verb, ": ", conditionMessage(cause))
  }
  outcome <- tryCatch(list(code), warning = identity, error = identity)
  if (inherits(outcome, "condition")) refuse(outcome)
  outcome[[1L]]
}

# jsonlite writes 15 digits at most, and a double needs 17.
json_numbers <- function(values) {
  replace(sprintf("%.17g", as.double(values)), !is.finite(as.double(values)), "null")
}

json_list <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_array <- function(values) json_list(json_numbers(values))

json <- function(value) as.character(jsonlite::toJSON(value, auto_unbox = TRUE))

model_fields <- function(fit) {
  is_version_1 <- length(fit$eigenvalues) <= version_1_rank && fit_kind(fit) != "directed"
  c(
    format_version = json(if (is_version_1) 1L else 2L), kind = json(fit_kind(fit)),
    nodes = json_numbers(fit$nodes),
    edges = json_numbers(fit$edges), rank = json(length(fit$eigenvalues)),
    eigenvalues = json_array(fit$eigenvalues), warnings = json(I(as.character(fit$warnings))),
    method = json(fit$method),
    seed = if (is.character(fit$seed)) fit$seed else json_numbers(fit$seed),
    smoothed = json(fit$smoothed)
  )
}

report_fields <- function(fit) {
  numbers <- c("loops", "repeats", "one_way", "missing", "iterations", "residual", "shrinkage",
               "tau", "networks", "unobserved", "hidden")
  arrays <- c("spectrum", "noise_edge", "means", "cycle_errors")
  present <- function(names) Filter(Negate(is.null), unclass(fit)[intersect(names, names(fit))])
  if (!identical(fit$counts, "sampled")) fit$cycle_errors <- fit$cycle_errors[0L]
  c(
    vapply(present(numbers), json_numbers, ""), vapply(present(arrays), json_array, ""),
    vapply(present(c("converged", "counts", "guarded")), json, ""),
    reference = if (is.null(fit$reference)) "null" else json_numbers(fit$reference - 1L),
    rank_trials = if (!is.null(fit$rank_trials)) json_trials(fit$rank_trials)
  )
}

json_trials <- function(trials) {
  json_list(vapply(seq_len(nrow(trials)), function(at) {
    eigenvalues <- unlist(trials[at, 1L + seq_len(trials$rank[at])])
    sprintf("{\"eigenvalues\":%s,\"residual\":%s}", json_array(eigenvalues),
            json_numbers(trials$residual[at]))
  }, ""))
}

json_table <- function(table) {
  columns <- lapply(seq_len(ncol(table)), function(k) json_numbers(table[, k]))
  rows <- if (ncol(table) > 0L) do.call(paste, c(columns, sep = ",")) else character(nrow(table))
  paste0("[\n", paste0("    [", rows, "]", collapse = ",\n"), "\n  ]")
}

node_fields <- function(fit) {
  c(
    node_names = json(I(file_names(fit))), components = json_table(fit$components),
    order = json_array(fit$order - 1L),
    switch(fit_kind(fit),
      bipartite = c(sides = json_array(fit$sides)),
      directed = c(
        receiving = json_table(fit$receiving),
        receiving_order = json_array(fit$receiving_order - 1L)
      )
    ),
    kept = if (!is.null(fit$kept)) json_array(fit$kept - 1L)
  )
}

file_names <- function(fit) {
  if (is.null(fit$node_names)) return(as.character(seq_len(fit$nodes)))
  names <- as.character(fit$node_names)
  # `enc2utf8()` would write bytes that it cannot translate as "<e9>".
  native <- Encoding(names) == "unknown" & !validUTF8(names)
  names[native] <- iconv(names[native], "", "UTF-8")
  Encoding(names)[Encoding(names) == "unknown"] <- "UTF-8"
  if (anyNA(names) || !all(validEnc(names))) {
    invalid("a node's name is NA or not valid text; was the network read in its own encoding?")
  }
  if (anyDuplicated(names)) {
    invalid("the model file needs distinct names, but several nodes are named ",
            quoted(names[anyDuplicated(names)]))
  }
  enc2utf8(names)
}
