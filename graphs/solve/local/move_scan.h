/* The inner loop of tabu search: the best move of each of some vertices. */
#ifndef GRAPHS_SOLVE_LOCAL_MOVE_SCAN_H
#define GRAPHS_SOLVE_LOCAL_MOVE_SCAN_H

#include <nondet/base.h>

#define SCAN_LANES 16

/* Both tables have a row of `stride` cells for each vertex, a multiple of SCAN_LANES. */
typedef struct {
  const int16_t *clashes, *tabu_until;
  size_t stride;
  int16_t now;
  int16_t record; /* A move that changes the cost by less than this is open even when tabu. */
  const uint32_t *vertices;
  const int16_t *relief; /* By how much the cost falls when each leaves its present state. */
  uint32_t count;
} Scan;

static inline bool scan_is_open(const Scan *scan, size_t cell, int16_t relief) {
  return scan->tabu_until[cell] <= scan->now || scan->clashes[cell] - relief < scan->record;
}

/* Sets out[i] to the least change of cost among the open moves of vertex i, counting INT16_MAX
 * clashes if it has none. */
typedef void Scanner(const Scan *scan, int16_t *out);

Scanner scan_portable;
/* The fastest that this processor can run. */
Scanner *scan_fastest(void);

#endif
