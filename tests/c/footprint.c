// The memory of a small fit: the workspace that it asks for, and the stack that it is seen to use.
#include "check.h"
#include "digest.h"

enum { NODES = 256, RANK = 3, KB = 1024, PAINTED = 256 * KB, PAINT = 0xa5 };

// A function on Windows saves ten vector registers for its caller, so its frames are larger.
#ifdef _WIN32
enum { LARGER_FRAMES = 4 * KB };
#else
enum { LARGER_FRAMES = 0 };
#endif

static uint8_t cells[NODES * NODES];
static uint32_t sources[NODES * NODES / 2], targets[NODES * NODES / 2];

// Paints the stack below the caller, and returns how much of the last coat was overwritten.
__attribute__((noinline)) static size_t repaint(void) {
  uint8_t below[PAINTED], *volatile hidden = below;
  volatile uint8_t *bytes = hidden;
  size_t untouched = 0;
  while (untouched < PAINTED && bytes[untouched] == PAINT) untouched++;
  for (size_t at = 0; at < PAINTED; at++) bytes[at] = PAINT;
  return PAINTED - untouched;
}

// Three uneven communities, whose chances of a link are scaled by `density`.
static lrg_graph draw(double density) {
  static const double chances[3][3] = {{1, 0.1, 0.05}, {0.1, 0.7, 0.02}, {0.05, 0.02, 0.6}};
  static const int community[7] = {0, 0, 0, 1, 1, 2, 2};
  uint64_t state = 1, edges = 0;
  for (uint32_t i = 0; i < NODES; i++)
    for (uint32_t j = 0; j < i; j++) {
      state = state * 6364136223846793005u + 1442695040888963407u;
      double chance = density * chances[community[i % 7]][community[j % 7]];
      cells[i * NODES + j] = (double)(state >> 11) / 0x1p53 < chance;
      if (cells[i * NODES + j]) sources[edges] = i, targets[edges++] = j;
    }
  return edge_list(sources, targets, edges, NODES);
}

static void check_method(uint32_t method, const char *name, size_t limit) {
  NEW(lrg_options, options, .method = method, .rank = RANK);
  NEW(lrg_context, context, .threads = 1);
  OK(lrg_fit_workspace(NODES, NODES * NODES, &options, &context.workspace_size, NULL));
  context.workspace = malloc(context.workspace_size);
  size_t stack = 0;
  // Dense and sparse graphs, as matrices and as lists, whole and cut to their largest component.
  for (int way = 0; way < 8; way++) {
    lrg_graph graph = draw(way & 1 ? 0.06 : 0.9);
    if (way & 2) graph = dense(cells, LRG_U8, NODES);
    graph.largest_component = way >> 2;
    // The guard takes memory too, but it may lower the rank.
    options.unguarded = method == LRG_METHOD_MOMENTS && way & 2;
    NEW(lrg_model, model);
    repaint();
    lrg_status status = lrg_fit(&graph, &options, &model, NULL, &context);
    size_t used = repaint();
    CHECK(status == LRG_OK && (model.rank == RANK || way % 4 != 2));
    digest(model.components, model.nodes * model.rank * sizeof *model.components);
    digest(model.order, model.nodes * sizeof *model.order);
    stack = used > stack ? used : stack;
  }
  printf("  %s: %.1f KB of workspace and %.1f KB of stack\n", name,
         (double)context.workspace_size / KB, (double)stack / KB);
  CHECK(stack > KB && context.workspace_size + stack <= limit + LARGER_FRAMES);
  free(context.workspace);
}

static void moments_fit_in_96_kb(void) { check_method(LRG_METHOD_MOMENTS, "moments", 96 * KB); }

static void refined_fits_in_192_kb(void) { check_method(LRG_METHOD_REFINED, "refined", 192 * KB); }

int main(void) {
  RUN(moments_fit_in_96_kb);
  RUN(refined_fits_in_192_kb);
  print_digest();
  return failures > 0;
}
