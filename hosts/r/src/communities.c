// Communities.

#include "shim.h"

static void copy_communities(SEXP out, const void *result) {
  const lrg_communities *found = result;
  put_integers(out, "community", found->community, found->nodes, 1);
  put_integers(out, "order", found->order, found->nodes, 1);
  put_integers(out, "sizes", found->sizes, found->count, 0);
  put_sides(out, found->sides, found->count);
  put_doubles(out, "probabilities", found->probabilities, found->nodes * found->count);
  put_doubles(out, "link_probabilities", found->link_probabilities, found->count * found->count);
}

SEXP r_find_communities(SEXP model, SEXP network, SEXP count, SEXP seed, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_model fit = read_model(model);
  lrg_graph graph = read_graph(&job, network);
  lrg_communities found = {.size = sizeof found};
  lrg_status status = lrg_find_communities(&fit, &graph, (uint32_t)whole_number(count),
                                           whole_number(seed), &found, &job.context);
  job_collect(&job, status, found.memory, copy_communities, &found);
  UNPROTECT(1);
  return job.out;
}
