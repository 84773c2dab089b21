test_that("the tutorial runs as it is written", {
  docs <- outside(Sys.getenv("LRGRAPHON_DOCS", "../../../../docs"), "the folder of docs")
  lines <- readLines(file.path(docs, "tutorial.md"), encoding = "UTF-8")
  fences <- startsWith(lines, "```")
  code <- lines[!fences & c("", lines[fences])[cumsum(fences) + 1L] == "```r"]
  folder <- tempfile()
  dir.create(folder)
  file.copy(file.path(docs, "les-miserables.csv"), folder)
  home <- setwd(folder)
  on.exit(setwd(home))
  expect_output(source(exprs = parse(text = code), local = new.env(), print.eval = TRUE),
                "77 nodes, 254 edges.*link predictor.*communities.*probability")
  expect_gt(min(file.size(c("check.pdf", "communities.pdf"))), 5000)
})
