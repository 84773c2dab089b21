// The results of tests/vectors.json, which every host must reproduce. tests/targets/run compiles
// this for other processors too, and compares the digests.
#include "digest.h"
#include "json.h"
#include "lend.h"

// The vectors are small, so one bound serves every array.
enum { MOST = 1 << 15 };

static const json *root;
static double tolerance, values[MOST];
static uint32_t sources[MOST], targets[MOST];

static const json *field(const json *object, const char *name) {
  const json *found = json_field(object, subject = name);
  CHECK(found);
  return found;
}

static double number(const json *object, const char *name) {
  return field(object, name)->number;
}

static int is_given(const json *object, const char *name) {
  const json *found = json_field(object, name);
  return found && (found->is_number || found->child);
}

// Appends a number, or the numbers of nested arrays, and returns the new length.
static size_t flatten(const json *item, double *out, size_t length) {
  if (length == MOST) abort();
  if (item->is_number) out[length++] = item->number;
  for (item = item->child; item; item = item->next) length = flatten(item, out, length);
  return length;
}

static size_t read_nodes(const json *object, const char *name, uint32_t *out) {
  static double numbers[MOST];
  size_t length = flatten(field(object, name), numbers, 0);
  for (size_t at = 0; at < length; at++) out[at] = (uint32_t)numbers[at];
  return length;
}

static size_t read_pairs(const json *object) {
  read_nodes(object, "from", sources);
  return read_nodes(object, "to", targets);
}

static double listed[MOST];

static int agrees(double result, double wanted) {
  digest(&result, sizeof result);
  return fabs(result - wanted) <= tolerance;
}

#define AGREES(object, name, array, count)                                                \
  do {                                                                                    \
    size_t length = flatten(field(object, name), listed, 0), wrong = length != (count);   \
    for (size_t at = 0; at < length && !wrong; at++) wrong = !agrees((array)[at], listed[at]); \
    CHECK(!wrong);                                                                        \
  } while (0)

static void check_motifs(const json *motifs, const lrg_densities *d) {
  // Each kind of network has some of these.
#define MOTIF(name) if (is_given(motifs, #name)) AGREES(motifs, #name, &d->name, 1)
  CHECK(is_given(motifs, "edge"));
  MOTIF(edge); MOTIF(two_star); MOTIF(three_star); MOTIF(triangle);
  MOTIF(four_cycle); MOTIF(five_cycle); MOTIF(transitivity);
  MOTIF(row_two_star); MOTIF(column_two_star); MOTIF(reciprocity);
}

// The order of a draw's edges is not promised.
static void check_draw(const json *sample, const lrg_draw *draw) {
  uint8_t *drawn = calloc(draw->nodes, draw->nodes);
  for (uint64_t e = 0; e < draw->edges; e++) drawn[draw->sources[e] * draw->nodes + draw->targets[e]] = 1;
  size_t edges = read_pairs(sample), shared = 0;
  for (size_t e = 0; e < edges; e++) shared += drawn[sources[e] * draw->nodes + targets[e]];
  CHECK(shared == edges && edges == draw->edges);
  free(drawn);
}

static void check_predictions(const json *fit, const lrg_model *model, const lrg_graph *graph) {
  const json *pairs = field(fit, "pairs"), *links = field(fit, "missing_links");
  uint64_t count = read_pairs(pairs);
  CALL(lrg_predict, model, count, sources, targets, values);
  AGREES(pairs, "probability", values, count);

  CALL(lrg_missing_links, model, graph, read_pairs(links), sources, targets, values, &count);
  AGREES(links, "from", sources, count);
  AGREES(links, "to", targets, count);
  AGREES(links, "probability", values, count);

  if (!is_given(fit, "new_node")) return;
  const json *node = field(fit, "new_node");
  const uint64_t offsets[] = {0, read_nodes(node, "neighbours", sources)};
  CALL(lrg_place_nodes, model, 1, offsets, sources, values);
  AGREES(node, "components", values, model->rank);
}

static void check_graphon(const json *fit, const lrg_model *model) {
  static double u[MOST], v[MOST];
  const json *graphon = field(fit, "graphon"), *sample = field(fit, "sample");
  flatten(field(graphon, "u"), u, 0);
  size_t count = flatten(field(graphon, "v"), v, 0);
  CALL(lrg_graphon, model, count, u, v, values);
  AGREES(graphon, "value", values, count);

  NEW(lrg_densities, densities);
  CALL(lrg_motif_densities, model, &densities);
  check_motifs(field(fit, "motifs"), &densities);

  NEW(lrg_draw, draw);
  CALL(lrg_sample, model, number(sample, "nodes"), number(sample, "seed"), &draw);
  check_draw(sample, &draw);
  lrg_free(draw.memory);
}

