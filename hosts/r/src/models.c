// The routines that evaluate a model, straight into R's memory.

#include "shim.h"

// The library cannot be interrupted while it writes probabilities, so they come in parts.
#define CELLS_IN_PART (1 << 22)

static uint64_t begin_part(job *job, const lrg_model *fit, uint64_t first, uint64_t rows) {
  uint64_t part = CELLS_IN_PART / (fit->nodes + 1) + 1;
  if (part > rows - first) part = rows - first;
  job->start = (double)first / (double)rows;
  job->span = (double)part / (double)rows;
  return part;
}

SEXP r_predict(SEXP model, SEXP from, SEXP to, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  R_xlen_t count = Rf_xlength(from);
  double *values = job_begin_vector(&job, control, count, 1);
  return job_finish(&job, lrg_predict(&fit, count, node_numbers(from, count), node_numbers(to, count),
                                  values, &job.context));
}

SEXP r_fitted(SEXP model, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  double *values = job_begin_vector(&job, control, fit.nodes, fit.nodes);
  for (uint64_t first = 0, rows; first < fit.nodes; first += rows) {
    rows = begin_part(&job, &fit, first, fit.nodes);
    job_check(&job, lrg_predict_rows(&fit, first, rows, values + first * fit.nodes, &job.context));
  }
  return job_finish(&job, LRG_OK);
}

SEXP r_expected_edges(SEXP model, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  double *edges = job_begin_vector(&job, control, 1, 1);
  return job_finish(&job, lrg_expected_edges(&fit, edges, &job.context));
}

SEXP r_missing_links(SEXP model, SEXP network, SEXP count, SEXP control) {
  job job;
  SEXP out = PROTECT(job_begin(&job, control));
  lrg_model fit = read_model(model);
  lrg_graph graph = {0};
  if (network != R_NilValue) graph = read_graph(&job, network);
  uint64_t wanted = whole_number(count), found = 0;
  double *probabilities = put_space(out, "probability", wanted, 1);
  uint32_t *from = (uint32_t *)R_alloc(wanted, sizeof *from);
  uint32_t *to = (uint32_t *)R_alloc(wanted, sizeof *to);
  job_check(&job, lrg_missing_links(&fit, graph.size ? &graph : NULL, wanted, from, to,
                                    probabilities, &found, &job.context));
  put_integers(out, "from", from, found, 1);
  put_integers(out, "to", to, found, 1);
  UNPROTECT(1);
  return out;
}

SEXP r_place_nodes(SEXP model, SEXP side, SEXP degrees, SEXP neighbours, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  R_xlen_t count = Rf_xlength(degrees);
  const uint32_t *degree = node_numbers(degrees, count);
  uint64_t *offsets = (uint64_t *)R_alloc(count + 1, sizeof *offsets);
  offsets[0] = 0;
  for (R_xlen_t at = 0; at < count; at++) offsets[at + 1] = offsets[at] + degree[at];
  const uint32_t *known = node_numbers(neighbours, (R_xlen_t)offsets[count]);
  double *components = job_begin_vector(&job, control, count, fit.rank);
  return job_finish(&job, lrg_place_nodes_on_side(&fit, (uint32_t)whole_number(side), count, offsets,
                                              known, components, &job.context));
}

SEXP r_predict_placed(SEXP model, SEXP side, SEXP count, SEXP components, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  uint64_t placed = whole_number(count);
  const double *given = doubles(components, (R_xlen_t)(placed * fit.rank));
  double *values = job_begin_vector(&job, control, placed, fit.nodes);
  for (uint64_t first = 0, rows; values && first < placed; first += rows) {
    rows = begin_part(&job, &fit, first, placed);
    job_check(&job, lrg_predict_placed_on_side(&fit, (uint32_t)whole_number(side), rows,
                                               given ? given + first * fit.rank : NULL,
                                               values + first * fit.nodes, &job.context));
  }
  return job_finish(&job, LRG_OK);
}

SEXP r_graphon(SEXP model, SEXP u, SEXP v, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  R_xlen_t count = Rf_xlength(u);
  double *values = job_begin_vector(&job, control, count, 1);
  return job_finish(&job, lrg_graphon(&fit, count, doubles(u, count), doubles(v, count), values,
                                  &job.context));
}

SEXP r_graphon_components(SEXP model, SEXP side, SEXP u, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  R_xlen_t count = Rf_xlength(u);
  double *values = job_begin_vector(&job, control, count, fit.rank);
  return job_finish(&job, lrg_graphon_components_on_side(&fit, (uint32_t)whole_number(side), count,
                                                     doubles(u, count), values, &job.context));
}

SEXP r_paper_graphon(SEXP id, SEXP u, SEXP v, SEXP control) {
  job job;
  R_xlen_t count = Rf_xlength(u);
  double *values = job_begin_vector(&job, control, count, 1);
  return job_finish(&job, lrg_paper_graphon((uint32_t)whole_number(id), count, doubles(u, count),
                                        doubles(v, count), values, &job.context));
}

// Of the network's edges, or of the model's probabilities if that is NULL.
SEXP r_heat_map(SEXP model, SEXP network, SEXP size, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  uint64_t side = whole_number(size);
  double *values = job_begin_vector(&job, control, side, side);
  if (network == R_NilValue) return job_finish(&job, lrg_heat_map(&fit, side, values, &job.context));
  lrg_graph graph = read_graph(&job, network);
  return job_finish(&job, lrg_observed_heat_map(&fit, &graph, side, values, &job.context));
}

// The scale's top, then its root.
SEXP r_colour_scale(SEXP values, SEXP control) {
  job job;
  R_xlen_t count = Rf_xlength(values);
  double *scale = job_begin_vector(&job, control, 2, 1);
  return job_finish(&job,
                lrg_colour_scale(count, doubles(values, count), scale, scale + 1, &job.context));
}
