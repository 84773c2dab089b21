// Each kind of bad input gets its own status, is explained, and leaves the outputs untouched.
#include "entries.h"

static outputs o;
static NEW(lrg_context, context);

#define REFUSED(status, words, function, ...)                                   \
  (clear(&o), subject = context.message,                                        \
   CHECK(function(__VA_ARGS__, &context) == (status) && untouched(&o) &&        \
         strstr(context.message, words)))
#define FIT_REFUSED(status, words, input, options) \
  REFUSED(status, words, lrg_fit, input, options, &o.model, &o.report)
// Refuses a copy of a good graph, changed by the statements that follow.
#define GRAPH_REFUSED(status, words, good, ...) \
  do {                                          \
    lrg_graph g = good;                         \
    __VA_ARGS__;                                \
    FIT_REFUSED(status, words, &g, NULL);       \
  } while (0)
#define OPTIONS(...) (&(lrg_options){.size = sizeof(lrg_options), __VA_ARGS__})

static const int32_t offsets[] = {0, 1, 2, 3}, indices[] = {1, 2, 0};
static const uint32_t ends[] = {0, 1, 2}, far[] = {1, NODES, 0};
static const double half = 0.5;
static const NEW(lrg_graph, csr, .nodes = 3, .layout = LRG_CSR, .index_type = LRG_I32,
                 .entries = 3, .offsets = offsets, .indices = indices);

static void null_pointers(void) {
  FIT_REFUSED(LRG_NULL_POINTER, "graph", NULL, NULL);
  GRAPH_REFUSED(LRG_NULL_POINTER, "values", graph, g.values = NULL);
  GRAPH_REFUSED(LRG_NULL_POINTER, "offsets", csr, g.offsets = NULL);
  GRAPH_REFUSED(LRG_NULL_POINTER, "indices", csr, g.indices = NULL);
  GRAPH_REFUSED(LRG_NULL_POINTER, "targets", edge_list(ends, NULL, 3, 3), (void)g);
  REFUSED(LRG_NULL_POINTER, "model", lrg_fit, &graph, NULL, NULL, &o.report);
  REFUSED(LRG_NULL_POINTER, "model", lrg_motif_densities, NULL, &o.densities);
  REFUSED(LRG_NULL_POINTER, "counts", lrg_fit_counts, NULL, NULL, NULL, &o.model, NULL);
  REFUSED(LRG_NULL_POINTER, "probabilities", lrg_predict, &fitted, 3, ends, ends, NULL);
  REFUSED(LRG_NULL_POINTER, "found", lrg_missing_links, &fitted, NULL, 1, o.sources, o.targets,
          o.values, NULL);
  OK(lrg_predict(&fitted, 0, NULL, NULL, NULL, NULL));
  CHECK(lrg_fit(NULL, NULL, NULL, NULL, NULL) == LRG_NULL_POINTER);
  lrg_free(NULL);
}

static void bad_workspaces(void) {
  static uint64_t words[16];
  context.workspace_size = 64;
  FIT_REFUSED(LRG_NULL_POINTER, "workspace", &graph, NULL);
  context.workspace = (char *)words + 4;
  FIT_REFUSED(LRG_WORKSPACE_MISALIGNED, "aligned", &graph, NULL);
  context.workspace = words;
  FIT_REFUSED(LRG_WORKSPACE_TOO_SMALL, "bytes", &graph, NULL);
  CHECK(context.needed > 64);
  context.workspace = NULL, context.workspace_size = 0;
}

static void indices_out_of_range(void) {
  const int32_t negative[] = {1, 2, -1};
  GRAPH_REFUSED(LRG_INDEX_OUT_OF_RANGE, "position 2", csr, g.indices = negative);
  CHECK(context.position == 2);
  GRAPH_REFUSED(LRG_INDEX_OUT_OF_RANGE, "position 1", edge_list(ends, far, 3, NODES), (void)g);
  GRAPH_REFUSED(LRG_INDEX_OUT_OF_RANGE, "position 0", edge_list(ends, ends, 3, 3), g.base = 1);
  REFUSED(LRG_INDEX_OUT_OF_RANGE, "position 1", lrg_predict, &fitted, 3, ends, far, o.values);
  REFUSED(LRG_INDEX_OUT_OF_RANGE, "position 1", lrg_place_nodes, &fitted, 2, (uint64_t[]){0, 1, 3},
          far, o.values);
}

static void bad_offsets(void) {
  const int32_t falling[] = {0, 2, 1, 3};
  GRAPH_REFUSED(LRG_DECREASING_OFFSETS, "position 2", csr, g.offsets = falling);
  CHECK(context.position == 2);
  GRAPH_REFUSED(LRG_SHORT_BUFFER, "shorter", csr, g.entries = 2);
  REFUSED(LRG_DECREASING_OFFSETS, "position 2", lrg_place_nodes, &fitted, 2, (uint64_t[]){0, 9, 3},
          ends, o.values);
}

