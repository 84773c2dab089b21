# The link predictor, which adds the paths between a pair to the model's score.

predict_links <- function(x, top = NULL, pairs = NULL, nodes = NULL, hidden_share = 0.1, ...,
                          directed = FALSE, bipartite = NULL, unobserved = NULL,
                          na = c("error", "zero", "unobserved"), seed = NULL) {
  if (inherits(x, "lrgraphon")) {
    invalid("`x` must be the network, not a fit; `missing_links()` ranks the pairs of a fit")
  }
  network <- read_network(x, na, FALSE, NULL, directed, bipartite, unobserved)
  query <- c(link_question(network, top, pairs, nodes), list(
    hidden_share = share(hidden_share, "hidden_share"), seed = seed_or_draw(seed)
  ))
  out <- with_control(function(control) .Call(C_predict_links, network, query, control), ...)
  structure(class = "lrgraphon_links", list(
    links = data.frame(
      source = name_nodes(network, out$sources), target = name_nodes(network, out$targets),
      probability = out$probabilities
    ),
    hidden_share = hidden_share, auc = nan_as_na(out$auc), model_auc = nan_as_na(out$model_auc),
    hidden_edges = out$hidden_edges, importances = stats::setNames(out$importances, out$evidence),
    warnings = signal_warnings(out, network)
  ))
}

link_question <- function(network, top, pairs, nodes) {
  question <- list(top = 0, nodes = integer(), sources = integer(), targets = integer())
  if (!is.null(pairs)) {
    if (!is.null(top) || !is.null(nodes)) invalid("give `pairs`, or `top` and `nodes`, not both")
    question[c("sources", "targets")] <- lapply(find_pairs(network, pairs, "pairs"), `-`, 1L)
    return(question)
  }
  if (is.null(top)) top <- 10L
  question$nodes <- unique(find_nodes(network, if (is.null(nodes)) integer() else nodes)) - 1L
  # No nodes have no links, whereas the library would answer for all of them.
  if (is.null(nodes) || length(nodes) > 0L) {
    question$top <- count_of_pairs(top, "top", network$nodes, network$kind)
  }
  if (question$top == 0) question$nodes <- integer()
  question
}

print.lrgraphon_links <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  say("Probabilities of a hidden edge, if ", signif(100 * x$hidden_share, digits),
      "% of the edges are hidden")
  if (!is.na(x$auc)) {
    say("AUC ", signif(x$auc, digits), " (the model alone: ", signif(x$model_auc, digits), ") on ",
        counted(x$hidden_edges, "edge"), " that the predictor hid from itself")
  }
  shares <- sort(round(100 * x$importances), decreasing = TRUE)
  shares <- shares[shares > 0]
  if (length(shares) > 0L) say("Evidence: ", toString(paste0(names(shares), " ", shares, "%")))
  print_head(x$links, "links", digits)
  say_warnings(x)
  invisible(x)
}
