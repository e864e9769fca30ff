/* A tabu search for independent sets of high weight: quick, but it may miss some. */
#ifndef GRAPHS_SOLVE_BOUNDS_PRICING_H
#define GRAPHS_SOLVE_BOUNDS_PRICING_H

#include "graphs/model/meter.h"
#include "graphs/solve/bounds/set_list.h"

typedef struct Pricing Pricing;

Pricing *pricing_new(const SetList *neighbours, uint64_t seed);
void pricing_free(Pricing *pricing);

/* Makes `moves` moves, and returns the highest weight met. Adds to `out` the heaviest maximal sets
 * that weigh more than `least`, `most` of them at most. The weights add up to less than 2^30. */
int64_t pricing_run(Pricing *pricing, const int32_t *weights, uint32_t moves, int64_t least,
                    uint32_t most, SetList *out, Meter *meter);

#endif
