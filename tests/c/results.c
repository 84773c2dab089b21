// Results arrive in the right fields, judged by closed forms and by each other.
#include "entries.h"

static void the_largest_component_is_described(void) {
  // A pair, and a triangle with a tail, given with a loop, a repeat and one reversed edge.
  const uint32_t sources[] = {0, 2, 4, 5, 5, 6, 2, 4}, targets[] = {3, 4, 5, 2, 6, 6, 4, 2};
  lrg_graph small = edge_list(sources, targets, 8, 7);
  NEW(lrg_summary, s);
  OK(lrg_describe(&small, &s, NULL));
  CHECK(s.nodes == 7 && s.edges == 5 && s.loops == 1 && s.repeats == 1 && s.one_way == 4 && !s.kept);
  lrg_free(s.memory);
  small.largest_component = 1;
  OK(lrg_describe(&small, &s, NULL));
  CHECK(s.nodes == 4 && s.edges == 4 && !memcmp(s.kept, (uint32_t[]){2, 4, 5, 6}, 16));
  CHECK(!memcmp(s.degrees, (uint32_t[]){2, 2, 3, 1}, 16));
  lrg_free(s.memory);
}

static void a_complete_graph_has_its_known_counts(void) {
  uint8_t full[6 * 6];
  memset(full, 1, sizeof full);
  lrg_graph k6 = dense(full, LRG_U8, 6);
  NEW(lrg_options, options, .rank = 4, .counts = LRG_COUNTS_EXACT);
  NEW(lrg_counts, c);
  OK(lrg_count_subgraphs(&k6, &options, &c, NULL));
  CHECK(c.nodes == 6 && c.edges == 15 && c.rank == 4 && c.method == LRG_COUNTS_EXACT && !c.walks);
  const double cycles[] = {20, 45, 72, 60}, paths[] = {5, 20, 60, 120};
  for (int k = 0; k < 4; k++) {
    CHECK(c.cycles[k] == cycles[k] && c.cycles_low[k] == cycles[k] && c.cycles_high[k] == 0);
    CHECK(c.paths[5 * 4 + k] == paths[k] && c.cycle_errors[k] == 0);
  }
  lrg_free(c.memory);
  // Of the 625 walks of length 4 from each node, 105 are closed.
  options.counts = LRG_COUNTS_WALKS;
  OK(lrg_count_subgraphs(&k6, &options, &c, NULL));
  CHECK(c.walks && c.method == LRG_COUNTS_WALKS && c.paths[3] == 520 && c.cycles[1] == 630.0 / 8);
  lrg_free(c.memory);
}

static void shares_of_rows_add_up_and_give_the_same_fit(void) {
  static double paths[NODES * 2];
  NEW(lrg_counts, sum, .nodes = NODES, .rank = 2, .paths = paths);
  uint64_t four_cycles = 0;
  for (uint64_t first = 0; first < NODES; first += 35) {
    NEW(lrg_counts, share);
    OK(lrg_count_rows(&graph, &moments, first, 35, &share, NULL));
    for (size_t at = 0; at < LENGTH(paths); at++) paths[at] += share.paths[at];
    for (int k = 0; k < 2; k++) sum.cycles[k] += share.cycles[k];
    four_cycles += share.cycles_low[1];
    lrg_free(share.memory);
  }
  CHECK(!memcmp(paths, counted.paths, sizeof paths) && four_cycles == counted.cycles[1]);
  NEW(lrg_model, direct);
  NEW(lrg_model, indirect);
  OK(lrg_fit(&graph, &moments, &direct, NULL, NULL));
  OK(lrg_fit_counts(&sum, &graph, &moments, &indirect, NULL, NULL));
  CHECK(same_model(&direct, &indirect));
  lrg_free(direct.memory);
  lrg_free(indirect.memory);
}

static void reports_tell_how_each_method_decided(void) {
  NEW(lrg_model, model);
  NEW(lrg_report, r);
  OK(lrg_fit(&graph, NULL, &model, &r, NULL));
  CHECK(model.smoothed && r.rank == 2 && r.converged && r.iterations > 0 && r.trials == 0);
  CHECK(r.spectrum_length >= 2 && r.spectrum[1] > r.noise_edge[1] && r.noise_edge[1] > 0);
  CHECK(!(r.warnings & LRG_WARNING_UNUSED_OPTIONS));
  lrg_free(model.memory);
  NEW(lrg_options, misplaced, .tau = 0.5);
  OK(lrg_fit(&graph, &misplaced, &model, &r, NULL));
  CHECK(r.warnings & LRG_WARNING_UNUSED_OPTIONS);
  lrg_free(model.memory);

  NEW(lrg_options, options, .method = LRG_METHOD_MOMENTS, .rank = 2, .unguarded = 1, .reference = 2);
  OK(lrg_fit(&graph, &options, &model, &r, NULL));
  CHECK(!model.smoothed && r.counts == LRG_COUNTS_EXACT && r.reference == 2 && r.means[0] > 0.5);
  for (int at = 1; at < NODES; at++)
    CHECK(model.components[2 * model.order[at - 1] + 1] <= model.components[2 * model.order[at] + 1]);

  OK(lrg_select_rank(&graph, NULL, &r, NULL));
  CHECK(r.trials >= 2 && r.trial_ranks[1] == 2 && r.nodes == NODES && r.rank >= 1);
  for (int k = 0; k < 2; k++) CLOSE(r.trial_eigenvalues[8 + k], model.eigenvalues[k], 1e-9);
  lrg_free(model.memory);
}

