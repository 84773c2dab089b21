// Ranks above 32: only on request from a fit, and accepted by every call that reads a model.
#include "check.h"

enum { RANK = LRG_RANK_LIMIT, NODES = 2 * RANK };

// Nodes 2k and 2k + 1 are linked with probability 1/2, and no others are.
static double eigenvalues[RANK], components[NODES * RANK];
static NEW(lrg_model, pairs, .nodes = NODES, .rank = RANK, .eigenvalues = eigenvalues,
           .components = components);

static void the_last_component_counts_in_predictions(void) {
  const uint32_t last = NODES - 1, partner = NODES - 2;
  static double p[NODES], row[RANK];
  OK(lrg_predict(&pairs, 1, &last, &partner, p, NULL));
  CLOSE(p[0], 0.5, 1e-12);
  OK(lrg_predict_rows(&pairs, last, 1, p, NULL));
  CHECK(p[partner] == 0.5 && p[0] == 0);
  OK(lrg_expected_edges(&pairs, p, NULL));
  CLOSE(p[0], 0.5 * RANK, 1e-3);

  uint32_t sources[RANK], targets[RANK];
  uint64_t found;
  OK(lrg_missing_links(&pairs, NULL, RANK, sources, targets, p, &found, NULL));
  CHECK(found == RANK);
  for (int k = 0; k < RANK; k++) CHECK(sources[k] % 2 == 0 && targets[k] == sources[k] + 1);

  OK(lrg_place_nodes(&pairs, 1, (uint64_t[]){0, 2}, (uint32_t[]){partner, last}, row, NULL));
  OK(lrg_predict_placed(&pairs, 1, row, p, NULL));
  CHECK(p[last] > p[0]);
}

static void the_last_component_counts_in_pictures_and_draws(void) {
  const double end = 1;
  static double values[RANK];
  OK(lrg_graphon(&pairs, 1, &end, &end, values, NULL));
  CLOSE(values[0], 0.5, 1e-12);
  OK(lrg_graphon_components(&pairs, 1, &end, values, NULL));
  CLOSE(values[RANK - 1], sqrt(RANK), 1e-12);
  OK(lrg_graphon_grid(&pairs, 2, values, NULL));
  CLOSE(values[3], 0.5, 1e-12);
  OK(lrg_heat_map(&pairs, 2, values, NULL));
  CHECK(values[3] > 0 && values[1] == 0);
  NEW(lrg_densities, densities);
  OK(lrg_motif_densities(&pairs, &densities, NULL));
  CHECK(densities.edge > 0.4 / NODES && densities.edge < 1.1 / NODES);

  NEW(lrg_draw, draw);
  OK(lrg_sample(&pairs, 0, 1, &draw, NULL));
  CLOSE(draw.edges, 0.5 * RANK, 2 * sqrt(RANK));
  for (uint64_t e = 0; e < draw.edges; e++) CHECK(draw.sources[e] / 2 == draw.targets[e] / 2);
  lrg_graph drawn = edge_list(draw.sources, draw.targets, draw.edges, NODES);
  OK(lrg_observed_heat_map(&pairs, &drawn, 2, values, NULL));
  CHECK(values[3] > 0 && values[1] == 0);
  lrg_free(draw.memory);
}

static void a_fit_passes_32_only_on_request(void) {
  enum { CLIQUES = 40, SIZE = 12, N = CLIQUES * SIZE };
  static uint8_t cells[N * N];
  for (int at = 0; at < N * N; at++) cells[at] = at / N / SIZE == at % N / SIZE;
  lrg_graph cliques = dense(cells, LRG_U8, N);
  NEW(lrg_model, model);
  NEW(lrg_report, r);
  // Past the size of a released struct lies whatever the caller keeps there.
  NEW(lrg_options, options, .max_rank = LRG_RANK_LIMIT);
  options.size = offsetof(lrg_options, max_rank);
  OK(lrg_fit(&cliques, &options, &model, &r, NULL));
  CHECK(model.rank <= LRG_MAX_RANK && !r.full_spectrum && r.full_spectrum_length == 0);
  lrg_free(model.memory);

  options.size = sizeof options;
  OK(lrg_fit(&cliques, &options, &model, &r, NULL));
  CHECK(model.rank == CLIQUES);
  CHECK(r.full_spectrum_length >= model.rank && r.spectrum_length > 0);
  CHECK(r.spectrum_length == fmin((double)r.full_spectrum_length, LENGTH(r.spectrum)));
  CHECK(!memcmp(r.full_spectrum, r.spectrum, r.spectrum_length * sizeof(double)));
  CHECK(!memcmp(r.full_noise_edge, r.noise_edge, r.spectrum_length * sizeof(double)));
  lrg_free(model.memory);
}

int main(void) {
  for (int k = 0; k < RANK; k++) eigenvalues[k] = 0.5 / RANK;
  for (int node = 0; node < NODES; node++) components[node * RANK + node / 2] = sqrt(RANK);
  RUN(the_last_component_counts_in_predictions);
  RUN(the_last_component_counts_in_pictures_and_draws);
  RUN(a_fit_passes_32_only_on_request);
  return failures > 0;
}
