// The link predictor.

#include "shim.h"

static void copy_links(SEXP out, const void *result) {
  const lrg_links *links = result;
  put_warnings(out, links->warnings);
  PUT_FIELD(links, auc);
  PUT_FIELD(links, model_auc);
  PUT_FIELD(links, hidden_edges);
  put_integers(out, "sources", links->sources, links->count, 1);
  put_integers(out, "targets", links->targets, links->count, 1);
  put_doubles(out, "probabilities", links->probabilities, links->count);
  put_doubles(out, "importances", links->importances, links->evidence_count);
  put_names(out, "evidence", lrg_link_evidence_name);
}

SEXP r_predict_links(SEXP network, SEXP question, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_graph graph = read_graph(&job, network);
  SEXP nodes = field(question, "nodes"), sources = field(question, "sources");
  lrg_link_query query = {
      .size = sizeof query,
      .hidden_share = Rf_asReal(field(question, "hidden_share")),
      .seed = whole_number(field(question, "seed")),
      .top = whole_number(field(question, "top")),
      .node_count = (uint64_t)Rf_xlength(nodes),
      .nodes = node_numbers(nodes, Rf_xlength(nodes)),
      .pair_count = (uint64_t)Rf_xlength(sources),
      .sources = node_numbers(sources, Rf_xlength(sources)),
      .targets = node_numbers(field(question, "targets"), Rf_xlength(sources)),
  };
  lrg_links links = {.size = sizeof links};
  lrg_status status = lrg_predict_links(&graph, &query, &links, &job.context);
  job_collect(&job, status, links.memory, copy_links, &links);
  UNPROTECT(1);
  return job.out;
}