// Two blocks of two nodes, with probability 0.7 within and 0.1 across, ordered 0, 2, 1, 3.
static const double eigenvalues[] = {0.4, 0.3}, components[] = {1, 1, 1, -1, 1, 1, 1, -1};
static const uint32_t order[] = {0, 2, 1, 3};
static const NEW(lrg_model, blocks, .nodes = 4, .rank = 2, .eigenvalues = eigenvalues,
                 .components = components, .order = order);

static void check_values(const double *values, const double *wanted, size_t count) {
  for (size_t at = 0; at < count; at++) CLOSE(values[at], wanted[at], 1e-12);
}

static void a_model_in_the_callers_arrays_predicts(void) {
  double p[8];
  OK(lrg_predict_rows(&blocks, 1, 2, p, NULL));
  check_values(p, (double[]){0.1, 0, 0.1, 0.7, 0.7, 0.1, 0, 0.1}, 8);
  OK(lrg_predict_placed(&blocks, 2, (double[]){1, 0, 1, -1}, p, NULL));
  check_values(p, (double[]){0.4, 0.4, 0.4, 0.4, 0.1, 0.7, 0.1, 0.7}, 8);
  OK(lrg_expected_edges(&blocks, p, NULL));
  CLOSE(p[0], 2 * 0.7 + 4 * 0.1, 1e-12);

  uint32_t sources[8], targets[8] = {[5] = 99};
  uint64_t found;
  lrg_graph known = edge_list(order, order + 1, 1, 4);
  OK(lrg_missing_links(&blocks, &known, 8, sources, targets, p, &found, NULL));
  CHECK(found == 5 && sources[0] == 1 && targets[0] == 3 && targets[5] == 99);
}

static void the_graphon_and_heat_maps_follow_the_order(void) {
  double values[4];
  OK(lrg_graphon_grid(&blocks, 2, values, NULL));
  check_values(values, (double[]){0.7, 0.1, 0.1, 0.7}, 4);
  OK(lrg_graphon_components(&blocks, 2, (double[]){0.3, 0.7}, values, NULL));
  check_values(values, (double[]){1, 1, 1, -1}, 4);
  OK(lrg_heat_map(&blocks, 2, values, NULL));
  check_values(values, (double[]){0.7, 0.1, 0.1, 0.7}, 4);
  lrg_graph known = edge_list(order, order + 1, 2, 4);
  OK(lrg_observed_heat_map(&blocks, &known, 2, values, NULL));
  check_values(values, (double[]){1, 0.25, 0.25, 0}, 4);
  OK(lrg_colour_scale(4, (double[]){0.001, 0.001, 0.001, 0.068}, values, values + 1, NULL));
  check_values(values, (double[]){0.07, 2}, 2);
}

static void a_draw_has_the_edges_that_its_graphon_implies(void) {
  enum { DRAWN = 300 };
  NEW(lrg_draw, draw);
  OK(lrg_sample_paper_graphon(4, DRAWN, 0.5, 7, &draw, NULL));
  double u[DRAWN], p[DRAWN], mean = 0;
  for (int i = 1; i < DRAWN; i++) {
    for (int j = 0; j < i; j++) u[j] = draw.positions[i];
    OK(lrg_paper_graphon(4, (uint64_t)i, u, draw.positions, p, NULL));
    for (int j = 0; j < i; j++) mean += 0.5 * p[j];
  }
  CLOSE(draw.edges, mean, 4 * sqrt(mean));
  for (uint64_t e = 0; e < draw.edges; e++)
    CHECK(draw.sources[e] < draw.targets[e] && draw.targets[e] < DRAWN);
  lrg_free(draw.memory);
}

int main(void) {
  RUN(every_entry_succeeds_with_the_defaults);
  RUN(the_largest_component_is_described);
  RUN(a_complete_graph_has_its_known_counts);
  RUN(shares_of_rows_add_up_and_give_the_same_fit);
  RUN(reports_tell_how_each_method_decided);
  RUN(a_model_in_the_callers_arrays_predicts);
  RUN(the_graphon_and_heat_maps_follow_the_order);
  RUN(a_draw_has_the_edges_that_its_graphon_implies);
  return finish();
}
