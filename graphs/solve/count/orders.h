/* Orders in which to sum over the vertices. Each is a new array of all those that are not fixed. */
#ifndef GRAPHS_SOLVE_COUNT_ORDERS_H
#define GRAPHS_SOLVE_COUNT_ORDERS_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"

GArray *order_as_given(const Instance *instance);
/* Breadth first from a far corner: good for grids and other long, narrow graphs. */
GArray *order_by_sweep(const Instance *instance);
/* Next is the vertex whose neighbours lack the fewest edges of a clique: good for graphs that
 * branch. NULL once every vertex has more than `widest` neighbours, or on interruption. */
GArray *order_by_least_fill(const Instance *instance, uint32_t widest, uint64_t seed, Meter *meter);

#endif
