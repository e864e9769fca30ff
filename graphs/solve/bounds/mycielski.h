/* A lower bound for graphs with no large clique: cones built one upon another.
 *
 * By a theorem of Stiebitz, a graph made from one edge by t cones of any heights needs t + 2
 * colours, and so does any graph that contains an image of it. */
#ifndef GRAPHS_SOLVE_BOUNDS_MYCIELSKI_H
#define GRAPHS_SOLVE_BOUNDS_MYCIELSKI_H

#include "graphs/solve/bounds/cone.h"
#include "graphs/solve/part/part.h"

extern const PartKind mycielski_part;

/* Looks for a tower that needs `colours` colours, and returns its cones from the outside in: each
 * lies in the base of the one before, and the last base has an edge. NULL if none is found. */
GPtrArray *mycielski_tower(const Adjacency *graph, uint32_t colours, Meter *meter);

#endif
