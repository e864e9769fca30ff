/* The shape of a count by tables: which vertex is summed over when, and what depends on it.
 *
 * Summing over a vertex leaves a table. Its rows are the colourings of the vertex's scope: the
 * later vertices that it, or anything summed into it, is joined to. Each row says in how many ways
 * those earlier vertices can be coloured. So a subproblem is solved once for each boundary that it
 * has. */
#ifndef GRAPHS_SOLVE_COUNT_BUCKETS_H
#define GRAPHS_SOLVE_COUNT_BUCKETS_H

#include "graphs/model/instance.h"

enum { WIDEST_SCOPE = 39, MOST_PINS = 24 };

typedef struct {
  uint32_t vertex;
  uint32_t width;
  size_t scope; /* Where it starts in `scopes`. */
  /* The buckets whose tables it takes in, as a list that ends with NO_VERTEX. */
  uint32_t first_child, next_sibling;
  double bits; /* No entry of its table needs more. */
} Bucket;

typedef struct {
  uint32_t count;
  Bucket *bucket;
  GArray *scopes; /* Each has the numbers of buckets, falling. */
} Buckets;

/* Vertices that are not in `order` are taken to be coloured already. False if a scope would be
 * wider than `widest`. Clear the buckets in either case. */
bool buckets_init(Buckets *buckets, const Instance *instance, const uint32_t *order, uint32_t count,
                  uint32_t widest);
void buckets_clear(Buckets *buckets);

static inline const uint32_t *bucket_scope(const Buckets *buckets, const Bucket *bucket) {
  return (const uint32_t *)buckets->scopes->data + bucket->scope;
}

#endif
