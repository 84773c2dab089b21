// Confidence intervals.

#include <string.h>

#include "shim.h"

// A fit keeps only the texts of its warnings.
static uint64_t warning_bits(SEXP texts) {
  uint64_t bits = 0;
  for (R_xlen_t at = 0; TYPEOF(texts) == STRSXP && at < XLENGTH(texts); at++) {
    for (uint64_t bit = 1; bit; bit <<= 1) {
      const char *message = lrg_warning_message(bit);
      if (message && strcmp(message, CHAR(STRING_ELT(texts, at))) == 0) bits |= bit;
    }
  }
  return bits;
}

static lrg_interval_options read_interval_options(SEXP options) {
  return (lrg_interval_options){
      .size = sizeof(lrg_interval_options),
      .level = Rf_asReal(field(options, "level")),
      .seed = whole_number(field(options, "seed")),
      .warnings = warning_bits(field(options, "warnings")),
      .networks = whole_number(field(options, "networks")),
      .unobserved = whole_number(field(options, "unobserved")),
  };
}

static void copy_intervals(SEXP out, const void *result) {
  const lrg_intervals *found = result;
  put_warnings(out, found->warnings);
  put_doubles(out, "eigenvalue_estimates", found->eigenvalue_estimates, found->rank);
  put_doubles(out, "eigenvalues", found->eigenvalues, 2 * found->rank);
  put_doubles(out, "motif_estimates", found->motif_estimates, found->motif_count);
  put_doubles(out, "motifs", found->motifs, 2 * found->motif_count);
}

// The network may be NULL.
SEXP r_graphon_intervals(SEXP model, SEXP network, SEXP options, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_model fit = read_model(model);
  lrg_interval_options choices = read_interval_options(options);
  lrg_graph graph = {0};
  if (network != R_NilValue) graph = read_graph(&job, network);
  lrg_intervals found = {.size = sizeof found};
  lrg_status status =
      lrg_graphon_intervals(&fit, graph.size ? &graph : NULL, &choices, &found, &job.context);
  job_collect(&job, status, found.memory, copy_intervals, &found);
  UNPROTECT(1);
  return job.out;
}

SEXP r_predict_intervals(SEXP model, SEXP options, SEXP from, SEXP to, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  lrg_interval_options choices = read_interval_options(options);
  R_xlen_t count = Rf_xlength(from);
  double *bounds = job_begin_vector(&job, control, count, 2);
  return job_finish(&job, lrg_predict_intervals(&fit, &choices, count, node_numbers(from, count),
                                                node_numbers(to, count), bounds, &job.context));
}

SEXP r_component_band(SEXP model, SEXP options, SEXP u, SEXP control) {
  job job;
  lrg_model fit = read_model(model);
  lrg_interval_options choices = read_interval_options(options);
  R_xlen_t count = Rf_xlength(u);
  double *bounds = job_begin_vector(&job, control, count, 2 * fit.rank);
  return job_finish(
      &job, lrg_component_band(&fit, &choices, count, doubles(u, count), bounds, &job.context));
}
