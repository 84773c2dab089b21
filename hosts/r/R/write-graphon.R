# Writes a fit as the command's model file, in which rows and components count from 0.

# The newest that is read. It differs from version 1 only in allowing a higher rank.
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
  version <- if (length(fit$eigenvalues) <= version_1_rank) 1L else 2L
  c(
    format_version = json(version), nodes = json_numbers(fit$nodes),
    edges = json_numbers(fit$edges), rank = json(length(fit$eigenvalues)),
    eigenvalues = json_array(fit$eigenvalues), warnings = json(I(as.character(fit$warnings))),
    method = json(fit$method),
    seed = if (is.character(fit$seed)) fit$seed else json_numbers(fit$seed),
    smoothed = json(fit$smoothed)
  )
}

report_fields <- function(fit) {
  numbers <- c("loops", "repeats", "one_way", "missing", "iterations", "residual", "shrinkage",
               "tau")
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

node_fields <- function(fit) {
  columns <- lapply(seq_along(fit$eigenvalues), function(k) json_numbers(fit$components[, k]))
  rows <- if (length(columns) > 0L) do.call(paste, c(columns, sep = ",")) else character(fit$nodes)
  c(
    node_names = json(I(file_names(fit))),
    components = paste0("[\n", paste0("    [", rows, "]", collapse = ",\n"), "\n  ]"),
    order = json_array(fit$order - 1L),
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
