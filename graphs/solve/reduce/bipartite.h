/* Two colours need no search. */
#ifndef GRAPHS_SOLVE_REDUCE_BIPARTITE_H
#define GRAPHS_SOLVE_REDUCE_BIPARTITE_H

#include "graphs/model/instance.h"

/* A new array with an odd cycle in order; or NULL, and then `colouring` has two colours at most. */
GArray *bipartite_odd_cycle(const Adjacency *graph, uint32_t *colouring);

#endif
