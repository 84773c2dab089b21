// The library's results as R objects.

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "shim.h"

// Above this, a double cannot hold every whole number.
#define LARGEST_WHOLE ((UINT64_C(1) << 53) - 1)

static SEXP from_text(const lrg_value *value) {
  SEXP strings = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)value->length));
  const char *text = value->data;
  for (R_xlen_t at = 0; at < XLENGTH(strings); at++, text += strlen(text) + 1) {
    SET_STRING_ELT(strings, at, Rf_mkCharCE(text, CE_UTF8));
  }
  UNPROTECT(1);
  return strings;
}

// A seed that a double would round keeps its digits.
static SEXP from_seed(uint64_t seed) {
  if (seed <= LARGEST_WHOLE) return Rf_ScalarReal((double)seed);
  char digits[24];
  snprintf(digits, sizeof digits, "%llu", (unsigned long long)seed);
  return Rf_mkString(digits);
}

// Counts may exceed R's integers, so they are doubles.
static double double_at(const lrg_value *value, uint64_t at) {
  if (value->type == LRG_F64) return ((const double *)value->data)[at];
  if (value->type == LRG_I64) return (double)((const int64_t *)value->data)[at];
  return (double)((const uint64_t *)value->data)[at];
}

// Positions count from 1.
static int integer_at(const lrg_value *value, uint64_t at) {
  if (value->type != LRG_INDEX) return ((const uint8_t *)value->data)[at];
  uint32_t index = ((const uint32_t *)value->data)[at];
  return index < INT_MAX ? (int)index + 1 : NA_INTEGER;
}

// The library's matrices lie row by row.
static SEXP from_array(const lrg_value *value, SEXPTYPE type) {
  int is_matrix = value->dimensions == 2;
  uint64_t rows = value->length, columns = is_matrix ? value->columns : 1;
  SEXP array = is_matrix ? Rf_allocMatrix(type, (int)rows, (int)columns)
                         : Rf_allocVector(type, (R_xlen_t)rows);
  double *doubles = type == REALSXP ? REAL(array) : NULL;
  int *integers = type == REALSXP ? NULL : INTEGER(array);
  for (uint64_t row = 0, at = 0; row < rows; row++) {
    for (uint64_t column = 0; column < columns; column++, at++) {
      if (doubles) {
        doubles[column * rows + row] = double_at(value, at);
      } else {
        integers[column * rows + row] = integer_at(value, at);
      }
    }
  }
  return array;
}

static SEXP from_members(const lrg_value *value) {
  const lrg_value *members = value->data;
  SEXP list = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)value->length));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, XLENGTH(list)));
  for (R_xlen_t at = 0; at < XLENGTH(list); at++) {
    SET_VECTOR_ELT(list, at, from_value(&members[at]));
    if (members[at].name) SET_STRING_ELT(names, at, Rf_mkCharCE(members[at].name, CE_UTF8));
  }
  if (value->type != LRG_LIST) Rf_setAttrib(list, R_NamesSymbol, names);
  UNPROTECT(2);
  return list;
}

SEXP from_value(const lrg_value *value) {
  switch (value->type) {
  case LRG_RECORD:
  case LRG_LIST:
  case LRG_TABLE:
    return from_members(value);
  case LRG_TEXT:
    return from_text(value);
  case LRG_U64:
    if (value->dimensions == 0) return from_seed(*(const uint64_t *)value->data);
    return from_array(value, REALSXP);
  case LRG_F64:
  case LRG_I64:
    return from_array(value, REALSXP);
  case LRG_U8:
  case LRG_INDEX:
    return from_array(value, INTSXP);
  case LRG_BOOL:
    return from_array(value, LGLSXP);
  default:
    return R_NilValue;
  }
}