static void check_fit(const json *fit, const lrg_graph *graph) {
  const json *method = json_field(fit, "method");
  int by_moments = method && !strcmp(method->text, "moments");
  NEW(lrg_options, options, .method = by_moments ? LRG_METHOD_MOMENTS : LRG_METHOD_REFINED,
      .rank = method ? number(fit, "rank_asked") : 0, .seed = number(fit, "seed"));
  NEW(lrg_model, model);
  NEW(lrg_report, report);
  CALL(lrg_fit, graph, &options, &model, &report);
  AGREES(fit, "eigenvalues", model.eigenvalues, model.rank);
  AGREES(fit, "components", model.components, model.nodes * model.rank);
  AGREES(fit, "order", model.order, model.nodes);
  if (graph->kind == LRG_DIRECTED) {
    AGREES(fit, "receiving", model.receiving, model.nodes * model.rank);
    AGREES(fit, "receiving_order", model.receiving_order, model.nodes);
  }
  uint64_t bits = report.warnings;
  const json *warning = field(fit, "warnings")->child;
  for (; warning; warning = warning->next, bits &= bits - 1)
    CHECK(bits && !strcmp(warning->text, lrg_warning_message(bits)));
  CHECK(!bits);
  check_predictions(fit, &model, graph);
  check_graphon(fit, &model);
  lrg_free(model.memory);
  take_back();
}

static void check_counts(const json *entry, const lrg_graph *graph) {
  const json *wanted = field(entry, "counts");
  NEW(lrg_options, options, .rank = number(wanted, "rank"), .counts = LRG_COUNTS_EXACT);
  NEW(lrg_counts, counts);
  CALL(lrg_count_subgraphs, graph, &options, &counts);
  AGREES(entry, "edges", &counts.edges, 1);
  AGREES(wanted, "cycles", counts.cycles, counts.rank);
  AGREES(wanted, "paths", counts.paths, counts.nodes * counts.rank);
  lrg_free(counts.memory);

  NEW(lrg_densities, densities);
  CALL(lrg_observed_motif_densities, graph, 0, &densities);
  check_motifs(field(entry, "observed_motifs"), &densities);
}

static void graphs_give_the_vectors(void) {
  static uint32_t from[MOST], to[MOST];
  int fits = 0;
  for (const json *entry = field(root, "graphs")->child; entry; entry = entry->next) {
    read_nodes(entry, "from", from);
    lrg_graph graph = edge_list(from, to, read_nodes(entry, "to", to), number(entry, "nodes"));
    check_counts(entry, &graph);
    for (const json *fit = field(entry, "fits")->child; fit; fit = fit->next, fits++)
      check_fit(fit, &graph);
  }
  CHECK(fits > 0);
}

// An edge list whose arrays come from `*spare`.
static lrg_graph read_edges(const json *pairs, uint64_t nodes, uint32_t **spare) {
  uint32_t *from = *spare, *to = from + read_nodes(pairs, "from", from);
  *spare = to + read_nodes(pairs, "to", to);
  return edge_list(from, to, (uint64_t)(to - from), nodes);
}

static void networks_give_the_vectors(void) {
  static uint32_t numbers[4 * MOST];
  static uint8_t sides[MOST];
  int fits = 0;
  for (const json *entry = field(root, "networks")->child; entry; entry = entry->next, fits++) {
    const char *kind = field(entry, "kind")->text;
    size_t sided = read_nodes(entry, "sides", numbers), count = 0;
    for (size_t node = 0; node < sided; node++) sides[node] = (uint8_t)numbers[node];
    lrg_graph graphs[8], unobserved[8];
    uint32_t *spare = numbers;
    for (const json *one = field(entry, "observations")->child; one; one = one->next, count++) {
      if (count == LENGTH(graphs)) abort();
      lrg_graph *graph = &graphs[count];
      *graph = read_edges(one, number(entry, "nodes"), &spare);
      unobserved[count] = read_edges(field(one, "unobserved"), graph->nodes, &spare);
      graph->kind = sided ? LRG_BIPARTITE : strcmp(kind, "directed") ? LRG_UNDIRECTED : LRG_DIRECTED;
      graph->sides = sided ? sides : NULL;
      graph->unobserved = unobserved[count].entries ? &unobserved[count] : NULL;
      graph->absent = spare;
      spare += graph->absent_count = read_nodes(one, "absent", spare);
      graph->next = one->next ? graph + 1 : NULL;
    }
    check_fit(field(entry, "fit"), graphs);
  }
  CHECK(fits > 0);
}

static void the_papers_graphon_gives_the_vectors(void) {
  const json *sample = field(root, "paper_sample");
  NEW(lrg_draw, draw);
  CALL(lrg_sample_paper_graphon, number(sample, "graphon"), number(sample, "nodes"),
       number(sample, "sparsity"), number(sample, "seed"), &draw);
  check_draw(sample, &draw);
  AGREES(sample, "positions", draw.positions, draw.nodes);
  lrg_free(draw.memory);
}

int main(void) {
  root = json_read("tests/vectors.json");
  tolerance = number(root, "tolerance");
  RUN(graphs_give_the_vectors);
  RUN(networks_give_the_vectors);
  RUN(the_papers_graphon_gives_the_vectors);
  print_digest();
  return failures > 0;
}
