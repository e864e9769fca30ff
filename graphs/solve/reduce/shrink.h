/* Removes the vertices that can be coloured last, by giving each its lowest free colour. */
#ifndef GRAPHS_SOLVE_REDUCE_SHRINK_H
#define GRAPHS_SOLVE_REDUCE_SHRINK_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"

/* With `level` colours to spend (at least 1), removes to a fixed point the vertices that have more
 * colours than neighbours and, without lists, the dominated and the universal ones. Appends them to
 * `removed` in order, and the universal ones, which each use up a colour, to `apex` as well.
 * Once the meter's allowance is spent, it looks for no more dominated vertices. */
void shrink(const Instance *instance, uint32_t level, Meter *meter, GArray *removed, GArray *apex);

#endif
