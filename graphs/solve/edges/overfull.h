/* One colour covers at most half of a set's vertices, rounded down, in edges. A set with more
 * edges than `colours` such matchings can hold is overfull, and needs another colour. */
#ifndef GRAPHS_SOLVE_EDGES_OVERFULL_H
#define GRAPHS_SOLVE_EDGES_OVERFULL_H

#include "graphs/solve/edges/incidence.h"

/* The edges of an overfull component, or NULL. `colours` is at least the highest degree. With
 * `any_set` it finds any overfull set, unless the graph is very large or `stop` falls due. */
GArray *overfull_find(const Incidence *graph, uint32_t colours, bool any_set, const NdStop *stop);

#endif
