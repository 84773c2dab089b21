# A symmetric 0/1 matrix with two communities, drawn by R alone.
two_blocks <- function(nodes = 60L, seed = 1L, named = FALSE) {
  set.seed(seed)
  block <- seq_len(nodes) <= 0.4 * nodes
  chance <- ifelse(outer(block, block, "=="), 0.7, 0.1)
  x <- upper.tri(chance) * (runif(nodes^2) < chance) * 1
  x <- x + t(x)
  if (named) dimnames(x) <- rep(list(paste0("node ", seq_len(nodes))), 2L)
  x
}

edges_of <- function(x) {
  cells <- unname(which(x != 0 & upper.tri(x), arr.ind = TRUE))
  data.frame(from = cells[, 1L], to = cells[, 2L])
}

quiet_fit <- function(..., seed = 1L) {
  suppressWarnings(lrgraphon::fit_graphon(..., seed = seed), classes = "lrgraphon_warning")
}

degrees <- function(...) lrgraphon::count_subgraphs(..., rank = 1L)$paths[, 1L]

expect_same_model <- function(fit, expected) {
  testthat::expect_identical(fit$eigenvalues, expected$eigenvalues)
  testthat::expect_identical(unname(fit$components), unname(expected$components))
}

expect_invalid <- function(code, text) {
  testthat::expect_error(code, text, class = "lrgraphon_invalid_argument")
}

# The nodes and edges that were read, after exactly the warning that matches `says`, if any.
expect_read <- function(x, node_count, edge_count, says = NULL, ...) {
  said <- testthat::capture_warnings(counts <- lrgraphon::count_subgraphs(x, ...))
  testthat::expect_equal(c(counts$nodes, counts$edges), c(node_count, edge_count))
  testthat::expect_length(said, length(says))
  if (!is.null(says)) testthat::expect_match(said, says)
}

missing_cell <- function(x) {
  tryCatch(quiet_fit(x), lrgraphon_missing_value = function(error) c(error$row, error$column))
}

# The most bytes that R held in vectors while `code` ran, beyond what it held before.
peak_bytes <- function(code) {
  before <- gc(reset = TRUE)["Vcells", "used"]
  force(code)
  8 * (gc()["Vcells", "max used"] - before)
}

# What lies outside the package may be absent, except in CI.
outside <- function(path, what) {
  if (file.exists(path)) return(path)
  if (nzchar(Sys.getenv("CI"))) stop(what, " is missing")
  testthat::skip(paste(what, "is missing"))
}

shared_file <- function(name) {
  folder <- Sys.getenv("LRGRAPHON_SHARED", "../../../../../shared")
  outside(file.path(folder, "data", name), "../shared/data")
}

run_command <- function(...) {
  command <- outside(Sys.getenv("LRGRAPHON_COMMAND"), "the command that LRGRAPHON_COMMAND names")
  lines <- system2(command, shQuote(c(...)), stdout = TRUE, stderr = FALSE)
  testthat::expect_null(attr(lines, "status"))
  lines
}

csv_file <- function(table) {
  path <- tempfile(fileext = ".csv")
  utils::write.csv(table, path, row.names = FALSE)
  path
}

market_file <- function(x) {
  path <- tempfile(fileext = ".mtx")
  Matrix::writeMM(methods::as(Matrix::Matrix(unname(x), sparse = TRUE), "generalMatrix"), path)
  path
}

# The strings on the page.
drawn_text <- function(code) {
  path <- tempfile()
  grDevices::pdf(path, compress = FALSE, useKerning = FALSE)
  tryCatch(force(code), finally = grDevices::dev.off())
  lines <- grep(" Tj$", readLines(path), value = TRUE, useBytes = TRUE)
  gsub("\\", "", sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines), fixed = TRUE)
}
