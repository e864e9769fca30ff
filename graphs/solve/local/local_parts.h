/* The local searches as parts. They only ever bring the upper bound down. */
#ifndef GRAPHS_SOLVE_LOCAL_LOCAL_PARTS_H
#define GRAPHS_SOLVE_LOCAL_LOCAL_PARTS_H

#include "graphs/solve/part/part.h"

/* Each looks for one colour fewer than the best colouring has. */
extern const PartKind memetic_part, weighting_part, eviction_part;

#endif
