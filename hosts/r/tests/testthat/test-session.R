x <- two_blocks(200L)

test_that("set.seed governs fits and draws, and a given seed leaves R's generator alone", {
  run <- function(seed) {
    set.seed(seed)
    fit <- fit_graphon(x)
    list(fit, simulate(fit), sample_paper_graphon(1L, 30L))
  }
  expect_identical(run(1L), run(1L))
  expect_false(any(mapply(identical, run(1L), run(2L))))
  state <- .Random.seed
  simulate(fit_graphon(x, seed = 1L), seed = 1L)
  expect_identical(.Random.seed, state)
})

test_that("there are two threads by default, and their number changes nothing", {
  expect_equal(run_control()$threads, 2L)
  old <- options(lrgraphon.threads = 1L)
  on.exit(options(old))
  expect_equal(run_control()$threads, 1L)
  expect_identical(quiet_fit(x), quiet_fit(x, threads = 2L))
})

test_that("a saved fit works when it is read back", {
  fit <- quiet_fit(x)
  path <- tempfile()
  saveRDS(list(fit = fit, f = graphon(fit)), path)
  saved <- readRDS(path)
  expect_identical(fitted(saved$fit), fitted(fit))
  expect_identical(saved$f(0.2, 0.9), graphon(fit)(0.2, 0.9))
})

test_that("forked children can fit after the parent has used threads", {
  skip_on_os("windows")
  large <- two_blocks(1000L)
  work <- function(seed) quiet_fit(large, seed = seed)
  expect_identical(lapply(1:2, work), parallel::mclapply(1:2, work, mc.cores = 2L))
})

test_that("progress rises, and the bar waits for slow calls", {
  heard <- numeric()
  quiet_fit(x, progress = function(done) heard <<- c(heard, done))
  expect_gt(length(unique(heard)), 1L)
  expect_false(is.unsorted(c(0, heard, 1)))
  old <- options(lrgraphon.progress_delay = 1e6)
  on.exit(options(old))
  expect_silent(quiet_fit(x, progress = TRUE))
  options(lrgraphon.progress_delay = 0)
  lines <- capture_messages(quiet_fit(x, progress = TRUE))
  expect_match(lines[1L], "%")
  expect_match(lines[length(lines)], "^\r +\r$")
})

test_that("an error in the callback cancels the work and reaches the caller", {
  expected <- quiet_fit(x)
  failures <- 0L
  give_up <- function(done) {
    if (done > 0) {
      failures <<- failures + 1L
      stop(errorCondition("enough", class = "gave_up"))
    }
  }
  expect_error(quiet_fit(x, progress = give_up), class = "gave_up")
  expect_identical(failures, 1L)
  expect_identical(quiet_fit(x), expected)
})

test_that("Ctrl-C is R's own interrupt", {
  skip_on_os("windows")
  press <- function(done) if (done == 0) tools::pskill(Sys.getpid(), tools::SIGINT)
  outcome <- tryCatch(quiet_fit(x, progress = press), interrupt = function(signal) "interrupted")
  expect_identical(outcome, "interrupted")
})
