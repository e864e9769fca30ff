/* Solves an instance: the one door between the problems that users pose and the solvers. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_SOLVE_H
#define GRAPHS_SOLVE_PORTFOLIO_SOLVE_H

#include "graphs/model/solution.h"

#include <nondet/job.h>

typedef struct {
  NdCrew *crew; /* Threads, ranks and the checkpoint. NULL is one thread. */
  const NdStop *stop;
  uint64_t seed;
  bool oracle_only;
  const uint32_t *known_colouring; /* A valid one to start from; may be NULL. */
  uint32_t known_lower_bound;
  /* Called now and then, from any thread but never from two at once. `upper` is 0 until known. */
  void (*progress)(void *data, uint32_t lower, uint32_t upper, uint64_t nodes);
  void *progress_data;
  const char *settings; /* For measuring: see settings.h. NULL reads NONDET_SOLVER. */
} SolveOptions;

/* When `stop` falls due, the solution holds the best so far; for the fewest colours on a graph
 * without lists that is always a colouring. False only on an error. */
bool solve(const Instance *instance, const SolveOptions *options, Solution *out, GError **error);

#endif
