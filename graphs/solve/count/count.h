/* How many colourings an instance has, and what they are. Instances here are never `fewest`. */
#ifndef GRAPHS_SOLVE_COUNT_COUNT_H
#define GRAPHS_SOLVE_COUNT_COUNT_H

#include "graphs/model/instance.h"

#include <nondet/job.h>

/* All zeros, or NULL, is one thread and no limit. */
typedef struct {
  NdCrew *crew; /* Threads, ranks and the checkpoint. */
  const NdStop *stop;
  /* Called now and then in a long search, from the calling thread. */
  void (*progress)(void *data, uint64_t nodes);
  void *progress_data;
} CountOptions;

/* The number in decimal digits, to be freed. NULL with ND_ERROR_STOPPED if `stop` fell due; the
 * crew's next checkpoint then holds what has been counted. Adds to *nodes. */
char *count_colourings(const Instance *instance, const CountOptions *options, uint64_t *nodes,
                       GError **error);

/* False asks for no more. */
typedef bool ColouringVisitor(const uint32_t *colouring, uint64_t nodes, void *data);

/* Visits every colouring once, in the calling thread and in constant memory. ND_EXHAUSTED: that
 * was all. ND_FOUND: the visitor ended it. ND_STOPPED: by `stop`, or with an error. */
NdResult list_colourings(const Instance *instance, const NdStop *stop, ColouringVisitor *visit,
                         void *data, uint64_t *nodes, GError **error);

/* Every kind of job that the engine and the counter run, ended by NULL: for nd_crew_join_mpi. */
extern const NdJobKind *const colouring_job_kinds[];

#endif
