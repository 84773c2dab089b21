# A ring on which each node knows two to either side: paths find its gaps, and a low rank cannot.
size <- 60L
apart <- abs(outer(seq_len(size), seq_len(size), "-"))
ring <- (pmin(apart, size - apart) %in% 1:2) + 0 * apart
dimnames(ring) <- rep(list(paste0("n", seq_len(size))), 2L)
gaps <- cbind(c(5, 25, 45), c(6, 26, 46))
x <- replace(ring, rbind(gaps, gaps[, 2:1]), 0)
found <- predict_links(x, 3L, seed = 1L)

test_that("the hidden edges are the likeliest links", {
  expect_setequal(paste(found$links$source, found$links$target), c("n5 n6", "n25 n26", "n45 n46"))
  expect_gt(found$auc, max(0.9, found$model_auc))
  expect_equal(sum(found$importances), 1)
  expect_output(print(found), "AUC.*Evidence .*n25 +n26")
})

test_that("given pairs keep their order, and given nodes get their own links", {
  pairs <- rbind(found$links[3:1, 1:2], c("n1", "n2"), c("n1", "n1"))
  expect_equal(predict_links(x, pairs = pairs, seed = 1L)$links$probability,
               c(rev(found$links$probability), 1, 0))
  own <- predict_links(x, 1L, nodes = factor(c("n26", "n5")), seed = 1L)$links
  expect_identical(own[1:2], data.frame(source = c("n26", "n5"), target = c("n25", "n6")))
  expect_identical(nrow(predict_links(x[1:6, 1:6], nodes = character())$links), 0L)
  expect_identical(nrow(predict_links(x[1:4, 1:4], Inf)$links), 1L)
})

test_that("a bad question is refused", {
  expect_invalid(predict_links(x, 3L, gaps), "not both")
  expect_invalid(predict_links(x, nodes = "nobody"), "has no node")
  expect_invalid(predict_links(x, hidden_share = 0), "`hidden_share`")
  expect_invalid(predict_links(x, -1), "`top`")
  expect_invalid(predict_links(quiet_fit(x)), "not a fit")
})

test_that("the answer is the command's, for each kind", {
  skip_if_not_installed("jsonlite")
  arcs <- x * (row(x) < col(x) | row(x) %% 2 == 0)
  for (case in list(list(x), list(arcs, "--directed"), list(x[1:40, ], "--bipartite"))) {
    flags <- unlist(case[-1L])
    theirs <- jsonlite::fromJSON(run_command(
      "links", market_file(case[[1L]]), flags, "--top", 5, "--hidden-share", 0.3, "--json"
    ))
    ours <- predict_links(unname(case[[1L]]), 5L, hidden_share = 0.3, seed = 0L,
                          directed = "--directed" %in% flags)
    ours$links[1:2] <- lapply(ours$links[1:2], as.character)
    theirs$importances <- unlist(theirs$importances)[names(ours$importances)]
    theirs$warnings <- as.character(theirs$warnings)
    expect_equal(unclass(ours), theirs[names(ours)], ignore_attr = "summary")
  }
})
