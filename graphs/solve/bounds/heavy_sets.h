/* An exact search for independent sets of high weight, as a program for the oracle driver. */
#ifndef GRAPHS_SOLVE_BOUNDS_HEAVY_SETS_H
#define GRAPHS_SOLVE_BOUNDS_HEAVY_SETS_H

#include "graphs/model/meter.h"
#include "graphs/solve/bounds/set_list.h"

#include <nondet/oracle.h>

typedef enum {
  HEAVY_RISING, /* Each set is heavier than the one before, so the last is the heaviest of all. */
  HEAVY_ALL     /* Every maximal set, once each. */
} HeavyMode;

typedef struct HeavySets HeavySets;

/* Looks for sets that weigh `least` or more. No weight is negative. */
HeavySets *heavy_sets_new(const Adjacency *graph, const int32_t *weights, int64_t least,
                          HeavyMode mode);
void heavy_sets_free(HeavySets *search);

/* Runs until it has added a set to `out`, until there are no more, or until `meter` says stop. */
NdResult heavy_sets_next(HeavySets *search, Meter *meter, SetList *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HeavySets, heavy_sets_free)

#endif
