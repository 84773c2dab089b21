// Windows charges for all that is committed, so a fit must commit far less than its worst case.
// An argument sets the number of nodes.
#include "../c/check.h"

#include <windows.h>

enum { EDGES_PER_NODE = 5 };

static size_t committed(void) {
  size_t total = 0;
  MEMORY_BASIC_INFORMATION region;
  for (char *at = NULL; VirtualQuery(at, &region, sizeof region); at += region.RegionSize)
    if (region.State == MEM_COMMIT && region.Type == MEM_PRIVATE) total += region.RegionSize;
  return total;
}

static int32_t note_peak(double done, void *peak) {
  (void)done;
  size_t now = committed();
  if (now > *(size_t *)peak) *(size_t *)peak = now;
  return 0;
}

int main(int count, char **arguments) {
  size_t nodes = count > 1 ? strtoul(arguments[1], NULL, 10) : 10000;
  size_t edges = EDGES_PER_NODE * nodes, worst, peak = 0;
  uint32_t *ends = malloc(2 * edges * sizeof *ends);
  uint64_t state = 1;
  for (size_t at = 0; at < 2 * edges; at++) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    ends[at] = (uint32_t)((state >> 32) % nodes);
  }
  lrg_graph graph = edge_list(ends, ends + edges, edges, nodes);
  NEW(lrg_options, options, .max_rank = count > 1 ? 0 : LRG_RANK_LIMIT);
  NEW(lrg_context, context, .threads = 1, .progress = note_peak, .user_data = &peak);
  NEW(lrg_model, model);
  OK(lrg_fit_workspace(nodes, edges, &options, &worst, NULL));
  size_t before = committed();
  OK(lrg_fit(&graph, &options, &model, NULL, &context));
  printf("  %zu KB of %zu KB were committed\n", (peak - before) / 1024, worst / 1024);
  // The graph's own lists take 8 bytes for each edge.
  return !(peak > before + 8 * edges && peak - before < worst / 4);
}
