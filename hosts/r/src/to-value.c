// R objects as the library's values. The library judges them. Here only types and lengths are
// checked, so that no object can make it read outside R's memory.

#include <string.h>

#include "shim.h"

static void require(int sound) {
  if (!sound) Rf_error("the object is damaged: one of its parts has the wrong type or length");
}

static SEXP field(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  require(TYPEOF(list) == VECSXP && TYPEOF(names) == STRSXP);
  for (R_xlen_t at = 0; at < XLENGTH(list); at++) {
    if (strcmp(CHAR(STRING_ELT(names, at)), name) == 0) return VECTOR_ELT(list, at);
  }
  return R_NilValue;
}

static void *zeros(uint64_t count, int size) {
  return memset(R_alloc(count + 1, size), 0, (count + 1) * size);
}

static const int *integers(SEXP vector, uint64_t length) {
  require(TYPEOF(vector) == INTSXP && (uint64_t)XLENGTH(vector) == length);
  return length ? INTEGER_RO(vector) : NULL;
}

static void lend_cells(lrg_graph *graph, SEXP values, uint64_t count) {
  int type = TYPEOF(values);
  require(type == REALSXP || type == INTSXP || type == LGLSXP || type == RAWSXP);
  require((uint64_t)XLENGTH(values) == count);
  graph->value_type = type == REALSXP ? LRG_F64 : type == RAWSXP ? LRG_U8 : LRG_I32;
  graph->values = count ? DATAPTR_RO(values) : NULL;
}

// See `lent_matrix()` in R.
static const lrg_graph *to_graph(SEXP matrix) {
  const int *shape = integers(field(matrix, "dim"), 2);
  require(shape[0] >= 0 && shape[1] >= 0);
  uint64_t rows = (uint64_t)shape[0], columns = (uint64_t)shape[1];
  SEXP i = field(matrix, "i"), j = field(matrix, "j"), p = field(matrix, "p");
  SEXP x = field(matrix, "x"), indices = i != R_NilValue ? i : j;
  lrg_graph *graph = zeros(1, sizeof *graph);
  graph->size = sizeof *graph;
  // Without rows the library would take a rectangle for a square.
  require(rows > 0 || columns == 0);
  graph->nodes = rows == columns ? rows : rows + columns;
  graph->rows = rows == columns ? 0 : rows;
  graph->index_type = LRG_I32;
  graph->entries = (uint64_t)Rf_xlength(indices);
  if (indices == R_NilValue) {
    graph->layout = LRG_DENSE;
    graph->row_stride = 1;
    graph->column_stride = (int64_t)rows;
    lend_cells(graph, x, rows * columns);
    return graph;
  }
  if (p != R_NilValue) {
    graph->layout = indices == i ? LRG_CSC : LRG_CSR;
    graph->offsets = integers(p, (indices == i ? columns : rows) + 1);
    graph->indices = integers(indices, graph->entries);
  } else {
    graph->layout = LRG_EDGES;
    graph->base = Rf_asInteger(field(matrix, "base")) == 1;
    graph->sources = integers(i, graph->entries);
    graph->targets = integers(j, graph->entries);
  }
  if (x != R_NilValue) lend_cells(graph, x, graph->entries);
  return graph;
}

// `as_utf8()` in R has dealt with strings that are neither UTF-8 nor marked as Latin-1.
static const char *utf8(SEXP string) {
  if (string == NA_STRING) return "";
  return Rf_getCharCE(string) == CE_LATIN1 ? Rf_translateCharUTF8(string) : CHAR(string);
}

