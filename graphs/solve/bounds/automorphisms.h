/* Some of a graph's symmetries, found at random.
 *
 * igraph finds them all, but under a global lock and in a time that nothing bounds. */
#ifndef GRAPHS_SOLVE_BOUNDS_AUTOMORPHISMS_H
#define GRAPHS_SOLVE_BOUNDS_AUTOMORPHISMS_H

#include "graphs/model/adjacency.h"
#include "graphs/model/meter.h"
#include "suspendcore/support/random.h"

/* Fills in where each vertex goes; that may be the identity. False if this try failed, or `meter`
 * ran out. */
bool automorphism_try(const Adjacency *graph, Random *random, Meter *meter, uint32_t *image);

#endif
