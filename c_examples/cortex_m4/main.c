// A fit on a Cortex-M4 with no operating system. docs/embedding.md has the commands.
#include <lrgraphon.h>
#include <stdio.h>

enum { N = 256, WORDS = N / 64 };
static uint64_t rows[N][WORDS];
// An array of 64-bit words has the alignment that a workspace needs.
static uint64_t workspace[(144 << 10) / sizeof(uint64_t)];

// Three communities. A pair is linked with a chance of 0.8 within one, and 0.1 across.
static void draw(void) {
  uint32_t state = 1;
  for (int i = 0; i < N; i++)
    for (int j = 0; j < i; j++) {
      state = state * 1664525 + 1013904223;
      int same = (i >= 128) + (i >= 208) == (j >= 128) + (j >= 208);
      if (state < UINT32_MAX / 10 * (same ? 8 : 1)) rows[i][j / 64] |= (uint64_t)1 << j % 64;
    }
}

int main(void) {
  draw();
  lrg_graph graph = {.size = sizeof graph, .nodes = N, .layout = LRG_BITS, .values = rows,
                     .row_stride = N};
  lrg_options options = {.size = sizeof options, .rank = 3};
  lrg_context context = {.size = sizeof context, .workspace = workspace,
                         .workspace_size = sizeof workspace};
  lrg_model model = {.size = sizeof model};
  const uint32_t from[] = {0, 0}, to[] = {1, N - 1};
  double chances[2];

  // The model lies in the workspace, so the prediction, which needs none, gets no context.
  if (lrg_fit(&graph, &options, &model, NULL, &context) != LRG_OK ||
      lrg_predict(&model, 2, from, to, chances, NULL) != LRG_OK) {
    printf("%s\n", context.message);
    return 1;
  }
  printf("rank %d: %d%% within, %d%% across\n", (int)model.rank,
         (int)(100 * chances[0] + 0.5), (int)(100 * chances[1] + 0.5));
  return 0;
}