static void missing_values(void) {
  const double doubles[] = {0, 1, NAN, 1, 0, 0, 0, 0, 0}, entries[] = {1, NAN, 1};
  const int32_t logicals[] = {0, 1, INT32_MIN, 1, 0, 0, 0, 0, 0};
  GRAPH_REFUSED(LRG_MISSING_VALUE, "row 0, column 2", dense(doubles, LRG_F64, 3), (void)g);
  GRAPH_REFUSED(LRG_MISSING_VALUE, "row 2, column 0", dense(logicals, LRG_I32, 3),
                g.row_stride = 1, g.column_stride = 3);
  GRAPH_REFUSED(LRG_MISSING_VALUE, "missing", csr, g.layout = LRG_CSC, g.values = entries,
                g.value_type = LRG_F64);
  CHECK(context.row == 2 && context.column == 1);

  lrg_graph lenient = dense(doubles, LRG_F64, 3);
  lenient.missing_as_zero = 1;
  NEW(lrg_summary, summary);
  OK(lrg_describe(&lenient, &summary, NULL));
  CHECK(summary.missing == 1 && summary.edges == 1);
  lrg_free(summary.memory);
}

static void sizes_that_overflow(void) {
  GRAPH_REFUSED(LRG_SIZE_OVERFLOW, "large", csr, g.nodes = UINT64_MAX);
  GRAPH_REFUSED(LRG_SIZE_OVERFLOW, "large", csr, g.nodes = LRG_MAX_NODES + UINT64_C(1));
  GRAPH_REFUSED(LRG_SIZE_OVERFLOW, "large", csr, g.entries = UINT64_MAX / 3);
  GRAPH_REFUSED(LRG_SIZE_OVERFLOW, "large", graph, g.row_stride = INT64_MAX);
  GRAPH_REFUSED(LRG_SIZE_OVERFLOW, "large", graph, g.row_stride = -(INT64_C(1) << 55));
  GRAPH_REFUSED(LRG_SIZE_OVERFLOW, "large", graph, g.layout = LRG_BITS, g.row_stride = INT64_MAX);
  REFUSED(LRG_SIZE_OVERFLOW, "large", lrg_heat_map, &fitted, UINT64_C(1) << 32, o.values);
  REFUSED(LRG_SIZE_OVERFLOW, "large", lrg_predict, &fitted, UINT64_MAX, ends, ends, o.values);
  REFUSED(LRG_SIZE_OVERFLOW, "large", lrg_sample, &fitted, UINT64_MAX, 1, &o.draw);
  REFUSED(LRG_SIZE_OVERFLOW, "large", lrg_fit_workspace, UINT64_MAX, 1, NULL, &o.found);
}

static void invalid_arguments(void) {
  const lrg_status invalid = LRG_INVALID_ARGUMENT;
  GRAPH_REFUSED(invalid, "layout", graph, g.layout = 0);
  GRAPH_REFUSED(invalid, "value_type", graph, g.value_type = LRG_U32);
  GRAPH_REFUSED(invalid, "stride", graph, g.row_stride = g.column_stride = 0);
  GRAPH_REFUSED(invalid, "stride", graph, g.layout = LRG_BITS, g.row_stride = 2);
  GRAPH_REFUSED(invalid, "index_type", csr, g.index_type = LRG_F64);
  GRAPH_REFUSED(invalid, "base", csr, g.base = 2);
  GRAPH_REFUSED(invalid, "aligned", csr, g.indices = (const char *)offsets + 1);
  FIT_REFUSED(invalid, "method", &graph, OPTIONS(.method = 2));
  FIT_REFUSED(invalid, "counting", &graph, OPTIONS(.counts = 4));
  FIT_REFUSED(invalid, "rank", &graph, OPTIONS(.rank = LRG_MAX_RANK + 1));
  FIT_REFUSED(invalid, "maximum rank", &graph, OPTIONS(.rank = 5, .max_rank = 4));
  FIT_REFUSED(invalid, "maximum rank", &graph, OPTIONS(.max_rank = LRG_RANK_LIMIT + 1));
  FIT_REFUSED(invalid, "tau", &graph, OPTIONS(.tau = NAN));
  REFUSED(invalid, "rank", lrg_count_subgraphs, &graph, NULL, &o.counts);
  REFUSED(invalid, "rank", lrg_count_subgraphs, &graph, OPTIONS(.rank = 9), &o.counts);
  REFUSED(invalid, "rows", lrg_count_rows, &graph, &moments, 1, UINT64_MAX, &o.counts);
  REFUSED(invalid, "rows", lrg_predict_rows, &fitted, NODES - 1, 2, o.values);
  REFUSED(invalid, "between", lrg_graphon, &fitted, 2, (double[]){0, NAN}, (double[]){0, 0}, o.values);
  REFUSED(invalid, "graphon", lrg_paper_graphon, 8, 1, &half, &half, o.values);
  REFUSED(invalid, "sparsity", lrg_sample_paper_graphon, 1, 10, NAN, 1, &o.draw);
  REFUSED(invalid, "nodes", lrg_observed_heat_map, &fitted, &csr, 2, o.values);
  context.kernel = 4;
  FIT_REFUSED(invalid, "kernel", &graph, NULL);
  context.kernel = LRG_KERNEL_AUTO;
}

