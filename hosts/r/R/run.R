# The one path into the library, which makes every decision.

# Where the library would warn and go on, R stops.
refusals <- c("unknown_nodes", "unused_options", "no_common_nodes", "new_nodes")

# Gives the results as a list, with the texts of the `warnings` and any `output` that was written.
run <- function(analysis, arguments, control = run_control()) {
  if (!is.null(arguments[["network"]])) arguments <- c(arguments, control$reading)
  arguments <- c(Filter(Negate(is.null), arguments), list(language = "r", refuse = refusals))
  arguments <- rapply(arguments, as_utf8, c("character", "matrix"), how = "replace")
  progress <- control$progress
  if (isTRUE(progress)) {
    bar <- progress_bar(getOption("lrgraphon.progress_delay", 1))
    on.exit(bar$erase())
    progress <- bar$draw
  }
  answer <- .Call(C_run, analysis, arguments, control$threads, if (!isFALSE(progress)) progress)
  out <- answer[[1L]]
  Map(caution, out$warnings$name, out$warnings$message)
  if (!is.null(out[["error"]])) library_failed(out$error)
  out$warnings <- as.character(out$warnings$message)
  out$output <- answer[[2L]][[1L]]
  out
}

# Text that is not valid in the session's encoding either was most likely read from Latin-1.
as_utf8 <- function(text) {
  odd <- if (is.character(text)) which(!validUTF8(text))
  odd <- odd[Encoding(as.character(text[odd])) != "latin1"]
  if (length(odd) == 0L) return(text)
  native <- iconv(text[odd], "", "UTF-8")
  replace(text, odd, ifelse(is.na(native), iconv(text[odd], "latin1", "UTF-8"), native))
}

# What any function takes through `...`: how to run, and how to read a table.
run_control <- function(..., threads = NULL, progress = NULL) {
  given <- list(...)
  do.call(no_extras, given[!reads_table(given)], quote = TRUE)
  if (is.null(threads)) threads <- getOption("lrgraphon.threads", 2L)
  if (is.null(progress)) progress <- getOption("lrgraphon.progress", interactive())
  if (!is.function(progress) && !isTRUE(progress) && !isFALSE(progress)) {
    invalid("`progress` must be TRUE, FALSE or a function")
  }
  list(threads = whole(threads, "threads", 1L, 256L), progress = progress, reading = given)
}

reads_table <- function(arguments) {
  methods::allNames(arguments) %in% c("format", "header", "columns", "weight", "min_weight")
}

# Appears only after `delay` seconds, so that quick calls stay silent.
progress_bar <- function(delay) {
  due <- proc.time()[["elapsed"]] + delay
  shown <- ""
  show <- function(line) {
    if (line != shown) message("\r", line, "\r", appendLF = FALSE)
    shown <<- line
  }
  list(
    draw = function(done) {
      if (proc.time()[["elapsed"]] >= due) {
        show(sprintf("lrgraphon [%-30s] %3.0f%%", strrep("=", floor(30 * done)), floor(100 * done)))
      }
    },
    erase = function() show(strrep(" ", nchar(shown)))
  )
}
