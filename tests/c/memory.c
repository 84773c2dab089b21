// Workspaces and failed allocations. The linker sends the library's requests to the wrappers here.
#define _DEFAULT_SOURCE
#include "entries.h"
#include <errno.h>
#include <pthread.h>
#include <sys/mman.h>

static long requests, refused_request = -1;
static int refuse_threads;

#define WRAP(type, name, failure, parameters, ...)                            \
  type __real_##name parameters;                                              \
  type __wrap_##name parameters {                                             \
    return requests++ == refused_request ? failure : __real_##name(__VA_ARGS__); \
  }
WRAP(void *, malloc, NULL, (size_t size), size)
WRAP(void *, calloc, NULL, (size_t count, size_t size), count, size)
WRAP(void *, realloc, NULL, (void *old, size_t size), old, size)
WRAP(int, posix_memalign, ENOMEM, (void **out, size_t align, size_t size), out, align, size)
WRAP(void *, mmap, MAP_FAILED, (void *at, size_t size, int access, int flags, int file, off_t from),
     at, size, access, flags, file, from)

int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
  if (!refuse_threads) return __real_pthread_create(thread, attributes, start, argument);
  refuse_threads++;
  return EAGAIN;
}

static void a_dirty_workspace_of_the_size_asked_is_enough_and_nothing_is_allocated(void) {
  EACH_ENTRY(entry) {
    NEW(lrg_context, context, .workspace = malloc(8));
    outputs o;
    clear(&o);
    lrg_status status;
    int refusals = 0;
    for (requests = 0; (status = call_entry(entry, &o, &context)) == LRG_WORKSPACE_TOO_SMALL;) {
      CHECK(untouched(&o) && requests == 0 && context.needed > context.workspace_size);
      context.workspace_size = context.needed - 1;
      context.workspace = realloc(context.workspace, context.needed);
      CHECK(call_entry(entry, &o, &context) == LRG_WORKSPACE_TOO_SMALL);
      memset(context.workspace, 0xff, context.workspace_size = context.needed);
      requests = 0;
      refusals++;
    }
    CHECK(status == LRG_OK && requests == 0 && digest(&o) == expected[entry]);
    CHECK(refusals <= (strstr(subject, "lrg_sample") ? 2 : 1));
    free(context.workspace);
  }
}

static void a_size_asked_beforehand_covers_smaller_graphs(void) {
  for (uint32_t method = LRG_METHOD_REFINED; method <= LRG_METHOD_MOMENTS; method++) {
    // A clique among isolated nodes: a sparse graph whose largest component is dense.
    static uint32_t sources[780], targets[780];
    for (uint32_t i = 0, e = 0; i < 40; i++)
      for (uint32_t j = 0; j < i; j++, e++) sources[e] = i, targets[e] = j;
    NEW(lrg_options, options, .method = method);
    NEW(lrg_context, context, .threads = 2);
    OK(lrg_fit_workspace(600, 780, &options, &context.workspace_size, &context));
    context.workspace = malloc(context.workspace_size);
    const uint64_t shapes[][3] = {{600, 780, 0}, {600, 780, 1}, {40, 780, 0}, {200, 100, 1}};
    for (size_t k = 0; k < LENGTH(shapes); k++) {
      lrg_graph within = edge_list(sources, targets, shapes[k][1], shapes[k][0]);
      within.largest_component = (uint32_t)shapes[k][2];
      NEW(lrg_model, model);
      OK(lrg_fit(&within, &options, &model, NULL, &context));
      CHECK(model.rank > 0 && !model.memory);
    }
    free(context.workspace);
  }
}

static void a_result_in_the_workspace_is_not_overwritten_by_its_reader(void) {
  NEW(lrg_context, context);
  OK(lrg_fit_workspace(NODES, NODES * NODES, NULL, &context.workspace_size, NULL));
  context.workspace = malloc(context.workspace_size);
  NEW(lrg_model, model);
  double values[NODES];
  OK(lrg_fit(&graph, NULL, &model, NULL, &context));
  CHECK(lrg_heat_map(&model, 2, values, &context) == LRG_INVALID_ARGUMENT);
  OK(lrg_predict_rows(&model, 0, 1, values, &context));
  CHECK(same_model(&model, &fitted));
  free(context.workspace);
}

