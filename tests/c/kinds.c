// Directed and bipartite networks, unobserved pairs and several networks, against the definitions.
#include "check.h"

enum { ROWS = 3, COLUMNS = 4, N = ROWS + COLUMNS };

static const double table[ROWS][COLUMNS] = {{1, 1, 0, 0}, {0, 1, NAN, 0}, {1, 0, 1, 1}};
static const uint8_t sides[N] = {0, 0, 0, 1, 1, 1, 1};
static const uint32_t from[] = {0, 0, 1, 2, 2, 2}, columns[] = {0, 1, 1, 0, 2, 3};
static const uint32_t to[] = {3, 4, 4, 3, 5, 6};

// p(i, j) = a[i] * a[j] across the sides, and p(i, j) = a[i] * b[j] from i to j.
static const double a[N] = {0.9, 0.5, 0.7, 0.8, 0.6, 0.4, 0.2};
static const double b[N] = {0.1, 0.3, 1, 0.2, 0.9, 0.5, 0.6};
static const double one = 1, halves[] = {0.5, -0.5};
static double paired[N][2];
static NEW(lrg_model, directed, .nodes = N, .rank = 1, .eigenvalues = &one, .components = a,
           .kind = LRG_DIRECTED, .receiving = b);
static NEW(lrg_model, bipartite, .nodes = N, .rank = 2, .eigenvalues = halves,
           .components = paired[0], .kind = LRG_BIPARTITE, .sides = sides);

static lrg_graph rectangle(void) {
  lrg_graph graph = dense(table, LRG_F64, N);
  graph.kind = LRG_BIPARTITE, graph.rows = ROWS, graph.row_stride = COLUMNS;
  graph.missing_as_unobserved = 1;
  return graph;
}

static lrg_graph arcs(void) {
  lrg_graph graph = edge_list(from, to, LENGTH(from), N);
  graph.kind = LRG_DIRECTED;
  return graph;
}

static void describes(lrg_graph graph, uint64_t unobserved, const uint32_t *degrees) {
  NEW(lrg_summary, summary);
  OK(lrg_describe(&graph, &summary, NULL));
  CHECK(summary.nodes == N && summary.unobserved == unobserved);
  CHECK(summary.degrees && !memcmp(summary.degrees, degrees, N * sizeof *degrees));
  CHECK((summary.in_degrees != NULL) == (graph.kind == LRG_DIRECTED));
  lrg_free(summary.memory);
}

static void every_layout_of_two_sides_is_read_alike(void) {
  const uint32_t degrees[N] = {2, 1, 3, 2, 2, 1, 1};
  describes(rectangle(), 1, degrees);
  lrg_graph graph = edge_list(from, columns, LENGTH(from), N);
  graph.kind = LRG_BIPARTITE, graph.rows = ROWS;
  describes(graph, 0, degrees);
  graph.layout = LRG_CSR, graph.offsets = (uint32_t[]){0, 2, 3, 6}, graph.indices = columns;
  describes(graph, 0, degrees);
  graph.layout = LRG_CSC, graph.offsets = (uint32_t[]){0, 2, 4, 5, 6};
  graph.indices = (uint32_t[]){0, 2, 0, 1, 2, 2};
  describes(graph, 0, degrees);
  graph.layout = LRG_BITS, graph.values = &(uint64_t){0xd23}, graph.row_stride = COLUMNS;
  describes(graph, 0, degrees);
  graph = edge_list(to, from, LENGTH(from), N);
  graph.kind = LRG_BIPARTITE, graph.sides = sides;
  describes(graph, 0, degrees);
}

static void chains_are_summed_without_what_was_unobserved(void) {
  lrg_graph first = arcs(), second = arcs(), third = arcs(), held = edge_list(from, to, 1, N);
  first.next = &second, second.next = &third;
  second.unobserved = &held;
  third.absent = &(uint32_t){2}, third.absent_count = 1;
  describes(first, 1 + 2 * (N - 1), (uint32_t[]){5, 3, 6, 0, 0, 0, 0});
  NEW(lrg_summary, summary);
  OK(lrg_describe(&first, &summary, NULL));
  CHECK(summary.networks == 3 && summary.edges == 14 && summary.hidden == 4);
  CHECK(!memcmp(summary.in_degrees, (uint32_t[]){0, 0, 0, 4, 6, 2, 2}, sizeof(uint32_t[N])));
  lrg_free(summary.memory);
}

static NEW(lrg_context, context);
#define REFUSED(status, words, function, ...) \
  CHECK(function(__VA_ARGS__, &context) == (status) && strstr(context.message, words))
#define BAD_GRAPH(status, words, start, ...)                 \
  do {                                                       \
    lrg_graph graph = start, other = arcs();                 \
    NEW(lrg_summary, summary);                               \
    (void)other, __VA_ARGS__;                                \
    REFUSED(status, words, lrg_describe, &graph, &summary);  \
  } while (0)

