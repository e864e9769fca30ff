/* A pass over a huge graph in any order but its own spends its time waiting for memory. */
#ifndef GRAPHS_SOLVE_REDUCE_PREFETCH_H
#define GRAPHS_SOLVE_REDUCE_PREFETCH_H

#include "graphs/model/adjacency.h"

#define PREFETCH_LEAD 8

/* `soon` is PREFETCH_LEAD vertices ahead in the pass, and `later` twice as far. */
static inline __attribute__((always_inline)) void
prefetch_neighbours(const Adjacency *graph, uint32_t soon, uint32_t later) {
  __builtin_prefetch(graph->start + later);
  __builtin_prefetch(adjacency_of(graph, soon));
  __builtin_prefetch(graph->neighbours + graph->start[soon + 1]);
}

#endif
