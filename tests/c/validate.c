// The verdict and the tables of lrg_validate.
#include "check.h"

enum { N = 600, EDGES = 2 * N };

static uint32_t sources[EDGES], targets[EDGES];

static void a_ring_of_triangles_is_objected_to_in_the_workspace_asked_for(void) {
  lrg_graph graph = edge_list(sources, targets, EDGES, N);
  NEW(lrg_options, options, .rank = 1);
  NEW(lrg_context, context, .workspace = malloc(8));
  NEW(lrg_validation, v);
  CHECK(lrg_validate(&graph, &options, &v, &context) == LRG_WORKSPACE_TOO_SMALL);
  context.workspace = realloc(context.workspace, context.workspace_size = context.needed);
  OK(lrg_validate(&graph, &options, &v, &context));
  CHECK(!v.fits && !v.memory && v.rank == 1 && v.draws == 39 && v.hidden_edges > 0);
  CHECK(strstr(v.verdict, "far more triangles than the model gives: 600, against"));

  CHECK(v.score_count == 3 && !strcmp(lrg_predictor_name(1), "link_predictor"));
  CHECK(v.auc[1] > 0.9 && v.auc[0] < 0.6 && v.log_loss[1] < v.log_loss[0]);
  double edges = 0;
  for (uint64_t at = 0; at < v.calibration_count; at++) edges += v.calibration_edges[at];
  CHECK(edges == 3.0 * (double)v.hidden_edges);

  CHECK(v.check_count == 3 && v.check_objects[1] && !strcmp(lrg_check_name(v.checks[1]), "triangles"));
  for (uint64_t at = 0; at < v.range_count; at++) {
    // Every node has degree 4, and half of the edges have a second shared partner.
    const double degrees = v.range_at_least[at] <= 4, partners = fmax(0, 1.5 - v.range_at_least[at] / 2.0);
    CHECK(v.range_observed[at] == ((double[]){degrees, N, partners})[v.range_checks[at]]);
    CHECK(v.range_lower[at] <= v.range_upper[at]);
  }
  free(context.workspace);
}

static void what_cannot_be_validated_is_refused(void) {
  lrg_graph graph = edge_list(sources, targets, 0, N), other = edge_list(sources, targets, EDGES, N);
  NEW(lrg_context, context);
  NEW(lrg_validation, v);
  CHECK(lrg_validate(&graph, NULL, &v, &context) && strstr(context.message, "no edges"));
  graph.next = &other;
  CHECK(lrg_validate(&graph, NULL, &v, &context) && strstr(context.message, "several networks"));
  CHECK(lrg_validate(&other, NULL, NULL, NULL) == LRG_NULL_POINTER);
  CHECK(!v.verdict && !lrg_check_name(9) && !lrg_predictor_name(3));
}

int main(void) {
  for (uint32_t at = 0; at < EDGES; at++) sources[at] = at / 2, targets[at] = (at / 2 + 1 + at % 2) % N;
  RUN(a_ring_of_triangles_is_objected_to_in_the_workspace_asked_for);
  RUN(what_cannot_be_validated_is_refused);
  return failures > 0;
}