static void graphs_at_odds_with_their_kind_are_refused(void) {
  const lrg_status bad = LRG_INVALID_ARGUMENT;
  BAD_GRAPH(bad, "unknown", arcs(), graph.kind = 3);
  BAD_GRAPH(bad, "LRG_BIPARTITE", rectangle(), graph.kind = LRG_UNDIRECTED);
  BAD_GRAPH(bad, "either", rectangle(), graph.sides = sides);
  BAD_GRAPH(bad, "either", arcs(), graph.kind = LRG_BIPARTITE);
  BAD_GRAPH(bad, "together", rectangle(), graph.nodes = ROWS - 1);
  BAD_GRAPH(bad, "largest_component", arcs(), graph.largest_component = 1);
  BAD_GRAPH(bad, "circle", arcs(), graph.next = &graph);
  BAD_GRAPH(bad, "circle", arcs(), graph.next = other.next = &other);
  BAD_GRAPH(bad, "kind", rectangle(), graph.next = &other);
  BAD_GRAPH(bad, "numbers of nodes", arcs(), other.nodes++, graph.next = &other);
  BAD_GRAPH(bad, "numbers of nodes", arcs(), other.nodes++, graph.unobserved = &other);
  BAD_GRAPH(bad, "absent", arcs(), graph.absent = &(uint32_t){N}, graph.absent_count = 1);
  BAD_GRAPH(LRG_NULL_POINTER, "absent", arcs(), graph.absent_count = 1);
  BAD_GRAPH(LRG_MISSING_VALUE, "row 1, column 2", rectangle(), graph.missing_as_unobserved = 0);
  BAD_GRAPH(LRG_EDGE_WITHIN_SIDE, "same side", arcs(), graph.kind = LRG_BIPARTITE,
            graph.sides = (uint8_t[]){0, 0, 0, 1, 1, 0, 1});
  CHECK(context.row == 2 && context.column == 5);
}

static void what_needs_another_kind_says_so(void) {
  const lrg_status bad = LRG_INVALID_ARGUMENT;
  lrg_graph graph = arcs(), two_sided = rectangle();
  NEW(lrg_options, moments, .method = LRG_METHOD_MOMENTS);
  NEW(lrg_model, model);
  NEW(lrg_report, report);
  NEW(lrg_counts, counts);
  NEW(lrg_densities, densities);
  double values[N];
  REFUSED(bad, "directed", lrg_fit, &graph, &moments, &model, NULL);
  REFUSED(bad, "directed", lrg_count_subgraphs, &graph, &moments, &counts);
  REFUSED(bad, "bipartite", lrg_select_rank, &two_sided, NULL, &report);
  REFUSED(bad, "unobserved", lrg_observed_motif_densities, &two_sided, 0, &densities);
  REFUSED(bad, "directed", lrg_observed_heat_map, &bipartite, &graph, 2, values);
  REFUSED(bad, "side", lrg_place_nodes, &bipartite, 1, (uint64_t[]){0, 1}, to, values);
  REFUSED(bad, "own side", lrg_place_nodes_on_side, &bipartite, 1, 1, (uint64_t[]){0, 1}, to, values);
  REFUSED(bad, "side", lrg_predict_placed, &directed, 1, a, values);
  REFUSED(bad, "0 or 1", lrg_predict_placed_on_side, &directed, 256, 1, a, values);
  REFUSED(bad, "side", lrg_graphon_components, &directed, 1, a, values);
  model = directed, model.kind = LRG_UNDIRECTED;
  REFUSED(bad, "kind", lrg_expected_edges, &model, values);
  model = directed, model.receiving = NULL;
  REFUSED(LRG_NULL_POINTER, "receiving", lrg_expected_edges, &model, values);
}

static double probability(const lrg_model *model, uint32_t i, uint32_t j) {
  if (model == &directed) return i == j ? 0 : a[i] * b[j];
  return sides[i] == sides[j] ? 0 : a[i] * a[j];
}

static void check_predictions(const lrg_model *model, lrg_graph graph, uint64_t absent_links) {
  double matrix[N * N], sum = 0, edges, p[N * N];
  uint32_t i[N * N], j[N * N];
  uint64_t found;
  OK(lrg_predict_rows(model, 0, N, matrix, NULL));
  for (uint32_t at = 0; at < N * N; sum += matrix[at++])
    CLOSE(matrix[at], probability(model, at / N, at % N), 1e-15);
  OK(lrg_expected_edges(model, &edges, NULL));
  CLOSE(edges, model == &directed ? sum : sum / 2, 1e-12);
  OK(lrg_missing_links(model, &graph, N * N, i, j, p, &found, NULL));
  CHECK(found == absent_links);
  for (uint64_t at = 0; at < found; at++) {
    CHECK(p[at] > 0 && p[at] == matrix[i[at] * N + j[at]] && (at == 0 || p[at] <= p[at - 1]));
    for (size_t edge = 0; edge < LENGTH(from); edge++) CHECK(i[at] != from[edge] || j[at] != to[edge]);
  }
}

