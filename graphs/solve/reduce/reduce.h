/* Cuts an instance down to the connected pieces that are hard to colour. */
#ifndef GRAPHS_SOLVE_REDUCE_REDUCE_H
#define GRAPHS_SOLVE_REDUCE_REDUCE_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"

/* An induced subgraph, with its vertices' lists. */
typedef struct {
  Instance instance;
  GArray *members; /* Its vertex i is members[i] of the whole graph. In rising order. */
  GArray *apex;    /* A clique of removed vertices that are joined to every member. */
  Adjacency *own_graph;
  Lists *own_lists;
} Remnant;

/* If every remnant is coloured with its apex in at most `level` colours, or more, greedy_extend
 * over `removed` colours the whole graph with no more than that. */
typedef struct {
  GPtrArray *remnants;
  GArray *removed;
} Reduction;

/* The same for the same instance and level. NULL if `stop` falls due. Not for equitable instances,
 * in which every vertex counts. */
Reduction *reduction_new(const Instance *instance, uint32_t level, const NdStop *stop);
/* Leaves the instance whole, as one remnant. */
Reduction *reduction_new_trivial(const Instance *instance);
void reduction_free(Reduction *reduction);

#endif
