// One valid call of every function that takes a context, so that a promise can be tested on all.
#ifndef ENTRIES_H
#define ENTRIES_H

#include "check.h"

enum { NODES = 70, POINTS = 4 };

static uint8_t cells[NODES * NODES];
static lrg_graph graph;
// Two networks between two sides, of which one has an absent node; and their model.
static lrg_graph tables[2];
static NEW(lrg_model, two_sided);
static NEW(lrg_model, fitted);
static NEW(lrg_counts, counted);
static NEW(lrg_options, moments, .method = LRG_METHOD_MOMENTS, .rank = 2);

typedef struct {
  lrg_model model;
  lrg_report report;
  lrg_summary summary;
  lrg_counts counts;
  lrg_densities densities;
  lrg_draw draw;
  uint64_t found;
  uint32_t sources[POINTS], targets[POINTS];
  double values[POINTS * NODES];
} outputs;

#define ENTRIES(X)                                                                        \
  X(lrg_describe, &component, &o->summary)                                                \
  X(lrg_fit, &graph, NULL, &o->model, &o->report)                                         \
  X(lrg_fit, &component, &moments, &o->model, &o->report)                                 \
  X(lrg_describe, tables, &o->summary)                                                    \
  X(lrg_fit, tables, NULL, &o->model, &o->report)                                         \
  X(lrg_missing_links, &two_sided, tables, POINTS, o->sources, o->targets, o->values, &o->found) \
  X(lrg_place_nodes_on_side, &two_sided, 1, 2, offsets, nodes, o->values)                 \
  X(lrg_predict_placed_on_side, &two_sided, 0, 2, two_sided.components, o->values)        \
  X(lrg_graphon_components_on_side, &two_sided, 1, POINTS, u, o->values)                  \
  X(lrg_observed_heat_map, &two_sided, tables, 9, o->values)                              \
  X(lrg_motif_densities, &two_sided, &o->densities)                                       \
  X(lrg_sample, &two_sided, 0, 1, &o->draw)                                               \
  X(lrg_fit_counts, &counted, &graph, &moments, &o->model, &o->report)                    \
  X(lrg_fit_counts, &counted, NULL, &moments, &o->model, NULL)                            \
  X(lrg_select_rank, &graph, NULL, &o->report)                                            \
  X(lrg_count_subgraphs, &graph, &moments, &o->counts)                                    \
  X(lrg_count_rows, &graph, &moments, 5, 20, &o->counts)                                  \
  X(lrg_predict, &fitted, POINTS, nodes, others, o->values)                               \
  X(lrg_predict_rows, &fitted, 1, POINTS, o->values)                                      \
  X(lrg_expected_edges, &fitted, o->values)                                               \
  X(lrg_missing_links, &fitted, &graph, POINTS, o->sources, o->targets, o->values, &o->found) \
  X(lrg_missing_links, &fitted, NULL, POINTS, o->sources, o->targets, o->values, &o->found)   \
  X(lrg_place_nodes, &fitted, 2, offsets, nodes, o->values)                               \
  X(lrg_predict_placed, &fitted, 2, fitted.components, o->values)                         \
  X(lrg_graphon, &fitted, POINTS, u, u, o->values)                                        \
  X(lrg_graphon_grid, &fitted, 9, o->values)                                              \
  X(lrg_graphon_components, &fitted, POINTS, u, o->values)                                \
  X(lrg_heat_map, &fitted, 9, o->values)                                                  \
  X(lrg_observed_heat_map, &fitted, &graph, 9, o->values)                                 \
  X(lrg_colour_scale, POINTS, u, o->values, o->values + 1)                                \
  X(lrg_paper_graphon, 6, POINTS, u, u, o->values)                                        \
  X(lrg_motif_densities, &fitted, &o->densities)                                                   \
  X(lrg_observed_motif_densities, &graph, 1, &o->densities)                                        \
  X(lrg_sample, &fitted, 0, 1, &o->draw)                                                  \
  X(lrg_sample, &fitted, 100, 1, &o->draw)                                                \
  X(lrg_sample_paper_graphon, 4, 100, 0.5, 1, &o->draw)

#define NAME(function, ...) #function "(" #__VA_ARGS__ ")",
static const char *const entry_names[] = {ENTRIES(NAME)};
#define EACH_ENTRY(entry) \
  for (size_t entry = 0; entry < LENGTH(entry_names) && (subject = entry_names[entry]); entry++)

