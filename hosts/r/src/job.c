// Keeps R's long jumps (errors, interrupts, restarts) away from the library's frames and memory.

#include <setjmp.h>

#include "shim.h"

typedef struct {
  SEXP progress;
  double done;
} news;

static SEXP tell_r(void *data) {
  const news *latest = data;
  R_CheckUserInterrupt();
  if (latest->progress != R_NilValue) {
    SEXP done = PROTECT(Rf_ScalarReal(latest->done));
    Rf_eval(PROTECT(Rf_lang2(latest->progress, done)), R_GlobalEnv);
    UNPROTECT(2);
  }
  return R_NilValue;
}

static void stop_jump(void *landing, Rboolean jumping) {
  if (jumping) longjmp(*(jmp_buf *)landing, 1);
}

// The library calls this on R's own thread only. A jump ends here, and cancels the call.
static int32_t on_progress(double done, void *data) {
  job *running = data;
  news latest = {running->progress, running->start + running->span * done};
  jmp_buf landing;
  if (setjmp(landing)) {
    running->jumping = 1;
    return 1;
  }
  R_UnwindProtect(tell_r, &latest, stop_jump, &landing, running->jump);
  return 0;
}

SEXP job_begin(job *fresh, SEXP control) {
  SEXP out = PROTECT(R_NewEnv(R_EmptyEnv, FALSE, 0));
  SEXP jump = PROTECT(R_MakeUnwindCont());
  Rf_defineVar(Rf_install(".jump"), jump, out);
  *fresh = (job){
      .context = {.size = sizeof(lrg_context),
                  .threads = (uint32_t)whole_number(field(control, "threads")),
                  .progress = on_progress,
                  .user_data = fresh},
      .out = out,
      .progress = field(control, "progress"),
      .network = R_NilValue,
      .jump = jump,
      .span = 1,
  };
  UNPROTECT(2);
  return out;
}

void job_check(job *ended, lrg_status status) {
  if (ended->jumping) R_ContinueUnwind(ended->jump);
  if (status == LRG_OK) return;
  const char *kind = status == LRG_MISSING_VALUE   ? "missing_value"
                     : status == LRG_EDGE_WITHIN_SIDE ? "edge_within_side"
                     : status == LRG_OUT_OF_MEMORY ? "out_of_memory"
                     : status == LRG_TOO_MUCH_WORK ? "too_much_work"
                     : status == LRG_INVALID_MODEL ? "invalid_fit"
                     : status == LRG_COUNT_OVERFLOW || status == LRG_SIZE_OVERFLOW ? "overflow"
                     : status == LRG_INTERNAL_ERROR ? "internal"
                                                    : "invalid_argument";
  SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("lrgraphon"))));
  SEXP name = PROTECT(Rf_mkString(kind));
  SEXP message = PROTECT(Rf_mkString(ended->context.message));
  Rf_eval(PROTECT(Rf_lang4(Rf_install("library_failed"), name, message, ended->network)), package);
  UNPROTECT(5);
}

typedef struct {
  job *ended;
  lrg_status status;
  void (*copy)(SEXP out, const void *result);
  const void *result;
} outcome;

static SEXP check_and_copy(void *data) {
  const outcome *given = data;
  job_check(given->ended, given->status);
  given->copy(given->ended->out, given->result);
  return R_NilValue;
}

static void release(void *memory) { lrg_free(memory); }

void job_collect(job *ended, lrg_status status, lrg_memory *memory,
                 void (*copy)(SEXP out, const void *result), const void *result) {
  outcome given = {ended, status, copy, result};
  R_ExecWithCleanup(check_and_copy, &given, release, memory);
}

double *job_begin_vector(job *job, SEXP control, uint64_t rows, uint64_t columns) {
  return put_space(PROTECT(job_begin(job, control)), "values", rows, columns);
}

// Unbinds the vector, so that R can give it dimensions without a copy.
SEXP job_finish(job *job, lrg_status status) {
  job_check(job, status);
  SEXP name = Rf_install("values");
  SEXP values = PROTECT(Rf_eval(name, job->out));
  Rf_defineVar(name, R_NilValue, job->out);
  UNPROTECT(2);
  return values;
}
