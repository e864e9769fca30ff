/* The colours left to each vertex, as rows of bits, once forced moves have been made. */
#ifndef GRAPHS_SOLVE_REDUCE_DOMAINS_H
#define GRAPHS_SOLVE_REDUCE_DOMAINS_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"
#include "graphs/solve/reduce/bit_matrix.h"

/* For the colours 0 to colours - 1. Vertex i of `clique`, which may be NULL and must be with lists,
 * gets colour i. A row is empty if there is no colouring. NULL if interrupted. */
Matrix *domains_new(const Instance *instance, uint32_t colours, const GArray *clique, Meter *meter);

#endif
