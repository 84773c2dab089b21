// The routines that read or draw a graph.

#include "shim.h"

static void copy_kept(SEXP out, const void *result) {
  const lrg_summary *summary = result;
  put_integers(out, "kept", summary->kept, summary->kept ? summary->nodes : 0, 1);
}

SEXP r_kept(SEXP network, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_graph graph = read_graph(&job, network);
  lrg_summary summary = {.size = sizeof summary};
  lrg_status status = lrg_describe(&graph, &summary, &job.context);
  job_collect(&job, status, summary.memory, copy_kept, &summary);
  UNPROTECT(1);
  return job.out;
}

static void copy_report(SEXP out, const lrg_report *report) {
  put_warnings(out, report->warnings);
  PUT_FIELD(report, rank);
  PUT_FIELD(report, nodes);
  PUT_FIELD(report, edges);
  PUT_FIELD(report, loops);
  PUT_FIELD(report, repeats);
  PUT_FIELD(report, one_way);
  PUT_FIELD(report, missing);
  PUT_FIELD(report, networks);
  PUT_FIELD(report, unobserved);
  PUT_FIELD(report, hidden);
  PUT_FIELD(report, converged);
  PUT_FIELD(report, reference);
  PUT_FIELD(report, iterations);
  PUT_FIELD(report, residual);
  PUT_FIELD(report, shrinkage);
  PUT_FIELD(report, counts);
  put_doubles(out, "spectrum", report->full_spectrum, report->full_spectrum_length);
  put_doubles(out, "noise_edge", report->full_noise_edge, report->full_spectrum_length);
  put_integers(out, "trial_ranks", report->trial_ranks, report->trials, 0);
  put_doubles(out, "trial_residuals", report->trial_residuals, report->trials);
  put_doubles(out, "trial_eigenvalues", report->trial_eigenvalues,
              LRG_MAX_MOMENT_RANK * report->trials);
  put_doubles(out, "cycle_errors", report->cycle_errors, LRG_MAX_MOMENT_RANK);
  put_doubles(out, "means", report->means, LRG_MAX_MOMENT_RANK);
}

// The report's spectrum lies in the model's memory, so the two are copied together.
typedef struct {
  lrg_model model;
  lrg_report report;
} reported_model;

static void copy_fit(SEXP out, const void *result) {
  const reported_model *fit = result;
  const lrg_model *model = &fit->model;
  copy_report(out, &fit->report);
  PUT_FIELD(model, smoothed);
  put_doubles(out, "eigenvalues", model->eigenvalues, model->rank);
  put_doubles(out, "components", model->components, model->nodes * model->rank);
  put_integers(out, "order", model->order, model->order ? model->nodes : 0, 1);
  put_doubles(out, "receiving", model->receiving,
              model->receiving ? model->nodes * model->rank : 0);
  put_integers(out, "receiving_order", model->receiving_order,
               model->receiving_order ? model->nodes : 0, 1);
}

SEXP r_fit(SEXP network, SEXP options, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_graph graph = read_graph(&job, network);
  lrg_options choices = read_options(options);
  reported_model fit = {{.size = sizeof fit.model}, {.size = sizeof fit.report}};
  lrg_status status = lrg_fit(&graph, &choices, &fit.model, &fit.report, &job.context);
  job_collect(&job, status, fit.model.memory, copy_fit, &fit);
  UNPROTECT(1);
  return job.out;
}

SEXP r_select_rank(SEXP network, SEXP options, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_graph graph = read_graph(&job, network);
  lrg_options choices = read_options(options);
  lrg_report report = {.size = sizeof report};
  job_check(&job, lrg_select_rank(&graph, &choices, &report, &job.context));
  copy_report(job.out, &report);
  UNPROTECT(1);
  return job.out;
}

static void copy_counts(SEXP out, const void *result) {
  const lrg_counts *counts = result;
  PUT_FIELD(counts, nodes);
  PUT_FIELD(counts, edges);
  PUT_FIELD(counts, method);
  PUT_FIELD(counts, walks);
  put_doubles(out, "paths", counts->paths, counts->nodes * counts->rank);
  put_doubles(out, "cycles", counts->cycles, counts->rank);
  put_doubles(out, "cycle_errors", counts->cycle_errors, counts->rank);
}

SEXP r_count_subgraphs(SEXP network, SEXP options, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_graph graph = read_graph(&job, network);
  lrg_options choices = read_options(options);
  lrg_counts counts = {.size = sizeof counts};
  lrg_status status = lrg_count_subgraphs(&graph, &choices, &counts, &job.context);
  job_collect(&job, status, counts.memory, copy_counts, &counts);
  UNPROTECT(1);
  return job.out;
}

// Of the model, or of the network if that is NULL.
SEXP r_motifs(SEXP model, SEXP network, SEXP seed, SEXP control) {
  job job;
  SEXP out = PROTECT(job_begin(&job, control));
  lrg_densities densities = {.size = sizeof densities};
  if (model == R_NilValue) {
    lrg_graph graph = read_graph(&job, network);
    job_check(&job, lrg_observed_motif_densities(&graph, whole_number(seed), &densities, &job.context));
  } else {
    lrg_model fit = read_model(model);
    job_check(&job, lrg_motif_densities(&fit, &densities, &job.context));
  }
  PUT_FIELD(&densities, edge);
  PUT_FIELD(&densities, two_star);
  PUT_FIELD(&densities, three_star);
  PUT_FIELD(&densities, triangle);
  PUT_FIELD(&densities, four_cycle);
  PUT_FIELD(&densities, five_cycle);
  PUT_FIELD(&densities, transitivity);
  PUT_FIELD(&densities, row_two_star);
  PUT_FIELD(&densities, column_two_star);
  PUT_FIELD(&densities, reciprocity);
  PUT_FIELD(&densities, sampled);
  UNPROTECT(1);
  return out;
}

static void copy_draw(SEXP out, const void *result) {
  const lrg_draw *draw = result;
  PUT_FIELD(draw, nodes);
  put_sides(out, draw->sides, draw->nodes);
  put_integers(out, "from", draw->sources, draw->edges, 1);
  put_integers(out, "to", draw->targets, draw->edges, 1);
  put_doubles(out, "positions", draw->positions, draw->positions ? draw->nodes : 0);
}

SEXP r_sample(SEXP model, SEXP nodes, SEXP seed, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_model fit = read_model(model);
  lrg_draw draw = {.size = sizeof draw};
  lrg_status status =
      lrg_sample(&fit, whole_number(nodes), whole_number(seed), &draw, &job.context);
  job_collect(&job, status, draw.memory, copy_draw, &draw);
  UNPROTECT(1);
  return job.out;
}

SEXP r_sample_paper_graphon(SEXP id, SEXP nodes, SEXP sparsity, SEXP seed, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_draw draw = {.size = sizeof draw};
  lrg_status status =
      lrg_sample_paper_graphon((uint32_t)whole_number(id), whole_number(nodes),
                               Rf_asReal(sparsity), whole_number(seed), &draw, &job.context);
  job_collect(&job, status, draw.memory, copy_draw, &draw);
  UNPROTECT(1);
  return job.out;
}
