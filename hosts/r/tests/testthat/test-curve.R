# Networks whose nodes lie on a curve.

set.seed(1)
u <- stats::setNames(runif(300L), paste0("n", 1:300))
arcs <- (matrix(runif(300L^2), 300L) < outer(u, u)) * 1
x <- arcs * upper.tri(arcs) + t(arcs * upper.tri(arcs))
fit <- quiet_fit(x)

test_that("each node has its position, by name, within its error", {
  expect_named(fit$positions, names(u))
  expect_named(fit$position_errors, names(u))
  found <- if (cor(fit$positions, u) > 0) fit$positions else 1 - fit$positions
  # The errors are given the curve, whose axis has the sample's quantiles.
  scores <- (found - (rank(u) - 0.5) / 300) / fit$position_errors
  expect_gt(cor(found, u), 0.97)
  expect_equal(sd(scores), 1, tolerance = 0.3)
  expect_null(summary(fit)$positions)
  expect_null(quiet_fit(two_blocks(200L))$positions)
})

test_that("the curve is the graphon, and passes through the model file", {
  at <- c(0.2, 0.5, 0.8)
  truth <- outer(quantile(u, at, names = FALSE), quantile(u, at, names = FALSE))
  if (cor(fit$positions, u) < 0) at <- 1 - at
  expect_lt(max(abs(outer(at, at, graphon(fit)) - truth)), 0.05)
  expect_false(identical(graphon(modifyList(fit, list(curve = fit$curve / 2)))(0.5, 0.5),
                         graphon(fit)(0.5, 0.5)))
  expect_identical(read_graphon(write_graphon(fit, tempfile())), fit)
  expect_true("u, with 95% bands" %in% drawn_text(plot(fit)))
})

test_that("a directed fit has a position for each role", {
  directed <- quiet_fit(arcs, directed = TRUE)
  expect_gt(min(abs(cor(u, cbind(directed$positions, directed$receiving_positions)))), 0.97)
  expect_named(directed$receiving_position_errors, names(u))
  expect_identical(read_graphon(write_graphon(directed, tempfile())), directed)
})