static void predictions_follow_the_formula(void) {
  check_predictions(&directed, arcs(), N * (N - 1) - LENGTH(from));
  check_predictions(&bipartite, rectangle(), ROWS * COLUMNS - LENGTH(from));
}

static void each_side_has_its_own_axis_and_new_nodes(void) {
  double row[2], line[N], cells[N * N], first = 0;
  for (uint32_t side = 0; side < 2; side++) {
    OK(lrg_graphon_components_on_side(&directed, side, 1, &first, row, NULL));
    CHECK(row[0] == (side ? b : a)[0]);
    OK(lrg_place_nodes_on_side(&directed, side, 1, (uint64_t[]){0, 2}, to, row, NULL));
    OK(lrg_predict_placed_on_side(&directed, side, 1, row, line, NULL));
    for (int j = 0; j < N; j++) CLOSE(line[j], fmin(row[0] * (side ? a : b)[j], 1), 1e-15);
    OK(lrg_place_nodes_on_side(&bipartite, side, 1, (uint64_t[]){0, 1}, side ? from : to, row, NULL));
    OK(lrg_predict_placed_on_side(&bipartite, side, 1, row, line, NULL));
    for (int j = 0; j < N; j++) CHECK((line[j] == 0) == (sides[j] == side));
  }
  lrg_graph graph = rectangle();
  OK(lrg_observed_heat_map(&bipartite, &graph, COLUMNS, cells, NULL));
  // The first row of the table fills two rows of cells.
  CHECK(!memcmp(cells + COLUMNS, table, 6 * sizeof *cells) && isnan(cells[2 * COLUMNS + 2]));
}

static void draws_and_densities_keep_the_kind(void) {
  NEW(lrg_draw, draw);
  NEW(lrg_densities, expected);
  NEW(lrg_densities, counted);
  const lrg_model *models[] = {&directed, &bipartite};
  for (size_t at = 0; at < LENGTH(models); at++) {
    OK(lrg_sample(models[at], 350, 1, &draw, NULL));
    lrg_graph graph = edge_list(draw.sources, draw.targets, draw.edges, draw.nodes);
    graph.kind = (uint32_t)draw.kind, graph.sides = draw.sides;
    OK(lrg_observed_motif_densities(&graph, 0, &counted, NULL));
    OK(lrg_motif_densities(models[at], &expected, NULL));
    CLOSE(counted.edge / expected.edge, 1, 0.1);
    CLOSE(counted.row_two_star / expected.row_two_star, 1, 0.2);
    CLOSE(counted.four_cycle / expected.four_cycle, 1, 0.3);
    CHECK(isnan(expected.triangle) && !isnan(counted.reciprocity) == (models[at] == &directed));
    lrg_free(draw.memory);
  }
}

static void a_fit_has_the_kind_of_its_graph(void) {
  enum { SIZE = 90 };
  static uint8_t cells[SIZE][SIZE];
  // Only the first third sends arcs, and only to the others.
  for (int i = 0; i < SIZE / 3; i++)
    for (int j = SIZE / 3; j < SIZE; j++) cells[i][j] = (i * 7 + j * j) % 11 > 1;
  for (uint32_t kind = LRG_DIRECTED; kind <= LRG_BIPARTITE; kind++) {
    lrg_graph graph = dense(cells, LRG_U8, SIZE);
    graph.kind = kind;
    if (kind == LRG_BIPARTITE) graph.rows = SIZE / 3, graph.values = &cells[0][SIZE / 3];
    NEW(lrg_model, model);
    NEW(lrg_report, report);
    OK(lrg_fit(&graph, NULL, &model, &report, NULL));
    CHECK(model.kind == kind && model.nodes == SIZE && report.nodes == SIZE && report.networks == 1);
    CHECK(!model.sides == (kind == LRG_DIRECTED) && !model.receiving == (kind == LRG_BIPARTITE));
    double p[3];
    OK(lrg_predict(&model, 3, (uint32_t[]){0, 40, 0}, (uint32_t[]){40, 0, 1}, p, NULL));
    CHECK(p[0] > 0.5 && p[2] < 0.1 && (kind == LRG_DIRECTED ? p[1] < 0.1 : p[1] == p[0]));
    lrg_free(model.memory);
  }
}

int main(void) {
  for (int i = 0; i < N; i++) paired[i][0] = a[i], paired[i][1] = sides[i] ? -a[i] : a[i];
  RUN(every_layout_of_two_sides_is_read_alike);
  RUN(chains_are_summed_without_what_was_unobserved);
  RUN(graphs_at_odds_with_their_kind_are_refused);
  RUN(what_needs_another_kind_says_so);
  RUN(predictions_follow_the_formula);
  RUN(each_side_has_its_own_axis_and_new_nodes);
  RUN(draws_and_densities_keep_the_kind);
  RUN(a_fit_has_the_kind_of_its_graph);
  return failures > 0;
}
