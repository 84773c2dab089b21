// Fits a table of edges between named nodes, and writes a model file that R or Python can open.
//   cc named_nodes.c $(pkg-config --cflags --libs lrgraphon) && ./a.out model.json
#include <lrgraphon.h>
#include <stdio.h>
#include <stdlib.h>

// Runs an analysis on a record of arguments, or exits.
static lrg_value *run(const char *analysis, const lrg_value *arguments, uint64_t count) {
  lrg_value record = {.type = LRG_RECORD, .length = count, .data = arguments}, *result;
  if (lrg_run(analysis, &record, &result, NULL) == LRG_OK) return result;
  fprintf(stderr, "%s\n", (const char *)lrg_find(result, "error.message")->data);
  exit(1);
}

int main(int argc, char **argv) {
  lrg_value columns[] = {
      {.name = "from", .type = LRG_TEXT, .dimensions = 1, .length = 7,
       .data = "ann\0bob\0cy\0dee\0eve\0fay\0ann"},
      {.name = "to", .type = LRG_TEXT, .dimensions = 1, .length = 7,
       .data = "bob\0cy\0dee\0eve\0fay\0ann\0dee"},
  };
  lrg_value network = {.name = "network", .type = LRG_TABLE, .length = 2, .data = columns};
  lrg_value *fit = run("fit", &network, 1);
  printf("%s", (const char *)lrg_find(fit, "summary")->data);

  // A part of a result can be an argument as it is.
  const char *path = argc > 1 ? argv[1] : "model.json";
  lrg_value saving[] = {*lrg_find(fit, "model"), {.name = "path", .type = LRG_TEXT, .data = path}};
  lrg_result_free(run("write_model", saving, 2));
  lrg_result_free(fit);

  lrg_value *opened = run("read_model", &saving[1], 1);
  const int64_t *nodes = lrg_find(opened, "model.nodes")->data;
  const char *names = lrg_find(opened, "model.node_names")->data;
  printf("saved %d nodes, from %s\n", (int)*nodes, names);
  lrg_result_free(opened);
  return 0;
}
