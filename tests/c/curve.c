// A smooth graphon, and its nodes' positions.
#include "values.h"

enum { N = 200 };
static uint8_t cells[N * N];

static double position(size_t node) { return (double)(node * 37 % N + 1) / (N + 1); }

static void nodes_on_a_curve_get_their_positions(void) {
  uint64_t state = 1;
  for (size_t i = 0; i < N; i++)
    for (size_t j = 0; j < i; j++) {
      state = state * 6364136223846793005u + 1442695040888963407u;
      cells[i * N + j] = (double)(state >> 11) / 0x1p53 < 0.1 + 0.8 * position(i) * position(j);
    }
  lrg_graph graph = dense(cells, LRG_U8, N);
  NEW(lrg_model, model);
  OK(lrg_fit(&graph, NULL, &model, NULL, NULL));
  CHECK(model.curve && model.positions && model.position_errors);
  if (!model.curve) return;

  // The axis may be mirrored.
  double squares[2] = {0, 0}, expected = 0;
  for (size_t i = 0; i < N; i++) {
    squares[0] += pow(model.positions[i] - position(i), 2);
    squares[1] += pow(1 - model.positions[i] - position(i), 2);
    expected += pow(model.position_errors[i], 2);
  }
  double missed = fmin(squares[0], squares[1]);
  CHECK(sqrt(missed / N) < 0.12 && missed < 4 * expected && expected < 4 * missed);

  // The Legendre polynomial of degree d is sqrt(2d + 1) at 1.
  double one = 1, corner = 0, value;
  for (size_t k = 0; k < model.rank; k++) {
    double end = 0;
    for (size_t d = 0; d < LRG_CURVE_TERMS; d++)
      end += model.curve[d * model.rank + k] * sqrt(2.0 * (double)d + 1);
    corner += model.eigenvalues[k] * end * end;
  }
  OK(lrg_graphon(&model, 1, &one, &one, &value, NULL));
  CLOSE(value, fmin(corner, 1), 1e-9);

  lrg_value *fit = answer("fit", ARGUMENTS(NETWORK(&graph)));
  CHECK(!memcmp(items(fit, "model.positions", LRG_F64), model.positions, N * sizeof(double)));
  lrg_result_free(fit);
  lrg_free(model.memory);
}

static void blocks_have_no_curve(void) {
  communities(cells, N, 0.7, 0.1);
  lrg_graph graph = dense(cells, LRG_U8, N);
  NEW(lrg_model, model);
  OK(lrg_fit(&graph, NULL, &model, NULL, NULL));
  CHECK(!model.curve && !model.positions && !model.position_errors);
  lrg_free(model.memory);
}

int main(void) {
  RUN(nodes_on_a_curve_get_their_positions);
  RUN(blocks_have_no_curve);
  return failures != 0;
}
