// lrg_run: its results against the direct calls', and what it makes of bad arguments.
#include "values.h"

enum { N = 60 };
static uint8_t cells[N * N];
static lrg_graph graph;

static void a_fit_is_that_of_lrg_fit(void) {
  NEW(lrg_model, model);
  OK(lrg_fit(&graph, NULL, &model, NULL, NULL));
  lrg_value *fit = answer("fit", ARGUMENTS(NETWORK(&graph)));
  NEW(lrg_model, found, .nodes = (uint64_t)integer(fit, "model.nodes"),
      .rank = (uint32_t)integer(fit, "model.rank"),
      .eigenvalues = items(fit, "model.eigenvalues", LRG_F64),
      .components = items(fit, "model.components", LRG_F64),
      .order = items(fit, "model.order", LRG_INDEX));
  CHECK(same_model(&model, &found));
  CHECK(!lrg_find(fit, "error") && !lrg_find(fit, "model.rank.more") && !lrg_find(NULL, "model"));
  CHECK(!lrg_find(fit, NULL));
  lrg_result_free(fit);
  lrg_free(model.memory);
}

static void a_model_is_passed_back_as_it_is(void) {
  lrg_value *fit = answer("fit", ARGUMENTS(NETWORK(&graph)));
  lrg_value model = *lrg_find(fit, "model");
  uint32_t sources[] = {0, 0}, targets[] = {3, 1};
  lrg_value pairs = GROUP("pairs", LRG_RECORD, VECTOR("source", LRG_INDEX, 2, sources),
                          VECTOR("target", LRG_INDEX, 2, targets));
  lrg_value *predicted = answer("predict", ARGUMENTS(model, pairs));
  static double all[N * N];
  lrg_value into = VECTOR("into", LRG_OUTPUT, N * N, all);
  lrg_result_free(answer("fitted", ARGUMENTS(model, into)));
  into.length--;
  CHECK(refuses("fitted", ARGUMENTS(model, into), "into"));
  // A result outlives the arguments that it came from.
  lrg_result_free(fit);
  const double *p = items(predicted, "links.probability", LRG_F64);
  CHECK(p[0] > 0.4 && p[1] < 0.3);
  CLOSE(p[0], all[3], 1e-12);
  lrg_result_free(predicted);
}

static void a_table_gives_its_names_and_edges(void) {
  uint8_t gaps[] = {0, 0, 0, 1};
  lrg_value to = VECTOR("to", LRG_TEXT, 4, "bob\0cy\0dee\0");
  to.missing = gaps;
  lrg_value from = VECTOR("from", LRG_TEXT, 4, "ann\0bob\0cy\0dee");
  lrg_value table = GROUP("network", LRG_TABLE, to, from);
  CHECK(refuses("read", ARGUMENTS(table), "missing"));
  lrg_value *read = answer("read", ARGUMENTS(table, TEXT("na", "zero")));
  CHECK(integer(read, "nodes") == 4 && lrg_find(read, "links.source")->length == 3);
  CHECK(lrg_find(read, "node_names")->bytes == 15);
  CHECK(!memcmp(items(read, "node_names", LRG_TEXT), "ann\0bob\0cy\0dee", 15));
  lrg_result_free(read);
}

static void every_analysis_refuses_to_run_on_nothing(void) {
  lrg_value *listed = answer("options", &(lrg_value){.type = LRG_RECORD});
  const lrg_value *analyses = lrg_find(listed, "options.analysis");
  CHECK(analyses->length > 20);
  const char *name = analyses->data;
  for (uint64_t k = 0; k < analyses->length; k++, name += strlen(name) + 1) {
    subject = name;
    CHECK(refuses(name, &(lrg_value){.type = LRG_RECORD}, ""));
  }
  lrg_result_free(listed);
}

static void bad_calls_are_named(void) {
  const lrg_value *good = ARGUMENTS(NETWORK(&graph));
  CHECK(refuses("fitt", good, "fitt"));
  CHECK(refuses(NULL, good, "analysis"));
  CHECK(refuses("fit", NULL, ""));
  CHECK(refuses("fit", &(lrg_value)INTEGER(NULL, 1), "record"));
  CHECK(lrg_run("fit", good, NULL, NULL) == LRG_NULL_POINTER);
  lrg_result_free(NULL);

  uint64_t workspace[8];
  lrg_value *result = NULL;
  NEW(lrg_context, context, .workspace = workspace, .workspace_size = sizeof workspace);
  CHECK(lrg_run("fit", good, &result, &context) == LRG_INVALID_ARGUMENT);
  lrg_result_free(result);
  lrg_context unsized = {0};
  CHECK(lrg_run("fit", good, &result, &unsized) == LRG_STRUCT_SIZE);
  lrg_result_free(result);
}

