// CALL(function, arguments) makes a call that must succeed, and adds the context. With
// LEND_WORKSPACES, for the libraries without an allocator, each call gets just the bytes that it
// asks for, and its results last until `take_back`.
#ifndef LEND_H
#define LEND_H

#include "check.h"

#ifdef LEND_WORKSPACES
// Each loan starts with a pointer to the one before.
static uint64_t *loans;

static int lend(lrg_context *context) {
  uint64_t *loan = malloc(sizeof *loan + context->needed);
  if (!loan) return 0;
  memcpy(loan, &loans, sizeof loans);
  loans = loan;
  context->workspace = loan + 1, context->workspace_size = context->needed;
  return 1;
}

static void take_back(void) {
  while (loans) {
    uint64_t *loan = loans;
    memcpy(&loans, loan, sizeof loans);
    free(loan);
  }
}
#else
#define lend(context) 0
#define take_back()
#endif

#define CALL(function, ...)                                       \
  do {                                                            \
    NEW(lrg_context, lent, .threads = 2);                         \
    lrg_status outcome;                                           \
    do outcome = function(__VA_ARGS__, &lent);                    \
    while (outcome == LRG_WORKSPACE_TOO_SMALL && lend(&lent));    \
    subject = lent.message;                                       \
    check(outcome == LRG_OK, #function, __FILE__, __LINE__);      \
    subject = "";                                                 \
  } while (0)

// A call without a context would fail where the library cannot allocate.
#undef OK

#endif
