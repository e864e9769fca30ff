/* Counts by filling a table for each vertex in turn (bucket elimination), so that the time depends
 * on the graph's width and not on the count.
 *
 * The oracle first colours a few pinned vertices, and the tables are filled afresh for each way of
 * doing so. That keeps them within memory, and gives threads and checkpoints their pieces. */
#ifndef GRAPHS_SOLVE_COUNT_BY_TABLES_H
#define GRAPHS_SOLVE_COUNT_BY_TABLES_H

#include "graphs/solve/count/buckets.h"
#include "graphs/solve/count/tally.h"

#include <nondet/job.h>

extern const NdJobKind count_by_tables_kind;

/* `order` has every vertex that is not fixed: first the `pins`, then the rest as they are summed
 * over. No two fixed neighbours may have the same colour. */
GBytes *tables_spec(const Instance *instance, const GArray *order, uint32_t pins);

static inline size_t bucket_limbs(const Bucket *bucket) {
  return (size_t)(bucket->bits + 2) / GMP_NUMB_BITS + 1;
}

#endif
