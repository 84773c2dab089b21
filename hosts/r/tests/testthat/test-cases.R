# The tables and options of tests/cases, on which every front end must agree.

skip_if_not_installed("jsonlite")
path <- outside(Sys.getenv("LRGRAPHON_CASES"), "the file of cases that LRGRAPHON_CASES names")

case_network <- function(case) {
  tables <- lapply(case$tables, function(text) {
    read.csv(text = text, check.names = FALSE, colClasses = if (case$text) "character" else NA)
  })
  if (length(tables) == 1L) tables[[1L]] else tables
}

case_result <- function(case, x) {
  options <- case$options
  if (!case$of_fit) return(do.call(case$call, c(list(x), modifyList(list(seed = 0), options))))
  fit <- fit_graphon(x, seed = 0)
  switch(case$call,
    predict = predict(fit, options$pairs),
    fitted = fitted(fit),
    missing_links = {
      stats::setNames(missing_links(fit, x, options$count), c("source", "target", "probability"))
    },
    place_nodes = place_nodes(fit, asplit(options$neighbours, 1L)),
    graphon = graphon(fit)(options$u, options$v),
    sample = attributes(simulate(fit, nodes = options$nodes, seed = options$seed)[[1L]]),
    stop("no such call: ", case$call)
  )
}

value_at <- function(value, path) {
  for (name in strsplit(path, ".", fixed = TRUE)[[1L]]) {
    value <- if (is.matrix(value)) value[name, ] else value[[name]]
  }
  as.vector(t(value))
}

for (case in jsonlite::fromJSON(path, simplifyDataFrame = FALSE)) {
  test_that(paste("R agrees on", case$name), {
    x <- case_network(case)
    if (!is.null(case$refuses)) {
      return(expect_error(suppressWarnings(case_result(case, x)), case$refuses, ignore.case = TRUE,
                          class = "lrgraphon_error"))
    }
    said <- capture_warnings(result <- case_result(case, x))
    expect_length(said, length(case$warns))
    for (pattern in case$warns) expect_match(said, pattern, ignore.case = TRUE, all = FALSE)
    for (at in seq_along(case$expected)) {
      name <- names(case$expected)[at]
      expected <- unlist(case$expected[[at]])
      found <- value_at(result, name)
      if (name %in% case$positions) found <- found - 1L
      if (is.character(expected)) found <- as.character(found)
      expect_equal(found, expected, tolerance = 1e-9, label = name)
    }
    if (!is.null(case$linked)) {
      reading <- intersect(names(case$options), c("columns", "weight", "min_weight", "unobserved"))
      arguments <- c(list(result, x, 1000L), case$options[reading])
      links <- suppressWarnings(do.call(missing_links, arguments))
      expect_identical(nrow(links), case$unlinked)
      expect_false(any(paste(links$from, links$to) %in% case$linked))
    }
  })
}
