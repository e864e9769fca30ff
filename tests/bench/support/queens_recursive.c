/* The baseline for examples/c/queens.c: the same search, as plain recursion. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t count(uint64_t free_columns, uint64_t rising, uint64_t falling) {
  if (!free_columns)
    return 1;
  uint64_t solutions = 0;
  for (uint64_t safe = free_columns & ~(rising | falling); safe; safe &= safe - 1) {
    uint64_t queen = safe & -safe;
    solutions += count(free_columns & ~queen, (rising | queen) << 1, (falling | queen) >> 1);
  }
  return solutions;
}

int main(int argc, char **argv) {
  long size = argc > 1 ? strtol(argv[1], NULL, 10) : 8;
  printf("%" PRIu64 "\n", count((UINT64_C(1) << size) - 1, 0, 0));
  return 0;
}
