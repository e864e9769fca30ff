/* Counts with the colouring program. Each of its solutions stands for many colourings: those that
 * permute its groups of colours, and those that colour the vertices that it left out. */
#ifndef GRAPHS_SOLVE_COUNT_BY_SEARCH_H
#define GRAPHS_SOLVE_COUNT_BY_SEARCH_H

#include "graphs/model/meter.h"
#include "graphs/solve/count/tally.h"
#include "graphs/solve/engine/engine.h"

/* Its spec is a packed Question that board_fits. */
extern const NdJobKind count_by_search_kind;

/* Counts in the calling thread. Gives ND_EXHAUSTED, and `out`, only if the tree is small. */
NdResult count_at_a_glance(const Question *question, const NdStop *stop, mpz_t out, uint64_t *nodes,
                           GError **error);

/* Roughly how many nodes the search has, from random walks down it (Knuth's estimate). */
double estimate_search_nodes(const Question *question, Meter *meter);

#endif
