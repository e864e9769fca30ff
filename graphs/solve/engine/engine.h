/* The exact engine: can this instance be coloured? One oracle program answers. */
#ifndef GRAPHS_SOLVE_ENGINE_ENGINE_H
#define GRAPHS_SOLVE_ENGINE_ENGINE_H

#include "graphs/model/instance.h"

#include <nondet/job.h>

/* The search tree depends on the question and on nothing else. It owns nothing. */
typedef struct {
  const Instance *instance;
  /* Read only if instance->fewest: use at most this many different colours, or exactly this many
   * if it is equitable too. New colours are numbered from instance->colours. */
  uint32_t most_colours;
  /* Coloured first. Best is a largest clique, and among those the one with the highest degrees.
   * May be empty. */
  const uint32_t *clique;
  uint32_t clique_size;
  uint64_t seed; /* Breaks ties between vertices. */
} Question;

/* Searches in the calling thread, with little to set up. On ND_FOUND `out_colouring` has a colour
 * for each vertex. Adds to *nodes. ND_STOPPED with no error means that a limit was reached. */
NdResult engine_search(const Question *question, const NdLimits *limits, uint32_t *out_colouring,
                       uint64_t *nodes, GError **error);

/* The same search as a job, for slices, threads, ranks and checkpoints. It ends at a colouring. */
extern const NdJobKind engine_job_kind;
/* Fails with ND_ERROR_LIMIT when vertices times useful colours pass ENGINE_MOST_PAIRS. */
GBytes *engine_spec(const Question *question, GError **error);
/* The colouring in the tally of a job that gave ND_FOUND. */
void engine_read_colouring(GBytes *tally, uint32_t vertices, uint32_t *out_colouring);

#define ENGINE_MOST_PAIRS (UINT64_C(1) << 32)

#endif
