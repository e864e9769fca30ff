/* The fractional chromatic number, by column generation.
 *
 * Give the vertices weights. If no independent set weighs more than `heaviest`, a colouring needs
 * at least total / heaviest colours. The best weights are the duals of a covering program over all
 * independent sets, whose columns are generated as they are needed. */
#ifndef GRAPHS_SOLVE_BOUNDS_RELAXATION_H
#define GRAPHS_SOLVE_BOUNDS_RELAXATION_H

#include "graphs/model/meter.h"
#include "graphs/solve/bounds/set_list.h"

typedef struct {
  int32_t of[SET_MOST_VERTICES];
  int64_t total, heaviest;
} Weights;

static inline uint32_t weights_bound(const Weights *weights) {
  return weights->total ? (weights->total + weights->heaviest - 1) / weights->heaviest : 0;
}

/* What each class must weigh if `colours` classes are to hold the total between them. */
static inline int64_t weights_least(int64_t total, int64_t heaviest, uint32_t colours) {
  return total - ((int64_t)colours - 1) * heaviest;
}

/* Whether every class must then be as heavy as can be. */
static inline bool weights_are_tight(const Weights *weights, uint32_t colours) {
  return weights->total > 0 && weights->total >= colours * weights->heaviest;
}

typedef enum {
  RELAXATION_BUSY,
  RELAXATION_IMPROVED, /* There are better weights. */
  RELAXATION_FINISHED  /* There will be no better ones that matter. */
} RelaxationNews;

typedef struct Relaxation Relaxation;

/* `neighbours` is the graph again, as sets. Both must outlive it. */
Relaxation *relaxation_new(const Adjacency *graph, const SetList *neighbours, uint64_t seed);
void relaxation_free(Relaxation *relaxation);

/* Adds the classes of a colouring to the columns. */
void relaxation_learn(Relaxation *relaxation, const uint32_t *colouring, uint32_t colours);
/* Rounds the program's solution to a colouring. Returns its colours, or 0 if there is none. */
uint32_t relaxation_round(const Relaxation *relaxation, uint32_t *colouring);
/* Does a piece of work. `lower` is a bound that is known already. */
RelaxationNews relaxation_step(Relaxation *relaxation, uint32_t lower, Meter *meter);

/* The best so far whose heaviest set is known exactly. All zeros at first. */
const Weights *relaxation_weights(const Relaxation *relaxation);
/* The fractional chromatic number is no more than this. */
double relaxation_ceiling(const Relaxation *relaxation);

#endif
