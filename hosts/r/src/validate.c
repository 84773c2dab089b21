// The check of a model against its network.

#include "shim.h"

#define PUT_COLUMN(name, count) put_doubles(out, #name, found->name, found->count)
#define PUT_CODES(name, count, shift) put_integers(out, #name, found->name, found->count, shift)

static void copy_validation(SEXP out, const void *result) {
  const lrg_validation *found = result;
  put_warnings(out, found->warnings);
  put_text(out, "verdict", found->verdict);
  put_names(out, "predictor_names", lrg_predictor_name);
  put_names(out, "check_names", lrg_check_name);
  PUT_FIELD(found, fits);
  PUT_FIELD(found, rank);
  PUT_FIELD(found, folds);
  PUT_FIELD(found, hidden_edges);
  PUT_FIELD(found, draws);
  PUT_COLUMN(auc, score_count);
  PUT_COLUMN(log_loss, score_count);
  PUT_CODES(calibration_predictors, calibration_count, 1);
  PUT_COLUMN(calibration_predicted, calibration_count);
  PUT_COLUMN(calibration_observed, calibration_count);
  PUT_COLUMN(calibration_edges, calibration_count);
  PUT_CODES(checks, check_count, 1);
  PUT_CODES(check_objects, check_count, 0);
  PUT_CODES(range_checks, range_count, 1);
  PUT_CODES(range_at_least, range_count, 0);
  PUT_COLUMN(range_observed, range_count);
  PUT_COLUMN(range_lower, range_count);
  PUT_COLUMN(range_mean, range_count);
  PUT_COLUMN(range_upper, range_count);
}

SEXP r_validate(SEXP network, SEXP options, SEXP control) {
  job job;
  PROTECT(job_begin(&job, control));
  lrg_graph graph = read_graph(&job, network);
  lrg_options choices = read_options(options);
  lrg_validation found = {.size = sizeof found};
  lrg_status status = lrg_validate(&graph, &choices, &found, &job.context);
  job_collect(&job, status, found.memory, copy_validation, &found);
  UNPROTECT(1);
  return job.out;
}
