/* The linear program "cover these vertices with as little of these sets as possible", by GLPK.
 *
 * GLPK's objects belong to the thread that made them, and a part's turns may be on any thread. So
 * nothing of GLPK's outlives a call: the basis is handed back, to start the next call from. */
#ifndef GRAPHS_SOLVE_BOUNDS_COVERING_LP_H
#define GRAPHS_SOLVE_BOUNDS_COVERING_LP_H

#include "graphs/model/meter.h"
#include "graphs/solve/bounds/set_list.h"

/* A set that is used in full weighs this much by the duals. */
enum { WEIGHT_UNIT = 1 << 19 };

/* All zeros is the basis to start with. */
typedef struct {
  uint32_t count;
  uint32_t sets[SET_MOST_VERTICES]; /* The basic sets, in rising order. */
  uint64_t tight[SET_MOST_WORDS];   /* As many vertices, which are covered exactly. */
} Basis;

typedef struct {
  const SetList *sets;
  const uint32_t *usable; /* Positions in `sets`, in rising order; NULL for all. */
  uint32_t usable_count;
  const uint64_t *vertices;
  /* 0 if sets were added since the basis was found. Otherwise sets or vertices were removed, and
   * the work ends as soon as the value is known to pass this. */
  double enough;
} CoveringLp;

typedef struct {
  bool optimal;
  double value;
  /* The duals, rounded down to integers. Nothing relies on GLPK's arithmetic: any weights give a
   * valid bound, once the heaviest set has been found exactly. */
  int32_t weights[SET_MOST_VERTICES];
  double amount[SET_MOST_VERTICES]; /* Of each basic set. */
} CoveringAnswer;

/* False if GLPK gave up. Stops short of the optimum once `meter` has nothing left. */
bool covering_lp_solve(const CoveringLp *lp, Basis *basis, CoveringAnswer *out, Meter *meter);

#endif