static inline lrg_status call_entry(size_t entry, outputs *o, lrg_context *context) {
  const uint32_t nodes[POINTS] = {0, 3, 6, 1}, others[POINTS] = {9, 4, 6, NODES - 1};
  const uint64_t offsets[] = {0, 3, 4};
  const double u[POINTS] = {0, 0.3, 0.9, 1};
  lrg_graph component = graph;
  component.largest_component = 1;
#define CALL(function, ...) \
  if (entry-- == 0) return function(__VA_ARGS__, context);
  ENTRIES(CALL)
  abort();
}

static inline void clear(outputs *o) {
  memset(o, 0xa5, sizeof *o);
  o->model.size = sizeof o->model;
  o->report.size = sizeof o->report;
  o->summary.size = sizeof o->summary;
  o->counts.size = sizeof o->counts;
  o->densities.size = sizeof o->densities;
  o->draw.size = sizeof o->draw;
}

static inline int untouched(const outputs *o) {
  outputs blank;
  clear(&blank);
  return !memcmp(o, &blank, sizeof blank);
}

static inline void mix(uint64_t *hash, const void *data, size_t bytes) {
  for (size_t at = 0; data && at < bytes; at++)
    *hash = (*hash ^ ((const uint8_t *)data)[at]) * 1099511628211u;
}

// Hashes whatever a call wrote, arrays by content, and frees them.
static inline uint64_t digest(outputs *o) {
  uint64_t hash = 1, unset;
  memset(&unset, 0xa5, sizeof unset);
#define TAKE(array, length) (mix(&hash, array, (length) * sizeof *(array)), (array) = NULL)
#define FREE(result) (lrg_free((result).memory), (result).memory = NULL)
  if (o->model.nodes != unset) {
    TAKE(o->model.eigenvalues, o->model.rank);
    TAKE(o->model.components, o->model.nodes * o->model.rank);
    TAKE(o->model.order, o->model.nodes);
    TAKE(o->model.sides, o->model.nodes);
    FREE(o->model);
  }
  if (o->summary.nodes != unset) {
    TAKE(o->summary.degrees, o->summary.nodes);
    TAKE(o->summary.kept, o->summary.nodes);
    FREE(o->summary);
  }
  if (o->counts.nodes != unset) {
    TAKE(o->counts.paths, o->counts.nodes * o->counts.rank);
    FREE(o->counts);
  }
  if (o->draw.nodes != unset) {
    TAKE(o->draw.sources, o->draw.edges);
    TAKE(o->draw.targets, o->draw.edges);
    TAKE(o->draw.positions, o->draw.nodes);
    TAKE(o->draw.sides, o->draw.nodes);
    FREE(o->draw);
  }
  mix(&hash, o, sizeof *o);
  return hash;
}

// The digest of a call that succeeds and writes something; otherwise 0.
static inline uint64_t result(size_t entry, lrg_context *context) {
  outputs o;
  clear(&o);
  return call_entry(entry, &o, context) == LRG_OK && !untouched(&o) ? digest(&o) : 0;
}

static uint64_t expected[LENGTH(entry_names)];

static inline void every_entry_succeeds_with_the_defaults(void) {
  communities(cells, NODES, 0.7, 0.1);
  graph = dense(cells, LRG_U8, NODES);
  OK(lrg_fit(&graph, NULL, &fitted, NULL, NULL));
  static const uint32_t absent = 2;
  for (int at = 0; at < 2; at++) {
    tables[at] = dense(cells + 30 + 3 * at * NODES, LRG_U8, 60);
    tables[at].kind = LRG_BIPARTITE, tables[at].rows = 24, tables[at].row_stride = NODES;
  }
  tables[0].next = &tables[1], tables[1].absent = &absent, tables[1].absent_count = 1;
  OK(lrg_fit(tables, NULL, &two_sided, NULL, NULL));
  OK(lrg_count_subgraphs(&graph, &moments, &counted, NULL));
  EACH_ENTRY(entry) CHECK(expected[entry] = result(entry, NULL));
}

static inline int finish(void) {
  lrg_free(fitted.memory);
  lrg_free(two_sided.memory);
  lrg_free(counted.memory);
  return failures > 0;
}

#endif