static void damaged_models(void) {
  const double components[] = {1, INFINITY}, ones[] = {1, 1};
  NEW(lrg_model, model, .nodes = 2, .rank = 1, .eigenvalues = &half, .components = components);
  REFUSED(LRG_INVALID_MODEL, "finite", lrg_expected_edges, &model, o.values);
  model.components = ones, model.order = (uint32_t[]){1, 1};
  REFUSED(LRG_INVALID_MODEL, "order", lrg_graphon_grid, &model, 2, o.values);
  model.order = NULL, model.rank = LRG_RANK_LIMIT + 1;
  REFUSED(LRG_INVALID_MODEL, "sizes", lrg_motif_densities, &model, &o.densities);
}

static void too_much_work(void) {
  static uint8_t full[300 * 300];
  communities(full, 300, 0.9, 0.9);
  lrg_graph crowded = dense(full, LRG_U8, 300);
  REFUSED(LRG_TOO_MUCH_WORK, "too long", lrg_count_subgraphs, &crowded,
          OPTIONS(.rank = 8, .counts = LRG_COUNTS_EXACT), &o.counts);
}

static void structs_of_other_versions(void) {
  GRAPH_REFUSED(LRG_STRUCT_SIZE, "graph", graph, g.size = 0);
  CHECK(lrg_fit(&graph, NULL, &o.model, NULL, &(lrg_context){0}) == LRG_STRUCT_SIZE);
  REFUSED(LRG_STRUCT_SIZE, "report", lrg_fit, &graph, NULL, &o.model, &(lrg_report){0});

  struct { lrg_options known; uint64_t later; } newer = {{.size = sizeof newer}, 1};
  FIT_REFUSED(LRG_STRUCT_SIZE, "newer", &graph, &newer.known);
  newer.later = 0;
  struct { lrg_model known; uint64_t later; } model = {{.size = sizeof model}, 1};
  lrg_report older = {.size = offsetof(lrg_report, edges), .edges = 7};
  OK(lrg_fit(&graph, &newer.known, &model.known, &older, NULL));
  CHECK(same_model(&model.known, &fitted) && model.later == 0 && model.known.size == sizeof model);
  CHECK(older.nodes == NODES && older.edges == 7);
  lrg_free(model.known.memory);
}

static void messages(void) {
  for (lrg_status a = LRG_OK; a <= LRG_INTERNAL_ERROR; a++)
    for (lrg_status b = -1; b < a; b++) CHECK(strcmp(lrg_status_message(a), lrg_status_message(b)));
  for (uint64_t bit = 1; bit <= LRG_WARNING_UNUSED_OPTIONS; bit *= 2) {
    CHECK(lrg_warning_message(bit) && lrg_warning_name(bit));
  }
  CHECK(!strcmp(lrg_warning_name(LRG_WARNING_RANK_CAPPED | LRG_WARNING_ONLY_PAIRS), "rank_capped"));
  CHECK(!lrg_warning_name(0) && !lrg_warning_name(UINT64_C(1) << 63));
  CHECK(!lrg_warning_message(0) && !lrg_warning_message(UINT64_C(1) << 63));

  lrg_graph empty = edge_list(NULL, NULL, 0, 5);
  NEW(lrg_model, model);
  NEW(lrg_report, report);
  OK(lrg_fit(&empty, NULL, &model, &report, NULL));
  CHECK(model.rank == 0 && report.warnings == LRG_WARNING_NO_EDGES);
  CHECK(strstr(lrg_warning_message(report.warnings), "no edges"));
  lrg_free(model.memory);
}

int main(void) {
  RUN(every_entry_succeeds_with_the_defaults);
  RUN(null_pointers);
  RUN(bad_workspaces);
  RUN(indices_out_of_range);
  RUN(bad_offsets);
  RUN(missing_values);
  RUN(sizes_that_overflow);
  RUN(invalid_arguments);
  RUN(damaged_models);
  RUN(too_much_work);
  RUN(structs_of_other_versions);
  RUN(messages);
  return finish();
}
