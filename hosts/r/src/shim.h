// The R code checks what users pass. The shim checks only types and lengths, so that no R object
// can make the library read outside it.

#ifndef LRGRAPHON_SHIM_H
#define LRGRAPHON_SHIM_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>

#include "lrgraphon.h"

// job.c: one call from R into the library.

typedef struct {
  lrg_context context;
  // The environment that collects the results.
  SEXP out;
  // An R function of the share done, or NULL.
  SEXP progress;
  // The network being read, so that a failure can name a cell.
  SEXP network;
  // Holds a jump of R's until the library has returned.
  SEXP jump;
  int jumping;
  // The part of the whole work that the running library call stands for.
  double start, span;
} job;

// Returns `job->out`, which the caller must protect.
SEXP job_begin(job *job, SEXP control);
// Returns only on success.
void job_check(job *job, lrg_status status);
// Like `job_check`, then copies `result` to R. Frees `memory` however that ends.
void job_collect(job *job, lrg_status status, lrg_memory *memory,
                 void (*copy)(SEXP out, const void *result), const void *result);
// Starts a job whose one result is a vector, and leaves the job protected until `job_finish`.
double *job_begin_vector(job *job, SEXP control, uint64_t rows, uint64_t columns);
// Like `job_check`, then returns that vector.
SEXP job_finish(job *job, lrg_status status);

// inputs.c: R objects as the library's structs, which borrow their memory.

SEXP field(SEXP list, const char *name);
uint64_t whole_number(SEXP number);
const double *doubles(SEXP vector, R_xlen_t length);
const uint32_t *node_numbers(SEXP vector, R_xlen_t length);
lrg_graph read_graph(job *job, SEXP network);
lrg_options read_options(SEXP options);
lrg_model read_model(SEXP model);

// outputs.c: results as variables of an environment.

double *put_space(SEXP out, const char *name, uint64_t rows, uint64_t columns);
void put_number(SEXP out, const char *name, double value);
void put_doubles(SEXP out, const char *name, const double *values, uint64_t count);
void put_integers(SEXP out, const char *name, const uint32_t *values, uint64_t count, int shift);
void put_sides(SEXP out, const uint8_t *sides, uint64_t count);
void put_text(SEXP out, const char *name, const char *text);
void put_names(SEXP out, const char *name, const char *(*name_of)(uint64_t index));
void put_warnings(SEXP out, uint64_t warnings);

#define PUT_FIELD(from, name) put_number(out, #name, (double)(from)->name)

// The other files: the registered routines.

SEXP r_kept(SEXP network, SEXP control);
SEXP r_fit(SEXP network, SEXP options, SEXP control);
SEXP r_select_rank(SEXP network, SEXP options, SEXP control);
SEXP r_count_subgraphs(SEXP network, SEXP options, SEXP control);
SEXP r_motifs(SEXP model, SEXP network, SEXP seed, SEXP control);
SEXP r_sample(SEXP model, SEXP nodes, SEXP seed, SEXP control);
SEXP r_sample_paper_graphon(SEXP id, SEXP nodes, SEXP sparsity, SEXP seed, SEXP control);
SEXP r_predict(SEXP model, SEXP from, SEXP to, SEXP control);
SEXP r_fitted(SEXP model, SEXP control);
SEXP r_expected_edges(SEXP model, SEXP control);
SEXP r_missing_links(SEXP model, SEXP network, SEXP count, SEXP control);
SEXP r_place_nodes(SEXP model, SEXP side, SEXP degrees, SEXP neighbours, SEXP control);
SEXP r_predict_placed(SEXP model, SEXP side, SEXP count, SEXP components, SEXP control);
SEXP r_graphon(SEXP model, SEXP u, SEXP v, SEXP control);
SEXP r_graphon_components(SEXP model, SEXP side, SEXP u, SEXP control);
SEXP r_paper_graphon(SEXP id, SEXP u, SEXP v, SEXP control);
SEXP r_heat_map(SEXP model, SEXP network, SEXP size, SEXP control);
SEXP r_colour_scale(SEXP values, SEXP control);
SEXP r_predict_links(SEXP network, SEXP question, SEXP control);
SEXP r_find_communities(SEXP model, SEXP network, SEXP count, SEXP seed, SEXP control);
SEXP r_graphon_intervals(SEXP model, SEXP network, SEXP options, SEXP control);
SEXP r_predict_intervals(SEXP model, SEXP options, SEXP from, SEXP to, SEXP control);
SEXP r_component_band(SEXP model, SEXP options, SEXP u, SEXP control);
SEXP r_validate(SEXP network, SEXP options, SEXP control);

#endif
