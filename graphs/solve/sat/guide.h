/* Guesses at a solution of "exactly one of these" constraints, by belief propagation.
 *
 * Clause learning has no sense of which choice leaves the most room, and on a large Latin square
 * goes wrong early. Under the first of these guesses, it has only a small end game to play. */
#ifndef GRAPHS_SOLVE_SAT_GUIDE_H
#define GRAPHS_SOLVE_SAT_GUIDE_H

#include "graphs/model/meter.h"

typedef struct Guide Guide;

/* `groups` is of int: variables from 1, with a 0 after each group. It must outlive the guide. */
Guide *guide_new(const GArray *groups, uint64_t seed);
void guide_free(Guide *guide);

/* Makes one likely variable true after another, until that solves or breaks the constraints.
 * Returns them in order, as a new array of int; or NULL if the meter runs out first, and then the
 * next call carries on. No two runs of guesses are alike. */
GArray *guide_guess(Guide *guide, Meter *meter);

#endif
