/* What theory settles about colouring edges, with no line graph and no search. */
#ifndef GRAPHS_SOLVE_EDGES_EDGE_COLOURING_H
#define GRAPHS_SOLVE_EDGES_EDGE_COLOURING_H

#include "graphs/model/graph.h"
#include "graphs/model/solution.h"

/* Fills `out` with a lower bound from a star or an overfull set, and with a colouring if it finds
 * one that the instance allows. The instance has no lists, and its graph is not read. */
void edge_colouring_start(const NdGraph *graph, const Instance *instance, uint64_t seed,
                          const NdStop *stop, Solution *out);

#endif
