// Model files through lrg_run.
#define _XOPEN_SOURCE 700
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "json.h"
#include "values.h"

static char folder[] = "/tmp/lrgraphon-XXXXXX", path[64];

static lrg_value *read_model(const char *file) {
  return answer("read_model", ARGUMENTS(TEXT("path", file)));
}

static void write_model(const lrg_value *result) {
  lrg_result_free(answer("write_model", ARGUMENTS(*lrg_find(result, "model"), TEXT("path", path))));
}

static size_t item_bytes(uint32_t type) {
  return type == LRG_U8 || type == LRG_BOOL ? 1 : type == LRG_INDEX ? 4 : 8;
}

// Whether `b` has all that `a` has.
static int has_all_of(const lrg_value *b, const lrg_value *a) {
  // A file holds every name as text.
  if (a->type == LRG_NONE || (a->name && !strcmp(a->name, "naming"))) return 1;
  if (!b || a->type != b->type) return 0;
  if (a->type == LRG_RECORD || a->type == LRG_LIST) {
    const lrg_value *members = a->data, *others = b->data;
    for (uint64_t k = 0; k < a->length; k++) {
      if (a->type == LRG_LIST && k >= b->length) return 0;
      const lrg_value *other = a->type == LRG_LIST ? others + k : lrg_find(b, members[k].name);
      if (!has_all_of(other, members + k)) return 0;
    }
    return 1;
  }
  size_t count = a->length * (a->dimensions == 2 ? a->columns : 1);
  size_t bytes = a->type == LRG_TEXT ? a->bytes : count * item_bytes(a->type);
  return a->length == b->length && a->columns == b->columns && a->bytes == b->bytes &&
         (bytes == 0 || !memcmp(a->data, b->data, bytes));
}

static void every_frozen_file_opens_whole(void) {
  glob_t frozen;
  CHECK(!glob("tests/compat/model-v*.json", 0, NULL, &frozen) && frozen.gl_pathc >= 4);
  for (size_t k = 0; k < frozen.gl_pathc; k++) {
    subject = frozen.gl_pathv[k];
    const json *file = json_read(subject);
    lrg_value *opened = read_model(subject);
    const double *cell = items(opened, "model.components", LRG_F64);
    CHECK(integer(opened, "model.nodes") == json_field(file, "nodes")->number);
    CHECK(integer(opened, "model.rank") == json_field(file, "rank")->number);
    for (const json *row = json_field(file, "components")->child; row; row = row->next)
      for (const json *item = row->child; item; item = item->next) CHECK(*cell++ == item->number);
    json_close();

    write_model(opened);
    lrg_value *again = read_model(path);
    CHECK(has_all_of(lrg_find(again, "model"), lrg_find(opened, "model")));
    lrg_result_free(again);
    lrg_result_free(opened);
  }
  globfree(&frozen);
}

static lrg_value *new_fit(void) {
  enum { N = 90 };
  static uint8_t cells[N * N];
  communities(cells, N, 0.7, 0.1);
  lrg_graph graph = dense(cells, LRG_U8, N);
  return answer("fit", ARGUMENTS(NETWORK(&graph)));
}

static void a_fit_reads_back_exactly(void) {
  lrg_value *fit = new_fit();
  write_model(fit);
  lrg_value *opened = read_model(path);
  CHECK(has_all_of(lrg_find(opened, "model"), lrg_find(fit, "model")));
  lrg_result_free(opened);
  lrg_result_free(fit);
}

static void a_failed_write_leaves_the_older_file_whole(void) {
  lrg_value *older = read_model("tests/compat/model-v1-bipartite.json"), *fit = new_fit();
  write_model(older);
  // A limit on the size of files stands in for a full disk.
  struct rlimit usual, small;
  getrlimit(RLIMIT_FSIZE, &usual);
  small = usual, small.rlim_cur = 1000;
  signal(SIGXFSZ, SIG_IGN);
  CHECK(!setrlimit(RLIMIT_FSIZE, &small));
  lrg_value model = *lrg_find(fit, "model");
  int refused = refuses("write_model", ARGUMENTS(model, TEXT("path", path)), path);
  setrlimit(RLIMIT_FSIZE, &usual);
  CHECK(refused);

  lrg_value *opened = read_model(path);
  CHECK(has_all_of(lrg_find(opened, "model"), lrg_find(older, "model")));
  lrg_result_free(opened);
  lrg_result_free(older);
  lrg_result_free(fit);
}

static void files_that_hold_no_model_are_refused(void) {
  CHECK(refuses("read_model", ARGUMENTS(TEXT("path", "no-such-model.json")), "no-such-model.json"));
  CHECK(refuses("read_model", ARGUMENTS(TEXT("path", folder)), "directory"));
  const char *cases[][2] = {{"", "empty"},
                            {"a,b\n", "not a model file"},
                            {"{\"format_version\": 1, \"nodes\": 3", "ends early"},
                            {"{\"format_version\": 999}", "999"}};
  for (size_t k = 0; k < LENGTH(cases); k++) {
    FILE *file = fopen(path, "w");
    fputs(cases[k][0], file);
    fclose(file);
    CHECK(refuses("read_model", ARGUMENTS(TEXT("path", path)), cases[k][1]));
  }
}

static void no_other_file_is_left(void) { CHECK(!unlink(path) && !rmdir(folder)); }

int main(void) {
  if (!mkdtemp(folder)) return perror(folder), 2;
  snprintf(path, sizeof path, "%s/model.json", folder);
  RUN(every_frozen_file_opens_whole);
  RUN(a_fit_reads_back_exactly);
  RUN(a_failed_write_leaves_the_older_file_whole);
  RUN(files_that_hold_no_model_are_refused);
  RUN(no_other_file_is_left);
  return failures != 0;
}
