/* Finds a generalised Mycielski graph inside a graph.
 *
 * The cone of height r over a base has r copies of each base vertex, on levels 0 to r - 1. Level 0
 * is the base itself. For each base edge uv, u on each level is joined to v on the next, and an
 * apex is joined to the whole top level. Height 1 adds a universal vertex; height 2 is Mycielski's
 * construction. */
#ifndef GRAPHS_SOLVE_BOUNDS_CONE_H
#define GRAPHS_SOLVE_BOUNDS_CONE_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"
#include "suspendcore/support/random.h"

typedef struct {
  uint32_t apex, height, width;
  /* copies[level * width + i] is the vertex that stands for vertex i of the base on that level.
   * One vertex may stand for several. */
  uint32_t *copies;
  Adjacency *base;
} Cone;

/* With `random` NULL, the likeliest apex and height; otherwise one of the next best. NULL if the
 * apex has no cone with an edge in its base, or on interruption. */
Cone *cone_find(const Adjacency *graph, Random *random, Meter *meter);
void cone_free(Cone *cone);

#endif
