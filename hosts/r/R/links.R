# The link predictor, which adds the paths between a pair to the model's score.

predict_links <- function(x, top = NULL, pairs = NULL, nodes = NULL, hidden_share = 0.1, ...,
                          directed = FALSE, bipartite = NULL, unobserved = NULL,
                          na = c("error", "zero", "unobserved"), seed = NULL) {
  if (is_fit(x)) {
    invalid("`x` must be the network, not a fit; `missing_links()` ranks the pairs of a fit")
  }
  arguments <- own_arguments(except = c("x", "pairs", "nodes"))
  question <- list(pairs = as_pairs(pairs, "pairs"), nodes = if (!is.null(nodes)) as_nodes(nodes))
  out <- run("links", c(with_network(x, arguments), question), run_control(...))
  new_result("lrgraphon_links", out, list(
    links = links_table(out$links, node_labels(out)), hidden_share = out$hidden_share,
    auc = nan_as_na(out$auc), model_auc = nan_as_na(out$model_auc),
    hidden_edges = out$hidden_edges, importances = unlist(out$importances), warnings = out$warnings
  ))
}
