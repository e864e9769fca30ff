/* Shares the work on one kernel among the parts, on one thread or several. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_SCHEDULER_H
#define GRAPHS_SOLVE_PORTFOLIO_SCHEDULER_H

#include "graphs/solve/portfolio/settings.h"

typedef enum {
  COURSE_GO_ON,
  COURSE_PAUSE, /* Let the turns under way finish: the scheduler may be run again. */
  COURSE_END    /* Interrupt them. The scheduler can only be freed. */
} Course;

/* Called after each turn, from any thread but never from two at once. */
typedef Course Supervisor(void *data, uint64_t work);

typedef struct Scheduler Scheduler;

Scheduler *scheduler_new(const Kernel *kernel, const Settings *settings);
void scheduler_free(Scheduler *scheduler);

/* Gives out turns until the supervisor says otherwise. False if every part is done first. */
bool scheduler_run(Scheduler *scheduler, const NdStop *stop, Supervisor *supervisor, void *data);

#endif
