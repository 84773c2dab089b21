x <- two_blocks()
fits <- list(quiet_fit(x), quiet_fit(x, method = "moments"), quiet_fit(x, 6L),
             quiet_fit(0 * x), quiet_fit(0 * x, method = "moments"), quiet_fit(matrix(0)))

test_that("printing says what was read and fitted", {
  expect_output(print(fits[[1L]]), sprintf("60 nodes, %d edges.*rank 2\n", sum(x) / 2))
  expect_output(print(quiet_fit(x + diag(60L))), "loops dropped: 60")
  expect_output(print(fits[[4L]]), "Warning: the graph has no edges")
  expect_output(print(count_subgraphs(matrix(1, 30L, 30L))), "4,060")
})

test_that("the summary shows how the rank was decided, and the observed motifs", {
  expect_output(print(summary(fits[[1L]])), "noise edge.*left out")
  expect_output(print(summary(fits[[2L]])), "rank tried")
  expect_identical(summary(fits[[1L]], x)$motifs[, "observed"], motif_densities(x))
  for (fit in fits) expect_output(print(summary(fit)), "Motif densities")
})

test_that("every fit can be drawn, and the layout is restored", {
  for (fit in fits) {
    text <- drawn_text({
      before <- par(c("mfrow", "mar", "mgp", "cex"))
      plot(fit)
      expect_identical(par(names(before)), before)
    })
    expect_true(all(c("Fitted probabilities", "Graphon", "index") %in% text))
  }
})

test_that("pictures can be chosen and titled", {
  for (which in 1:4) {
    text <- drawn_text(plot(fits[[1L]], which, main = "Mine"))
    expect_identical(sum(text == "Mine"), 1L)
  }
  expect_match(drawn_text(plot(fits[[1L]], "heat", network = x)), "observed", all = FALSE)
  expect_invalid(plot(fits[[1L]], "pie"), "`which`")
})
