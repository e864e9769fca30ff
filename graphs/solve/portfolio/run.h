/* One call of solve: the state that its stages share. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_RUN_H
#define GRAPHS_SOLVE_PORTFOLIO_RUN_H

#include "graphs/solve/portfolio/settings.h"
#include "graphs/solve/portfolio/solve.h"

typedef struct {
  const Instance *instance;
  const SolveOptions *options;
  Settings settings;
  Bounds *bounds;      /* Of the whole instance. Its lower bound is always a proved one. */
  uint32_t reduced_at; /* The level of the reduction under way, or 0. */
  uint64_t fingerprint;
  uint64_t spent;
  _Atomic int64_t memory;
} Run;

/* Whether the instance's question has its answer. */
static inline bool run_is_settled(const Run *run) {
  if (run->instance->fewest)
    return bounds_closed(run->bounds);
  uint32_t colours = run->instance->colours;
  return bounds_upper(run->bounds) <= colours || bounds_lower(run->bounds) > colours;
}

static inline bool run_is_stopped(const Run *run) {
  return run->spent >= run->settings.work_limit || nd_stop_due(run->options->stop);
}

/* The bounds that take about linear time. */
void opening_bounds(Run *run);

/* Reduces the instance and works on what is left. Comes back when the run is settled or stopped,
 * or a higher lower bound calls for a new reduction. False if there is no point in another call. */
bool pieces_work(Run *run, GError **error);

/* Keeps the run's bounds in the crew's checkpoint, and takes them up from there. */
void notes_save(Run *run);
void notes_recall(Run *run);

#endif
