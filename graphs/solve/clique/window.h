/* Some of a graph's vertices as a bit matrix, and the two searches for a clique among them. */
#ifndef GRAPHS_SOLVE_CLIQUE_WINDOW_H
#define GRAPHS_SOLVE_CLIQUE_WINDOW_H

#include "graphs/model/meter.h"
#include "graphs/solve/reduce/bit_matrix.h"
#include "suspendcore/support/random.h"

#include <nondet/oracle.h>

typedef struct {
  Matrix *matrix;
  uint32_t to_beat; /* Only larger cliques are wanted. */
  uint64_t work;    /* Done by the exact search, and not yet put on a meter. */
} Window;

/* Branch and bound as an oracle program, with the window as its data. It returns at every clique
 * that beats `to_beat`, with that clique as a row at the start of its frame. */
NdProcedure window_exact_search(const Window *window);

/* A walk from clique to clique, by adding and swapping vertices. */
typedef struct CliqueWalk CliqueWalk;

CliqueWalk *clique_walk_new(Window *window, uint64_t seed);
void clique_walk_free(CliqueWalk *walk);
/* The next maximal clique of `to_beat` vertices or more, as a row; NULL when the meter runs out. */
const uint64_t *clique_walk_next(CliqueWalk *walk, Meter *meter);

#endif
