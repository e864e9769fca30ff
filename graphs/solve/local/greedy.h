/* Colourings made in one pass, with no going back. */
#ifndef GRAPHS_SOLVE_LOCAL_GREEDY_H
#define GRAPHS_SOLVE_LOCAL_GREEDY_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"

/* Gives each vertex its lowest free colour, from the last of `order` to the first, in linear time.
 * A NULL order is the vertices' own. False if `meter`, which may be NULL, is interrupted. */
bool greedy_backwards(const Adjacency *graph, const uint32_t *order, Meter *meter,
                      uint32_t *colouring);

/* The same for those of `order` that have NO_COLOUR, heeding their lists. The caller sees to it
 * that each has a colour left when its turn comes. */
bool greedy_extend(const Instance *instance, const uint32_t *order, uint32_t count, Meter *meter,
                   uint32_t *colouring);

/* Brélaz's DSATUR, which heeds lists but not the sizes of the classes. Returns the number of
 * colours, or 0 if it meets a vertex with no colour left, or is interrupted. */
uint32_t greedy_dsatur(const Instance *instance, Meter *meter, uint32_t *colouring);

#endif
