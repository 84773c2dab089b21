// Communities and intervals.
#include "check.h"

enum { FIRST = 25, N = 40 };

// Two groups, each linked within itself.
static uint8_t cells[N][N];
static lrg_graph graph;
static lrg_model model = {.size = sizeof model};

static void communities_have_their_sizes_and_table(void) {
  NEW(lrg_communities, found);
  OK(lrg_find_communities(&model, &graph, 0, 0, &found, NULL));
  CHECK(found.nodes == N && found.count == 2 && found.sizes[0] == FIRST && found.sides[1] == 0);
  for (int i = 0; i < N; i++) {
    CHECK(found.community[i] == (i >= FIRST) && (found.order[i] >= FIRST) == (i >= FIRST));
    CLOSE(found.probabilities[2 * i + (i >= FIRST)], 1, 1e-6);
  }
  CHECK(found.link_probabilities[0] == 1 && found.link_probabilities[1] == 0);
  lrg_free(found.memory);

  uint64_t word;
  NEW(lrg_context, context, .workspace = &word);
  CHECK(lrg_find_communities(&model, &graph, 3, 0, &found, &context) == LRG_WORKSPACE_TOO_SMALL);
  context.workspace = malloc(context.workspace_size = context.needed);
  OK(lrg_find_communities(&model, &graph, 3, 0, &found, &context));
  CHECK(!found.memory && found.count == 3);
  CHECK(lrg_find_communities(&model, &graph, 300, 0, &found, &context) == LRG_INVALID_ARGUMENT);
  free(context.workspace);
}

static void intervals_surround_their_estimates(void) {
  NEW(lrg_intervals, wide);
  NEW(lrg_intervals, narrow);
  NEW(lrg_interval_options, options, .level = 0.5, .warnings = LRG_WARNING_RANK_CAPPED);
  OK(lrg_graphon_intervals(&model, &graph, NULL, &wide, NULL));
  OK(lrg_graphon_intervals(&model, &graph, &options, &narrow, NULL));
  CHECK(wide.rank == 2 && wide.motif_count == 7 && narrow.warnings & LRG_WARNING_RANK_CAPPED);
  CLOSE(wide.motif_estimates[0], (25.0 * 24 + 15 * 14) / (N * (N - 1)), 0.02);
  CHECK(wide.motifs[0] < narrow.motifs[0] && narrow.motifs[0] < wide.motif_estimates[0]);
  CHECK(wide.eigenvalue_estimates[1] < narrow.eigenvalues[3] && narrow.eigenvalues[3] < wide.eigenvalues[3]);
  lrg_free(narrow.memory);
  OK(lrg_graphon_intervals(&model, NULL, NULL, &narrow, NULL));
  CLOSE(narrow.motifs[0], wide.motifs[0], 0.02);
  lrg_free(wide.memory), lrg_free(narrow.memory);
}

static void pairs_and_components_have_bounds(void) {
  double bounds[4], components[2], u = 0.2;
  const uint32_t sources[] = {0, 0}, targets[] = {1, N - 1}, stray = N;
  OK(lrg_predict_intervals(&model, NULL, 2, sources, targets, bounds, NULL));
  CHECK(bounds[0] > 0.9 && bounds[1] <= 1 && bounds[2] == 0 && bounds[3] < 0.1);
  CHECK(lrg_predict_intervals(&model, NULL, 1, sources, &stray, bounds, NULL) == LRG_INDEX_OUT_OF_RANGE);
  OK(lrg_graphon_components(&model, 1, &u, components, NULL));
  OK(lrg_component_band(&model, NULL, 1, &u, bounds, NULL));
  for (int k = 0; k < 2; k++) CHECK(bounds[2 * k] < components[k] && components[k] < bounds[2 * k + 1]);
  NEW(lrg_interval_options, percent, .level = 95);
  CHECK(lrg_component_band(&model, &percent, 1, &u, bounds, NULL) == LRG_INVALID_ARGUMENT);
}

int main(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) cells[i][j] = (i < FIRST) == (j < FIRST);
  graph = dense(cells, LRG_U8, N);
  NEW(lrg_options, options, .reference = 1);
  OK(lrg_fit(&graph, &options, &model, NULL, NULL));
  RUN(communities_have_their_sizes_and_table);
  RUN(intervals_surround_their_estimates);
  RUN(pairs_and_components_have_bounds);
  lrg_free(model.memory);
  return failures > 0;
}
