// Short ways to write the arguments of lrg_run, and to read its results.
#ifndef VALUES_H
#define VALUES_H

#include "check.h"

#define INTEGER(label, x) {.name = label, .type = LRG_I64, .data = &(int64_t){x}}
#define NUMBER(label, x) {.name = label, .type = LRG_F64, .data = &(double){x}}
#define TEXT(label, x) {.name = label, .type = LRG_TEXT, .data = x}
#define VECTOR(label, code, n, x) \
  {.name = label, .type = code, .dimensions = 1, .length = n, .data = x}
#define NETWORK(graph) {.name = "network", .type = LRG_MATRIX, .data = graph}
#define GROUP(label, code, ...)                                       \
  {.name = label, .type = code, .data = (lrg_value[]){__VA_ARGS__}, \
   .length = LENGTH(((lrg_value[]){__VA_ARGS__}))}
#define ARGUMENTS(...) &(lrg_value)GROUP(NULL, LRG_RECORD, __VA_ARGS__)

// The result of a call that must succeed.
static inline lrg_value *answer(const char *analysis, const lrg_value *arguments) {
  NEW(lrg_context, context);
  lrg_value *result = NULL;
  if (lrg_run(analysis, arguments, &result, &context) != LRG_OK) {
    printf("FAIL %s %s: %s\n", analysis, subject, context.message);
    exit(1);
  }
  return result;
}

// The items at a path, which must be there with this type.
static inline const void *items(const lrg_value *result, const char *path, uint32_t type) {
  const lrg_value *found = lrg_find(result, path);
  if (!found || found->type != type) {
    printf("FAIL %s has no %s of type %u\n", subject, path, (unsigned)type);
    exit(1);
  }
  return found->data;
}

static inline int64_t integer(const lrg_value *result, const char *path) {
  return *(const int64_t *)items(result, path, LRG_I64);
}

// Whether a call fails with these words, both in its result and in its context.
static inline int refuses(const char *analysis, const lrg_value *arguments, const char *words) {
  NEW(lrg_context, context);
  lrg_value *result = NULL;
  int refused = lrg_run(analysis, arguments, &result, &context) != LRG_OK &&
                strstr(items(result, "error.message", LRG_TEXT), words) &&
                strstr(context.message, words);
  if (!refused) printf("  expected \"%s\", not \"%s\"\n", words, context.message);
  lrg_result_free(result);
  return refused;
}

#endif
