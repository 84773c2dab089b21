#include <string.h>

#include "shim.h"

static void require(int sound) {
  if (!sound) Rf_error("the object is damaged: one of its parts has the wrong type or length");
}

SEXP field(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  require(TYPEOF(list) == VECSXP && TYPEOF(names) == STRSXP);
  for (R_xlen_t at = 0; at < XLENGTH(list); at++) {
    if (strcmp(CHAR(STRING_ELT(names, at)), name) == 0) return VECTOR_ELT(list, at);
  }
  return R_NilValue;
}

uint64_t whole_number(SEXP number) {
  double value = Rf_asReal(number);
  require(value >= 0 && value <= 0x1p53);
  return (uint64_t)value;
}

const double *doubles(SEXP vector, R_xlen_t length) {
  require(TYPEOF(vector) == REALSXP && XLENGTH(vector) == length);
  return length ? REAL_RO(vector) : NULL;
}

// Negative numbers and NA become numbers past any node, which the library refuses.
const uint32_t *node_numbers(SEXP vector, R_xlen_t length) {
  require(TYPEOF(vector) == INTSXP && XLENGTH(vector) == length);
  return length ? (const uint32_t *)INTEGER_RO(vector) : NULL;
}

static void read_values(lrg_graph *graph, SEXP values, uint64_t count) {
  require((uint64_t)Rf_xlength(values) == count);
  int type = TYPEOF(values);
  require(type == REALSXP || type == INTSXP || type == LGLSXP || type == RAWSXP);
  graph->value_type = type == REALSXP ? LRG_F64 : type == RAWSXP ? LRG_U8 : LRG_I32;
  graph->values = count ? DATAPTR_RO(values) : NULL;
}

// Null for NULL. A side other than 0 or 1 stays one, for the library to refuse.
static const uint8_t *read_sides(SEXP sides, uint64_t nodes) {
  if (sides == R_NilValue) return NULL;
  const uint32_t *numbers = node_numbers(sides, (R_xlen_t)nodes);
  uint8_t *bytes = (uint8_t *)R_alloc(nodes, 1);
  for (uint64_t at = 0; at < nodes; at++) bytes[at] = numbers[at] > 1 ? 2 : (uint8_t)numbers[at];
  return bytes;
}

static lrg_graph read_layout(SEXP network) {
  SEXP rows = field(network, "rows");
  lrg_graph graph = {
      .size = sizeof graph,
      .nodes = whole_number(field(network, "nodes")),
      .rows = rows == R_NilValue ? 0 : whole_number(rows),
      .index_type = LRG_I32,
  };
  require(graph.nodes <= LRG_MAX_NODES && graph.rows <= graph.nodes);
  uint64_t height = graph.rows ? graph.rows : graph.nodes, width = graph.nodes - graph.rows;
  SEXP values = field(network, "values"), offsets = field(network, "offsets");
  SEXP from = field(network, "from");
  if (offsets != R_NilValue) {
    SEXP indices = field(network, "indices");
    graph.layout = whole_number(field(network, "by_column")) ? LRG_CSC : LRG_CSR;
    graph.entries = (uint64_t)Rf_xlength(indices);
    graph.offsets = node_numbers(offsets, (R_xlen_t)(graph.layout == LRG_CSC ? width : height) + 1);
    graph.indices = node_numbers(indices, Rf_xlength(indices));
  } else if (from != R_NilValue) {
    graph.layout = LRG_EDGES;
    graph.entries = (uint64_t)Rf_xlength(from);
    graph.base = whole_number(field(network, "base"));
    graph.sources = node_numbers(from, Rf_xlength(from));
    graph.targets = node_numbers(field(network, "to"), Rf_xlength(from));
  } else {
    graph.layout = LRG_DENSE;
    graph.row_stride = 1;
    graph.column_stride = (int64_t)height;
    read_values(&graph, values, height * width);
    return graph;
  }
  if (values != R_NilValue) read_values(&graph, values, graph.entries);
  return graph;
}

// R frees the copy when the call from R returns.
static lrg_graph *lasting(lrg_graph graph) {
  return memcpy(R_alloc(1, sizeof graph), &graph, sizeof graph);
}

// One observation, read as the `first` says that all are.
static lrg_graph read_observation(SEXP network, SEXP first) {
  lrg_graph graph = read_layout(network);
  graph.kind = (uint32_t)whole_number(field(first, "kind"));
  graph.missing_as_zero = whole_number(field(first, "missing_as_zero")) != 0;
  graph.missing_as_unobserved = whole_number(field(first, "missing_as_unobserved")) != 0;
  graph.largest_component = whole_number(field(first, "largest_component")) != 0;
  if (!graph.rows) graph.sides = read_sides(field(first, "sides"), graph.nodes);
  SEXP unobserved = field(network, "unobserved"), absent = field(network, "absent");
  if (unobserved != R_NilValue) {
    lrg_graph *pairs = lasting(read_layout(unobserved));
    pairs->missing_as_zero = 1;
    graph.unobserved = pairs;
  }
  graph.absent_count = (uint64_t)Rf_xlength(absent);
  if (graph.absent_count) graph.absent = node_numbers(absent, Rf_xlength(absent));
  return graph;
}

lrg_graph read_graph(job *reader, SEXP network) {
  reader->network = network;
  SEXP others = field(network, "others");
  require(TYPEOF(others) == VECSXP);
  lrg_graph graph = read_observation(network, network), *last = &graph;
  for (R_xlen_t at = 0; at < XLENGTH(others); at++) {
    lrg_graph *next = lasting(read_observation(VECTOR_ELT(others, at), network));
    last->next = next;
    last = next;
  }
  return graph;
}

lrg_options read_options(SEXP options) {
  return (lrg_options){
      .size = sizeof(lrg_options),
      .method = (uint32_t)whole_number(field(options, "method")),
      .rank = (uint32_t)whole_number(field(options, "rank")),
      .max_rank = whole_number(field(options, "max_rank")),
      .seed = whole_number(field(options, "seed")),
      .counts = (uint32_t)whole_number(field(options, "counts")),
      .unguarded = whole_number(field(options, "guarded")) == 0,
      .tau = Rf_asReal(field(options, "tau")),
      .reference = whole_number(field(options, "reference")),
  };
}

lrg_model read_model(SEXP model) {
  SEXP eigenvalues = field(model, "eigenvalues"), order = field(model, "order");
  R_xlen_t rank = Rf_xlength(eigenvalues), nodes = Rf_xlength(order);
  require(rank <= LRG_RANK_LIMIT && nodes <= LRG_MAX_NODES);
  lrg_model fit = {
      .size = sizeof(lrg_model),
      .nodes = (uint64_t)nodes,
      .rank = (uint32_t)rank,
      .smoothed = whole_number(field(model, "smoothed")) != 0,
      .eigenvalues = doubles(eigenvalues, rank),
      .components = doubles(field(model, "components"), nodes * rank),
      .order = node_numbers(order, nodes),
      .kind = whole_number(field(model, "kind")),
      .sides = read_sides(field(model, "sides"), (uint64_t)nodes),
  };
  if (fit.kind == LRG_DIRECTED) {
    fit.receiving = doubles(field(model, "receiving"), nodes * rank);
    fit.receiving_order = node_numbers(field(model, "receiving_order"), nodes);
  }
  return fit;
}
