/* Colours edges one at a time, making room by swapping two colours along a path. */
#ifndef GRAPHS_SOLVE_EDGES_KEMPE_H
#define GRAPHS_SOLVE_EDGES_KEMPE_H

#include "graphs/solve/edges/incidence.h"

/* A colour for each edge, to be freed. It starts with *colours, at least the highest degree, and
 * adds one only when stuck: never on a bipartite graph, and on a simple graph never beyond the
 * highest degree plus one. Once `stop` is due it gives up those promises and finishes greedily. */
uint32_t *kempe_colour(const Incidence *graph, uint32_t *colours, uint64_t seed,
                       const NdStop *stop);

/* Evens out the sizes of all `colours` classes, which is always possible. False if stopped. */
bool kempe_balance(const Incidence *graph, uint32_t *colouring, uint32_t colours,
                   const NdStop *stop);

#endif
