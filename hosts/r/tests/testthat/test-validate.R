x <- two_blocks(60L)
check <- validate_graphon(x, seed = 0L)
apart <- abs(outer(1:100, 1:100, "-"))
ring <- (pmin(apart, 100 - apart) %in% 1:2) + 0 * apart

test_that("a block model fits, and a ring of triangles does not", {
  expect_true(check$fits)
  expect_equal(check$ranges$observed[check$ranges$check == "triangles"], sum(x * (x %*% x)) / 6)
  auc <- stats::setNames(check$scores$auc, check$scores$predictor)
  expect_gt(auc[["model"]], auc[["degrees"]])
  expect_output(print(check), "triangles.*link predictor.*The model fits")
  objected <- suppressWarnings(validate_graphon(ring, seed = 1L))
  expect_false(objected$fits)
  expect_true(objected$checks$objects[objected$checks$check == "triangles"])
  expect_match(objected$verdict, "triangles")
  expect_true("Triangles differ" %in% drawn_text(plot(objected)))
})

test_that("each kind has its checks, and its picture", {
  cases <- list(
    `Shared partners pass` = check,
    `Mutual pairs` = validate_graphon(x, directed = TRUE, seed = 1L),
    `Four cycles` = validate_graphon(x[1:40, ], seed = 1L),
    Calibration = suppressWarnings(validate_graphon(1 - diag(2L), seed = 1L))
  )
  for (title in names(cases)) expect_match(drawn_text(plot(cases[[title]])), title, all = FALSE)
})

test_that("what cannot be checked is refused", {
  expect_invalid(validate_graphon(quiet_fit(x)), "not a fit")
  expect_invalid(validate_graphon(list(x, x)), "network")
  expect_invalid(validate_graphon(x, 2L), "unnamed")
})

test_that("the result is the command's", {
  skip_if_not_installed("jsonlite")
  theirs <- jsonlite::fromJSON(run_command("validate", market_file(x), "--json"))
  for (field in c("fits", "verdict", "rank", "folds", "hidden_edges", "draws")) {
    expect_equal(check[[field]], theirs[[field]])
  }
  for (table in c("scores", "calibration", "checks", "ranges")) {
    expect_equal(check[[table]], theirs[[table]][names(check[[table]])])
  }
})
