#include <string.h>

#include "shim.h"

static SEXP put(SEXP out, const char *name, SEXP value) {
  PROTECT(value);
  Rf_defineVar(Rf_install(name), value, out);
  UNPROTECT(1);
  return value;
}

double *put_space(SEXP out, const char *name, uint64_t rows, uint64_t columns) {
  if ((double)rows * (double)columns > (double)R_XLEN_T_MAX) {
    Rf_error("the result is too large for an R vector");
  }
  SEXP space = put(out, name, Rf_allocVector(REALSXP, (R_xlen_t)(rows * columns)));
  return XLENGTH(space) ? REAL(space) : NULL;
}

void put_doubles(SEXP out, const char *name, const double *values, uint64_t count) {
  double *space = put_space(out, name, count, 1);
  if (space) memcpy(space, values, count * sizeof *values);
}

void put_number(SEXP out, const char *name, double value) { put_doubles(out, name, &value, 1); }

void put_integers(SEXP out, const char *name, const uint32_t *values, uint64_t count, int shift) {
  int *space = INTEGER(put(out, name, Rf_allocVector(INTSXP, (R_xlen_t)count)));
  for (uint64_t at = 0; at < count; at++) space[at] = (int)values[at] + shift;
}

// Nothing for null.
void put_sides(SEXP out, const uint8_t *sides, uint64_t count) {
  if (!sides) return;
  int *space = INTEGER(put(out, "sides", Rf_allocVector(INTSXP, (R_xlen_t)count)));
  for (uint64_t at = 0; at < count; at++) space[at] = sides[at];
}

void put_text(SEXP out, const char *name, const char *text) {
  put(out, name, Rf_ScalarString(Rf_mkCharCE(text, CE_UTF8)));
}

// All the names that `name_of` has, from index 0.
void put_names(SEXP out, const char *name, const char *(*name_of)(uint64_t index)) {
  R_xlen_t count = 0;
  while (name_of((uint64_t)count)) count++;
  SEXP names = put(out, name, Rf_allocVector(STRSXP, count));
  for (R_xlen_t at = 0; at < count; at++) {
    SET_STRING_ELT(names, at, Rf_mkChar(name_of((uint64_t)at)));
  }
}

void put_warnings(SEXP out, uint64_t warnings) {
  R_xlen_t count = 0;
  for (uint64_t left = warnings; lrg_warning_message(left); left &= left - 1) count++;
  SEXP texts = put(out, "warnings", Rf_allocVector(STRSXP, count));
  SEXP names = put(out, "warning_names", Rf_allocVector(STRSXP, count));
  for (R_xlen_t at = 0; at < count; at++, warnings &= warnings - 1) {
    SET_STRING_ELT(texts, at, Rf_mkChar(lrg_warning_message(warnings)));
    SET_STRING_ELT(names, at, Rf_mkChar(lrg_warning_name(warnings)));
  }
}
