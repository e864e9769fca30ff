/* Can so many sets from a list cover every vertex? A program for the oracle driver. */
#ifndef GRAPHS_SOLVE_BOUNDS_COVER_SEARCH_H
#define GRAPHS_SOLVE_BOUNDS_COVER_SEARCH_H

#include "graphs/solve/bounds/relaxation.h"

#include <nondet/oracle.h>

/* The steps of the search, from which a certificate is written. */
typedef struct {
  void (*begin)(void *data, const Weights *weights, const SetList *sets);
  /* A branch that uses this set. Once it has failed, the set is ruled out. */
  void (*take)(void *data, uint32_t set);
  /* New weights for this branch and those below it. */
  void (*weigh)(void *data, const int32_t *weights);
  /* Each set to come must hold one of these vertices. */
  void (*narrow)(void *data, const uint64_t *clique);
  /* The branch fails, since no set that is left holds this vertex. */
  void (*stuck)(void *data, uint32_t vertex);
  void *data;
} CoverTrace;

typedef struct {
  const SetList *neighbours;
  /* Independent, and no heavier than weights->heaviest. With tight weights, a set may also be the
   * union of several such, and then counts as that many colours. */
  const SetList *sets;
  const Weights *weights;
  uint32_t colours;
} CoverProblem;

typedef struct CoverSearch CoverSearch;

/* `trace` may be NULL. It, and what the problem points to, must outlive the search. */
CoverSearch *cover_search_new(const CoverProblem *problem, const CoverTrace *trace);
void cover_search_free(CoverSearch *search);

NdResult cover_search_run(CoverSearch *search, Meter *meter);
/* After ND_FOUND: fills in the positions of the sets of the cover, and returns their number. */
uint32_t cover_search_taken(const CoverSearch *search, uint32_t *out);

#endif
