x <- two_blocks(200L)

test_that("both methods find two communities", {
  block <- seq_len(200L) <= 80L
  truth <- ifelse(outer(block, block, "=="), 0.7, 0.1)
  for (method in c("refined", "moments")) {
    fit <- quiet_fit(x, 2L, method)
    expect_identical(fit$rank, 2L)
    expect_lt(mean((fitted(fit) - truth)[upper.tri(x)]^2), 0.02)
  }
  expect_identical(quiet_fit(x, "auto")$rank, 2L)
})

test_that("the options of moments reach the library", {
  expect_identical(quiet_fit(x, 2L, "moments", counts = "walks")$counts, "walks")
  expect_identical(quiet_fit(x, 2L, "moments", reference = 2L)$reference, 2L)
  expect_identical(quiet_fit(x, method = "moments", tau = 0.99)$rank, 1L)
  expect_gt(quiet_fit(x, 3L, "moments", guarded = FALSE)$rank, quiet_fit(x, 3L, "moments")$rank)
})

test_that("rank selection gives the table of the ranks tried", {
  chosen <- suppressWarnings(select_rank(x))
  expect_identical(chosen$rank, quiet_fit(x, method = "moments")$rank)
  triangles <- sum(diag(x %*% x %*% x)) / prod(200:198)
  expect_equal(sum(chosen$rank_trials[2L, c("eigenvalue_1", "eigenvalue_2")]^3), triangles)
  expect_identical(is.na(chosen$rank_trials$eigenvalue_2), chosen$rank_trials$rank < 2L)
})

test_that("counts and densities are those of closed forms", {
  counts <- count_subgraphs(matrix(1, 6L, 6L), 3L)
  expect_equal(counts$cycles, c(`3` = 20, `4` = 45, `5` = 72))
  expect_equal(counts$paths[1L, ], c(`1` = 5, `2` = 20, `3` = 60))
  expect_equal(count_subgraphs(x, 2L, "walks")$cycles[["4"]], sum((x %*% x)^2) / 8)
  expect_equal(unname(motif_densities(matrix(1, 6L, 6L))), rep(1, 7L))
  expect_equal(motif_densities(x)[["edge"]], sum(x) / (200 * 199))
})

test_that("the largest component keeps its nodes' identities", {
  whole <- matrix(0, 203L, 203L)
  whole[-(1:3), -(1:3)] <- x
  whole[1L, 2L] <- 1
  fit <- quiet_fit(whole, largest_component = TRUE)
  alone <- quiet_fit(x)
  expect_same_model(fit, alone)
  expect_identical(fit$kept, 4:203)
  expect_identical(rownames(fitted(fit)), as.character(4:203))
  expect_identical(predict(fit, c(4, 203)), predict(alone, c(1, 200)))
  for (network in list(whole, edges_of(whole), x)) {
    expect_equal(missing_links(fit, network)$from, missing_links(alone, x)$from + 3L)
  }
})

test_that("warnings are classed, and stay in the fit", {
  expect_warning(fit <- fit_graphon(matrix(0, 3L, 3L)), class = "lrgraphon_no_edges")
  expect_match(fit$warnings, "no edges")
  expect_identical(fitted(fit), matrix(0, 3L, 3L))
  classes <- character()
  withCallingHandlers(fit_graphon(1 - diag(3L), 5L), lrgraphon_warning = function(warning) {
    classes <<- c(classes, class(warning)[1L])
    invokeRestart("muffleWarning")
  })
  expect_true("lrgraphon_rank_lowered" %in% classes)
})

test_that("a graph that looks like a misread table is warned of", {
  expect_kind <- function(x, kind) {
    kinds <- character()
    withCallingHandlers(fit_graphon(x), lrgraphon_warning = function(warning) {
      kinds <<- c(kinds, class(warning))
      invokeRestart("muffleWarning")
    })
    expect_true(paste0("lrgraphon_", kind) %in% kinds)
  }
  expect_kind(cor(matrix(rnorm(900L), 30L)), "all_pairs_linked")
  expect_kind(data.frame(id = 1:40, name = paste("person", 1:40)), "only_pairs")
  expect_kind(data.frame(name = paste("person", 1:40), class = c("a", "b")), "only_stars")
})

test_that("a bad argument is named, with the user's call", {
  bad <- list(rank = 0, rank = 1.5, rank = 257, rank = NA, rank = 1:2, method = "x", seed = -1,
              threads = 0, na = "drop", tau = 2, guarded = NA, progress = 1, reference = 0,
              largest_component = "yes", counts = "walks", treads = 2, max_rank = 0,
              max_rank = 257)
  for (at in seq_along(bad)) {
    expect_invalid(do.call(fit_graphon, c(list(x), bad[at])), paste0("`", names(bad)[at], "`"))
  }
  expect_invalid(fit_graphon(x, 9L, "moments"), "from 1 to 8")
  expect_error(count_subgraphs(x, 8L, "exact"), class = "lrgraphon_too_much_work")
  error <- tryCatch(fit_graphon(x, 0), error = identity)
  expect_identical(conditionCall(error), quote(fit_graphon(x, 0)))
})

test_that("the blogs and school networks give their published figures", {
  blogs <- Matrix::readMM(shared_file("polblogs.mtx"))
  expect_equal(unname(count_subgraphs(blogs, 3L)$cycles), c(101043, 5171257, 266660494))
  fit <- quiet_fit(blogs, 2L, "moments", counts = "walks", guarded = FALSE,
                   largest_component = TRUE)
  expect_identical(fit$nodes, 1222L)
  expect_lt(max(abs(coef(fit) - c(0.0668, 0.0326))), 1e-4)
  school <- read.csv(shared_file("sp_school_day1_edges.csv"))
  # Its weights are logarithms, so the twelve that are 0 are edges like any other.
  expect_warning(counts <- count_subgraphs(school, 3L), "zero in 12 rows")
  expect_equal(unname(counts$cycles), c(48401, 1678496, 68297743))
  expect_equal(expected_edges(quiet_fit(school)), 5899, tolerance = 0.05)
  expect_equal(quiet_fit(read.csv(shared_file("lopho_network.csv")))$edges, 52)
})
