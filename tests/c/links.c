// The link predictor's questions and results.
#include "check.h"

enum { TEAM = 5, N = 8 * TEAM, ABSENT = N * (N - TEAM) / 2 + 1 };

// Teams that are linked within themselves, except for nodes 0 and 1.
static uint8_t cells[N][N];

static void the_likeliest_link_has_the_probability_of_its_pair(void) {
  lrg_graph graph = dense(cells, LRG_U8, N);
  NEW(lrg_link_query, all, .top = UINT64_MAX);
  NEW(lrg_links, top);
  OK(lrg_predict_links(&graph, &all, &top, NULL));
  CHECK(top.count == ABSENT && top.sources[0] == 0 && top.targets[0] == 1);
  CHECK(top.probabilities[0] < 1 && top.probabilities[ABSENT - 1] > 0 && top.auc > 0.95);
  double total = 0;
  for (uint64_t k = 0; k < top.evidence_count; k++) total += top.importances[k];
  CLOSE(total, 1, 1e-9);
  CHECK(!strcmp(lrg_link_evidence_name(0), "model") && !lrg_link_evidence_name(top.evidence_count));

  NEW(lrg_link_query, pairs, .pair_count = 3, .sources = (uint32_t[]){1, 2, 4},
      .targets = (uint32_t[]){0, 3, 4});
  NEW(lrg_links, given);
  OK(lrg_predict_links(&graph, &pairs, &given, NULL));
  CHECK(given.count == 3 && given.sources[0] == 1 && given.probabilities[0] == top.probabilities[0]);
  CHECK(given.probabilities[1] == 1 && given.probabilities[2] == 0);
  lrg_free(top.memory), lrg_free(given.memory);
}

static void given_nodes_are_answered_in_the_callers_memory(void) {
  lrg_graph graph = dense(cells, LRG_U8, N);
  NEW(lrg_link_query, query, .top = 2, .node_count = 2, .nodes = (uint32_t[]){7, 1});
  NEW(lrg_links, links);
  uint64_t word;
  NEW(lrg_context, context, .workspace = &word);
  CHECK(lrg_predict_links(&graph, &query, &links, &context) == LRG_WORKSPACE_TOO_SMALL);
  context.workspace = malloc(context.workspace_size = context.needed);
  OK(lrg_predict_links(&graph, &query, &links, &context));
  CHECK(!links.memory && links.count == 4);
  CHECK(links.sources[1] == 7 && links.sources[2] == 1 && links.targets[2] == 0);
  free(context.workspace);
}

static void refuses(lrg_graph graph, lrg_link_query query, const char *cause) {
  NEW(lrg_links, links);
  NEW(lrg_context, context);
  query.size = sizeof query, subject = cause;
  CHECK(lrg_predict_links(&graph, &query, &links, &context) != LRG_OK && !links.memory);
  CHECK(strstr(context.message, cause));
}

static void bad_questions_are_refused(void) {
  lrg_graph graph = dense(cells, LRG_U8, N);
  const uint32_t node = 0;
  refuses(graph, (lrg_link_query){.top = 1, .hidden_share = 1}, "hidden share");
  refuses(graph, (lrg_link_query){.node_count = 1, .nodes = &node}, "top");
  refuses(graph, (lrg_link_query){.pair_count = 1, .sources = &node}, "targets");
  refuses(graph, (lrg_link_query){.top = 1, .pair_count = 1}, "not for both");
  graph.largest_component = 1;
  refuses(graph, (lrg_link_query){.top = 1}, "largest_component");
}

int main(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) cells[i][j] = i != j && i / TEAM == j / TEAM && i + j != 1;
  RUN(the_likeliest_link_has_the_probability_of_its_pair);
  RUN(given_nodes_are_answered_in_the_callers_memory);
  RUN(bad_questions_are_refused);
  return failures > 0;
}
