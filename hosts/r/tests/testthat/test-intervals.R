x <- sample_paper_graphon(3L, 300L, seed = 1L)
fit <- quiet_fit(x, seed = 0L)
pairs <- cbind(1:50, 51:100)
found <- graphon_intervals(x, 0.99, pairs, fit = fit)

inside <- function(values, bounds) bounds[, 1L] <= values & values <= bounds[, 2L]

test_that("the intervals hold the graphon's own values", {
  u <- (1:400 - 0.5) / 400
  kernel <- outer(u, u, paper_graphon(3L)) / 400
  top <- eigen(kernel, TRUE, TRUE)$values[1L]
  expect_true(inside(top, found$eigenvalues)[[1L]])
  expect_true(all(inside(c(sum(kernel) / 400, top^3), found$motifs[c("edge", "triangle"), ])))
  expect_lt(diff(found$eigenvalues[1L, ]), top / 2)
  expect_equal(found$motif_estimates, motif_densities(x))
  at <- attr(x, "positions")
  expect_gt(mean(inside(paper_graphon(3L)(at[1:50], at[51:100]), found$links[4:5])), 0.85)
  expect_output(print(found), "99% intervals.*triangle.*17 more")
})

test_that("confint and predict give them in R's forms", {
  expect_identical(confint(fit, level = 0.99, network = x),
                   `colnames<-`(found$eigenvalues, c("0.5 %", "99.5 %")))
  expect_identical(dimnames(confint(fit)), list(names(coef(fit)), c("2.5 %", "97.5 %")))
  expect_lt(diff(confint(fit, "triangle", 0.5)[1L, ]), diff(confint(fit, "triangle")[1L, ]))
  table <- predict(fit, pairs, interval = "confidence", level = 0.99)
  expect_identical(colnames(table), c("fit", "lwr", "upr"))
  expect_identical(table[, "fit"], predict(fit, pairs))
  expect_identical(unname(table), unname(as.matrix(found$links[3:5])))
  expect_identical(graphon_intervals(x, 0.99, pairs, seed = 0L), found)
})

test_that("the band surrounds the components, and is drawn", {
  band <- found$band
  expect_true(all(band$lower <= band$components & band$components <= band$upper))
  expect_true(all(band$lower < band$upper))
  expect_true("u, with 95% bands" %in% drawn_text(plot(fit, "components")))
  expect_true("u" %in% drawn_text(plot(fit, "components", level = NULL)))
})

test_that("a fit that contradicts the assumptions is warned of", {
  capped <- quiet_fit(two_blocks(200L), max_rank = 1L)
  expect_warning(confint(capped), class = "lrgraphon_rank_capped")
})

test_that("what has no interval is refused", {
  expect_invalid(confint(fit, level = 95), "`level`")
  expect_invalid(confint(fit, "square"), "`parm`")
  expect_invalid(predict(fit, interval = "confidence"), "pairs")
  expect_invalid(predict(fit, x, "missing_links", interval = "confidence"), "pairs")
  expect_invalid(graphon_intervals(x, directed = TRUE), "undirected")
})
