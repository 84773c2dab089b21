// A hash (FNV-1a) of results, by which tests/targets/run sees that targets agree to the bit.
#ifndef DIGEST_H
#define DIGEST_H

#include <stdint.h>
#include <stdio.h>

static uint64_t digested = 0xcbf29ce484222325;

static void digest(const void *bytes, size_t length) {
  for (size_t at = 0; at < length; at++)
    digested = (digested ^ ((const uint8_t *)bytes)[at]) * 0x100000001b3;
}

static void print_digest(void) {
  printf("digest %08lx%08lx\n", (unsigned long)(digested >> 32), (unsigned long)(uint32_t)digested);
}

#endif