static void no_call_works_in_a_workspace_that_holds_an_argument(void) {
  enum { SIZE = 8 << 20 };
  NEW(lrg_context, context, .workspace = malloc(SIZE), .workspace_size = SIZE);
  NEW(lrg_draw, draw);
  OK(lrg_sample(&fitted, 0, 1, &draw, &context));
  const double first = draw.positions[0], half = 0.5;
  const uint64_t offsets[] = {0, 2};
  double values[LRG_MAX_RANK];
#define REFUSED(name, call) CHECK((call) == LRG_INVALID_ARGUMENT && strstr(context.message, name))
  REFUSED("`u`", lrg_graphon(&fitted, 1, draw.positions, &half, values, &context));
  REFUSED("`v`", lrg_graphon(&fitted, 1, &half, draw.positions, values, &context));
  REFUSED("`u`", lrg_graphon_components(&fitted, 1, draw.positions, values, &context));
  REFUSED("`neighbours`", lrg_place_nodes(&fitted, 1, offsets, draw.targets, values, &context));
  REFUSED("`values`", lrg_heat_map(&fitted, 2, context.workspace, &context));
  // These need no workspace, or none of the array.
  OK(lrg_predict(&fitted, 1, draw.sources, draw.targets, values, &context));
  OK(lrg_paper_graphon(1, 1, draw.positions, draw.positions, values, &context));
  CHECK(draw.positions[0] == first);
  OK(lrg_graphon(&fitted, 0, draw.positions, draw.positions, values, &context));

  // An array may end where the workspace starts, but not reach into it.
  double *before = context.workspace;
  before[0] = before[1] = 0.5;
  context.workspace = before + 1, context.workspace_size -= sizeof *before;
  REFUSED("`u`", lrg_graphon(&fitted, 2, before, before, values, &context));
  OK(lrg_graphon(&fitted, 1, before, before, values, &context));
  free(before);

  EACH_ENTRY(entry) {
    outputs *o = malloc(SIZE);
    clear(o);
    context.workspace = o, context.workspace_size = SIZE;
    lrg_status status = call_entry(entry, o, &context);
    CHECK(status == LRG_OK ? digest(o) == expected[entry]
                           : untouched(o) && strstr(context.message, "lies in the workspace"));
    free(o);
  }
}

static void each_failed_allocation_is_a_status(void) {
  int refusals = 0;
  EACH_ENTRY(entry) for (refused_request = 0;; refused_request++) {
    NEW(lrg_context, context);
    outputs o;
    clear(&o);
    requests = 0;
    lrg_status status = call_entry(entry, &o, &context);
    if (requests <= refused_request) {
      CHECK(status == LRG_OK && digest(&o) == expected[entry]);
      break;
    }
    CHECK(status == LRG_OUT_OF_MEMORY && untouched(&o) && strstr(context.message, "memory"));
    refusals++;
  }
  refused_request = -1;
  CHECK(refusals > (int)LENGTH(entry_names));
}

static void work_goes_on_when_no_thread_can_start(void) {
  NEW(lrg_context, context, .threads = 4);
  refuse_threads = 1;
  EACH_ENTRY(entry) CHECK(result(entry, &context) == expected[entry]);
  CHECK(refuse_threads > 1);
  refuse_threads = 0;
}

static void a_huge_graph_is_refused_before_any_work(void) {
  const uint32_t source = 0, target = 1;
  lrg_graph huge = edge_list(&source, &target, 1, LRG_MAX_NODES);
  NEW(lrg_context, context);
  NEW(lrg_model, model);
  CHECK(lrg_fit(&huge, NULL, &model, NULL, &context) == LRG_OUT_OF_MEMORY);
  CHECK(context.needed > LRG_MAX_NODES);
}

int main(void) {
  RUN(every_entry_succeeds_with_the_defaults);
  RUN(a_dirty_workspace_of_the_size_asked_is_enough_and_nothing_is_allocated);
  RUN(a_size_asked_beforehand_covers_smaller_graphs);
  RUN(a_result_in_the_workspace_is_not_overwritten_by_its_reader);
  RUN(no_call_works_in_a_workspace_that_holds_an_argument);
  RUN(each_failed_allocation_is_a_status);
  RUN(work_goes_on_when_no_thread_can_start);
  RUN(a_huge_graph_is_refused_before_any_work);
  return finish();
}