static void bad_options_are_named(void) {
  lrg_value network = NETWORK(&graph);
  CHECK(refuses("fit", ARGUMENTS(network, INTEGER("rnak", 2)), "rnak"));
  CHECK(refuses("fit", ARGUMENTS(network, NUMBER("rank", 1.5)), "rank"));
  CHECK(refuses("fit", ARGUMENTS(network, NUMBER("tau", NAN)), "tau"));
  CHECK(refuses("fit", ARGUMENTS(network, INTEGER("method", 1)), "method"));
  CHECK(refuses("fit", ARGUMENTS(network, INTEGER("rank", 1), INTEGER("rank", 2)), "rank"));
}

// A model's unknown part is skipped, so nothing but its fault can have it refused.
#define WITH_PART(part) ARGUMENTS(GROUP("model", LRG_RECORD, eigenvalue, components, part))

static const double half = 0.5, ones[] = {1, 1, 1};
static const lrg_value eigenvalue = VECTOR("eigenvalues", LRG_F64, 1, &half);
static const lrg_value components = {.name = "components", .type = LRG_F64, .dimensions = 2,
                                     .length = 3, .columns = 1, .data = ones};

static void bad_values_are_named(void) {
  const lrg_value good = VECTOR("part", LRG_F64, 2, ones);
  lrg_result_free(answer("expected_edges", WITH_PART(good)));
  const struct {
    const char *words;
    lrg_value part;
  } cases[] = {
      {"type", VECTOR("part", 99, 2, ones)},
      {"null", VECTOR("part", LRG_F64, 2, NULL)},
      {"align", VECTOR("part", LRG_F64, 2, (const char *)ones + 1)},
      {"too large", VECTOR("part", LRG_F64, UINT64_MAX / 4, ones)},
      {"too large", {.name = "part", .type = LRG_F64, .dimensions = 2, .length = 1ull << 32,
                     .columns = 1ull << 32, .data = ones}},
      {"dimensions", {.name = "part", .type = LRG_F64, .length = 2, .data = ones}},
      {"dimensions", {.name = "part", .type = LRG_F64, .dimensions = 3, .data = ones}},
      {"reserved", {.name = "part", .type = LRG_F64, .data = ones, .reserved = 1}},
      {"UTF-8", TEXT("part", "\xff")},
      {"NUL", {.name = "part", .type = LRG_TEXT, .data = "abc", .bytes = 3}},
      {"NUL", {.name = "part", .type = LRG_TEXT, .data = "a\0b", .bytes = 4}},
      {"part", {.name = "part", .type = LRG_RECORD, .length = 1}},
  };
  for (size_t k = 0; k < LENGTH(cases); k++)
    CHECK(refuses("expected_edges", WITH_PART(cases[k].part), cases[k].words));
  lrg_value circle = {.name = "network", .type = LRG_LIST, .length = 1, .data = &circle};
  CHECK(refuses("fit", ARGUMENTS(circle), "deep"));
  CHECK(refuses("fit", ARGUMENTS(NETWORK(NULL)), "network"));
  lrg_value ragged = GROUP("network", LRG_TABLE, VECTOR("from", LRG_TEXT, 2, "a\0b"),
                           VECTOR("to", LRG_TEXT, 1, "c"));
  CHECK(refuses("fit", ARGUMENTS(ragged), "long"));
}

static void a_model_is_made_of_arrays_that_must_agree(void) {
  uint32_t order[] = {0, 2, 1};
  lrg_value ordered = VECTOR("order", LRG_INDEX, 3, order);
  lrg_value *sum = answer("expected_edges", WITH_PART(ordered));
  CLOSE(*(const double *)items(sum, "expected_edges", LRG_F64), 3 * half, 1e-9);
  lrg_result_free(sum);
  order[2] = 7;
  CHECK(refuses("heat_map", WITH_PART(ordered), "order"));
  lrg_value rank = INTEGER("rank", 2);
  CHECK(refuses("expected_edges", WITH_PART(rank), "rank"));
}

static int32_t cancel_at(double done, void *limit) { return done >= *(double *)limit; }

static void progress_cancels(void) {
  for (double limit = 0; limit < 0.6; limit += 0.25) {
    NEW(lrg_context, context, .progress = cancel_at, .user_data = &limit);
    lrg_value *result = NULL;
    CHECK(lrg_run("communities", ARGUMENTS(NETWORK(&graph)), &result, &context) == LRG_CANCELLED);
    CHECK(!strcmp(items(result, "error.name", LRG_TEXT), "cancelled"));
    CHECK(!lrg_find(result, "model"));
    lrg_result_free(result);
  }
}

int main(void) {
  communities(cells, N, 0.7, 0.1);
  graph = dense(cells, LRG_U8, N);
  RUN(a_fit_is_that_of_lrg_fit);
  RUN(a_model_is_passed_back_as_it_is);
  RUN(a_table_gives_its_names_and_edges);
  RUN(every_analysis_refuses_to_run_on_nothing);
  RUN(bad_calls_are_named);
  RUN(bad_options_are_named);
  RUN(bad_values_are_named);
  RUN(a_model_is_made_of_arrays_that_must_agree);
  RUN(progress_cancels);
  return failures != 0;
}
