// A program written against the second release of the header, whose frozen copy is beside it. It
// uses what that release added. Both files never change, and must work with every later library.
#include "lrgraphon-v2.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { N = 60, HALF = N / 2 };
static int failures;
static double cells[N][N];

#define NEW(type, name, ...) type name = {.size = sizeof(type), __VA_ARGS__}
#define CELLS .layout = LRG_DENSE, .value_type = LRG_F64, .values = cells, .row_stride = N, .column_stride = 1
#define NEAR(a, b) (fabs((a) - (b)) < 0.2)
#define TEST(function, holds, ...) report(#function, function(__VA_ARGS__) == LRG_OK && (holds))

static void report(const char *name, int passed) {
  printf("%s version 2 of %s\n", passed ? "ok" : "FAIL", name);
  failures += !passed;
}

// Two cliques, less the edge from 0 to 1.
static void analyse(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) cells[i][j] = (i < HALF) == (j < HALF) && i + j != 1;
  const uint32_t zero = 0, one = 1;
  double bounds[2];
  NEW(lrg_graph, graph, .nodes = N, CELLS);
  NEW(lrg_options, options, .max_rank = 40);
  NEW(lrg_interval_options, level, .level = 0.9);
  NEW(lrg_link_query, query, .top = 1, .hidden_share = 0.05);
  NEW(lrg_model, model);
  NEW(lrg_report, r);
  NEW(lrg_links, links);
  NEW(lrg_communities, c);
  NEW(lrg_intervals, in);
  NEW(lrg_validation, v);
  TEST(lrg_fit, model.rank == 2 && r.networks == 1 && r.full_spectrum[1] == r.spectrum[1], &graph,
       &options, &model, &r, NULL);
  TEST(lrg_predict_links, links.count == 1 && links.targets[0] == 1 && links.auc > 0.9, &graph,
       &query, &links, NULL);
  TEST(lrg_find_communities, c.count == 2 && c.sizes[1] == HALF && c.link_probabilities[1] == 0,
       &model, &graph, 0, 1, &c, NULL);
  TEST(lrg_graphon_intervals, in.rank == 2 && in.motifs[0] < 0.5 && in.motifs[1] > 0.48, &model,
       &graph, &level, &in, NULL);
  TEST(lrg_predict_intervals, bounds[0] <= bounds[1] && NEAR(bounds[1], 1), &model, &level, 1, &zero,
       &one, bounds, NULL);
  TEST(lrg_validate, v.rank == 2 && v.auc[0] > 0.9 && *v.verdict && lrg_check_name(v.checks[0]),
       &graph, &options, &v, NULL);
  lrg_memory *results[] = {model.memory, links.memory, c.memory, in.memory, v.memory};
  for (int k = 0; k < 5; k++) lrg_free(results[k]);

  // The components of a rank-1 model that rise with the nodes' numbers.
  const double eigenvalue = 0.3, middle = 0.5;
  double rising[N], top, root;
  for (int i = 0; i < N; i++) rising[i] = 0.5 + (double)i / N;
  NEW(lrg_model, ordered, .nodes = N, .rank = 1, .eigenvalues = &eigenvalue, .components = rising);
  TEST(lrg_component_band, bounds[0] < 1 && 1 < bounds[1], &ordered, &level, 1, &middle, bounds, NULL);
  TEST(lrg_colour_scale, top > 0 && root >= 1, 1, &middle, &top, &root, NULL);
}

// The first half of the nodes sends to the second.
static void fit_kinds(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) cells[i][j] = i < HALF && j >= HALF;
  const uint32_t ends[] = {0, N - 1}, back[] = {N - 1, 0}, absent = 3;
  const uint64_t offsets[] = {0, HALF};
  const double middle = 0.5;
  uint32_t senders[HALF];
  uint8_t sides[N];
  double p[N], placed[LRG_MAX_RANK];
  for (int i = 0; i < N; i++) sides[i] = i >= HALF;
  for (int i = 0; i < HALF; i++) senders[i] = i;
  NEW(lrg_graph, arcs, .nodes = N, CELLS, .kind = LRG_DIRECTED);
  NEW(lrg_model, model);
  NEW(lrg_densities, d);
  TEST(lrg_fit, model.kind == LRG_DIRECTED && model.receiving, &arcs, NULL, &model, NULL, NULL);
  TEST(lrg_predict, NEAR(p[0], 1) && NEAR(p[1], 0), &model, 2, ends, back, p, NULL);
  TEST(lrg_motif_densities, NEAR(d.reciprocity, 0) && isnan(d.triangle), &model, &d, NULL);
  TEST(lrg_place_nodes_on_side, isfinite(placed[0]), &model, 1, 1, offsets, senders, placed, NULL);
  TEST(lrg_predict_placed_on_side, p[0] > p[N - 1] + 0.5, &model, 1, 1, placed, p, NULL);
  TEST(lrg_graphon_components_on_side, isfinite(p[0]), &model, 1, 1, &middle, p, NULL);
  lrg_free(model.memory);

  NEW(lrg_graph, gap, .nodes = N, .layout = LRG_EDGES, .index_type = LRG_U32, .entries = 1,
      .sources = ends, .targets = back);
  NEW(lrg_graph, second, .nodes = N, CELLS, .kind = LRG_BIPARTITE, .sides = sides, .absent_count = 1,
      .absent = &absent);
  NEW(lrg_graph, first, .nodes = N, CELLS, .kind = LRG_BIPARTITE, .sides = sides, .unobserved = &gap,
      .next = &second);
  NEW(lrg_summary, s);
  NEW(lrg_draw, draw);
  TEST(lrg_describe, s.networks == 2 && s.unobserved == 1 + HALF && s.hidden == 1 + HALF, &first, &s,
       NULL);
  TEST(lrg_fit, model.kind == LRG_BIPARTITE && model.sides[HALF] == 1, &first, NULL, &model, NULL, NULL);
  TEST(lrg_sample, draw.kind == LRG_BIPARTITE && draw.sides[draw.targets[0]] == 1, &model, 0, 1, &draw,
       NULL);
  lrg_free(s.memory);
  lrg_free(draw.memory);
  lrg_free(model.memory);
}

int main(void) {
  analyse();
  fit_kinds();
  report("the names", !strcmp(lrg_warning_name(LRG_WARNING_NETWORKS_DIFFER), "networks_differ") &&
                          !strcmp(lrg_link_evidence_name(0), "model") &&
                          !strcmp(lrg_predictor_name(0), "model"));
  return failures > 0;
}
