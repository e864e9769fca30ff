/* The edges at each vertex, repeated ones included. Edge e has the arcs 2e and 2e + 1: arc a
 * leaves the vertex ends[a] and arrives at ends[a ^ 1]. */
#ifndef GRAPHS_SOLVE_EDGES_INCIDENCE_H
#define GRAPHS_SOLVE_EDGES_INCIDENCE_H

#include "graphs/model/graph.h"

#define NO_ARC UINT32_MAX

typedef struct {
  uint32_t vertices, edges;
  const uint32_t *ends; /* The graph's. */
  uint32_t *start;      /* The arcs that leave v run from start[v] up to start[v + 1]. */
  uint32_t *arcs;
} Incidence;

Incidence *incidence_new(const NdGraph *graph);
void incidence_free(Incidence *incidence);

static inline uint32_t incidence_degree(const Incidence *incidence, uint32_t vertex) {
  return incidence->start[vertex + 1] - incidence->start[vertex];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Incidence, incidence_free)

#endif
