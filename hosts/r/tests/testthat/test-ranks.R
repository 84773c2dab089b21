# Ranks above 32.

# Cliques of five nodes: a component for each, which is 1 on its nodes.
clique_model <- function(fit, rank) {
  fit$components <- diag(rank)[rep(seq_len(rank), each = 5L), ]
  fit$rank <- rank
  fit$eigenvalues <- seq(0.9, 0.6, length.out = rank)
  fit$spectrum <- c(fit$eigenvalues, 0.1)
  fit$noise_edge <- rep(0.2, rank + 1L)
  fit$order <- seq_len(5L * rank)
  fit
}

test_that("every use of a model works up to rank 256", {
  for (rank in c(33L, 256L)) {
    fit <- clique_model(quiet_fit(two_blocks(5L * rank), 1L), rank)
    truth <- `diag<-`(fit$components %*% (fit$eigenvalues * t(fit$components)), 0)
    expect_equal(fitted(fit), truth)
    expect_equal(predict(fit, cbind(fit$nodes, c(1, fit$nodes - 1))), c(0, 0.6))
    expect_equal(expected_edges(fit), sum(truth) / 2, tolerance = 1e-3)
    expect_equal(missing_links(fit, truth > 0.61, 1L)$probability, max(truth[truth <= 0.61]))
    expect_equal(which.max(place_nodes(fit, fit$nodes - 0:4)), rank)
    expect_gt(predict(fit, fit$nodes - 0:4, type = "new_nodes")[fit$nodes], 0.1)
    expect_equal(heat_map(fit, fit$nodes)[1L, 2L], 0.9)
    expect_gt(graphon(fit)(0.999, 0.999), graphon(fit)(0.999, 0.001))
    expect_true(all(truth[as.matrix(simulate(fit)[[1L]]) != 0] > 0))
    expect_output(print(fit), if (rank > 33L) "and 223 more" else "0.6$")
    expect_output(print(summary(fit, truth)), paste0(" ", rank, "\\s.*left out"))
    grDevices::pdf(NULL)
    expect_identical(plot(fit, network = truth), fit)
    grDevices::dev.off()
    skip_if_not_installed("jsonlite")
    expect_equal(unname(fitted(read_graphon(write_graphon(fit, tempfile())))), truth)
  }
})

test_that("`max_rank` bounds the rank that is chosen or given", {
  cliques <- kronecker(diag(40L), matrix(1, 20L, 20L))
  expect_warning(fit <- fit_graphon(cliques, max_rank = 5L), class = "lrgraphon_rank_capped")
  expect_lte(fit$rank, 5L)
  expect_invalid(fit_graphon(cliques, 6L, max_rank = 5L), "`rank` must be .* from 1 to 5")
  for (rank in list(NULL, 40L)) {
    fit <- expect_silent(fit_graphon(cliques, rank, seed = 1L))
    expect_identical(fit$rank, 40L)
    expect_lt(max(abs(fitted(fit) - `diag<-`(cliques, 0))), 0.1)
    expect_gte(length(fit$spectrum), 40L)
    expect_length(fit$noise_edge, length(fit$spectrum))
  }
})
