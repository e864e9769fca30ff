/* A problem as the user states it, in names. posed.h turns it into numbers for the solvers. */
#ifndef GRAPHS_PROBLEM_PROBLEM_H
#define GRAPHS_PROBLEM_PROBLEM_H

#include "graphs/model/graph.h"

#include <nondet/colour.h>

struct NdProblem {
  const NdGraph *graph;

  bool limited; /* There are only `colours` colours on offer. */
  uint32_t colours;
  Names *offered;   /* Their names; NULL when they are numbered. */
  Names *mentioned; /* Every colour that a list or a fixed item names; NULL if none does. */
  GArray **lists;   /* NULL, or for each item NULL or its list, as numbers in `mentioned`. */
  uint32_t *fixed;  /* NULL, or for each item NO_COLOUR or a number in `mentioned`. */
  bool edges, equitable;
  uint32_t distance;
  const char *fault; /* The first thing that a setter was asked wrongly, or NULL. */

  NdEngine engine;
  uint64_t seed;
  NdCrew *crew;
  NdProgressFunc *on_progress;
  void *progress_data;
  NdStepFunc *on_step;
  void *step_data;
  const char *order, *propagation, *symmetry; /* Of those steps, as method_parse takes them. */
};

/* Gives each listed item its list or, with `fix`, the first colour on it. */
void problem_adopt_lists(NdProblem *problem, const NamedLists *named, bool fix);

/* The first item with neither a list nor a fixed colour, or NO_VERTEX. */
uint32_t problem_first_free_item(const NdProblem *problem);

/* Fails if there is such a fault. */
bool problem_check(const NdProblem *problem, GError **error);

/* A digest of the graph and of all that is asked about it, for a checkpoint. */
GBytes *problem_identity(const NdProblem *problem, bool counting);

static inline uint32_t problem_items(const NdProblem *problem) {
  return problem->edges ? (uint32_t)problem->graph->edges : problem->graph->vertices;
}

static inline const GArray *problem_list(const NdProblem *problem, uint32_t item) {
  return problem->lists ? problem->lists[item] : NULL;
}

static inline uint32_t problem_fixed(const NdProblem *problem, uint32_t item) {
  return problem->fixed ? problem->fixed[item] : NO_COLOUR;
}

#endif
