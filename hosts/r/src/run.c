// The call into the library. It keeps R's long jumps (errors, interrupts, restarts) away from the
// library's frames and memory.

#include <setjmp.h>

#include "shim.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

typedef struct {
  // An R function of the share `done`, or NULL.
  SEXP progress;
  double done;
  // Holds a jump of R's until the library has returned.
  SEXP jump;
  int jumping;
  lrg_value *result;
} job;

static SEXP tell_r(void *data) {
  const job *running = data;
  R_CheckUserInterrupt();
  if (running->progress != R_NilValue) {
    SEXP done = PROTECT(Rf_ScalarReal(running->done));
    Rf_eval(PROTECT(Rf_lang2(running->progress, done)), R_GlobalEnv);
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
  if (running->jumping) return 1;
  running->done = done;
  jmp_buf landing;
  if (setjmp(landing)) {
    running->jumping = 1;
    return 1;
  }
  R_UnwindProtect(tell_r, running, stop_jump, &landing, running->jump);
  return 0;
}

static SEXP collect(void *data) {
  const job *ended = data;
  if (ended->jumping) R_ContinueUnwind(ended->jump);
  return from_value(ended->result);
}

static void release(void *data) { lrg_result_free(((job *)data)->result); }

// A list of the result, which tells of a failure too, and of the matrix that was written, if any.
static SEXP run(SEXP analysis, SEXP arguments, SEXP threads, SEXP progress) {
  SEXP answer = PROTECT(Rf_allocVector(VECSXP, 2));
  SEXP output = SET_VECTOR_ELT(answer, 1, Rf_allocVector(VECSXP, 1));
  job running = {.progress = progress, .jump = PROTECT(R_MakeUnwindCont())};
  lrg_context context = {
      .size = sizeof context,
      .threads = (uint32_t)Rf_asInteger(threads),
      .progress = on_progress,
      .user_data = &running,
  };
  lrg_value given = to_value(arguments, output);
  lrg_run(CHAR(Rf_asChar(analysis)), &given, &running.result, &context);
  SET_VECTOR_ELT(answer, 0, R_ExecWithCleanup(collect, &running, release, &running));
  UNPROTECT(2);
  return answer;
}

attribute_visible void R_init_lrgraphon(DllInfo *dll) {
  // The cast through `void (*)(void)` tells the compiler that the change of type is meant.
  static const R_CallMethodDef routines[] = {{"run", (DL_FUNC)(void (*)(void))run, 4}, {0}};
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