static void copy_text(lrg_value *value, SEXP strings) {
  uint8_t *missing = NULL;
  for (uint64_t at = 0; at < value->length; at++) {
    SEXP string = STRING_ELT(strings, (R_xlen_t)at);
    value->bytes += strlen(utf8(string)) + 1;
    if (string != NA_STRING) continue;
    if (!missing) missing = zeros(value->length, 1);
    missing[at] = 1;
  }
  char *text = R_alloc(value->bytes + 1, 1);
  value->data = text;
  value->missing = missing;
  for (uint64_t at = 0; at < value->length; at++) {
    const char *string = utf8(STRING_ELT(strings, (R_xlen_t)at));
    size_t bytes = strlen(string) + 1;
    text = (char *)memcpy(text, string, bytes) + bytes;
  }
}

static void copy_flags(lrg_value *value, SEXP logical) {
  uint8_t *flags = zeros(value->length, 1), *missing = zeros(value->length, 1);
  const int *given = LOGICAL_RO(logical);
  for (uint64_t at = 0; at < value->length; at++) {
    missing[at] = given[at] == NA_LOGICAL;
    flags[at] = given[at] && !missing[at];
  }
  value->data = flags;
  value->missing = missing;
}

// R has no scalars, so a vector of one item stands for one.
static lrg_value to_array(SEXP vector) {
  uint64_t length = (uint64_t)XLENGTH(vector);
  lrg_value value = {.dimensions = length != 1, .length = length};
  if (TYPEOF(vector) == STRSXP) {
    value.type = LRG_TEXT;
    copy_text(&value, vector);
  } else if (TYPEOF(vector) == LGLSXP) {
    value.type = LRG_BOOL;
    copy_flags(&value, vector);
  } else {
    value.type = TYPEOF(vector) == REALSXP ? LRG_F64 : LRG_I32;
    value.data = length ? DATAPTR_RO(vector) : NULL;
    if (Rf_isMatrix(vector)) {
      value.dimensions = 2;
      value.by_column = 1;
      value.length = (uint64_t)Rf_nrows(vector);
      value.columns = (uint64_t)Rf_ncols(vector);
      require(value.length * value.columns == length);
    }
  }
  return value;
}

static lrg_value to_output(SEXP request, SEXP output) {
  const int *shape = integers(field(request, "dim"), 2);
  SEXP matrix = SET_VECTOR_ELT(output, 0, Rf_allocMatrix(REALSXP, shape[0], shape[1]));
  Rf_setAttrib(matrix, R_DimNamesSymbol, field(request, "dimnames"));
  return (lrg_value){.type = LRG_OUTPUT, .length = (uint64_t)XLENGTH(matrix), .data = REAL(matrix)};
}

static lrg_value to_members(SEXP list, SEXP output) {
  R_CheckStack();
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  int is_table = Rf_inherits(list, "lrgraphon_table");
  lrg_value *members = zeros((uint64_t)XLENGTH(list), sizeof *members);
  for (R_xlen_t at = 0; at < XLENGTH(list); at++) {
    members[at] = to_value(VECTOR_ELT(list, at), output);
    if (names != R_NilValue) members[at].name = utf8(STRING_ELT(names, at));
    if (is_table && members[at].dimensions == 0) members[at].dimensions = 1;
  }
  uint32_t type = is_table ? LRG_TABLE : names != R_NilValue ? LRG_RECORD : LRG_LIST;
  return (lrg_value){.type = type, .length = (uint64_t)XLENGTH(list), .data = members};
}

lrg_value to_value(SEXP object, SEXP output) {
  switch (TYPEOF(object)) {
  case NILSXP:
    return (lrg_value){.type = LRG_NONE};
  case LGLSXP:
  case INTSXP:
  case REALSXP:
  case STRSXP:
    return to_array(object);
  case VECSXP:
    if (Rf_inherits(object, "lrgraphon_output")) return to_output(object, output);
    if (!Rf_inherits(object, "lrgraphon_matrix")) return to_members(object, output);
    return (lrg_value){.type = LRG_MATRIX, .data = to_graph(object)};
  default:
    // No option takes an empty record, so the library names the argument that is wrong. In a part
    // that the user added to a fit, it does no harm.
    return (lrg_value){.type = LRG_RECORD};
  }
}
