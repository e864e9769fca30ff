/* A simple graph as the solvers see it: each vertex's neighbours, sorted, in one array. */
#ifndef GRAPHS_MODEL_ADJACENCY_H
#define GRAPHS_MODEL_ADJACENCY_H

#include <nondet/base.h>

typedef struct {
  uint32_t vertices;
  size_t *start; /* Vertex v's neighbours run from start[v] up to start[v + 1]. */
  uint32_t *neighbours;
} Adjacency;

/* `ends` has two vertices for each edge. Repeated edges merge, and loops are dropped. */
Adjacency *adjacency_new(uint32_t vertices, size_t edges, const uint32_t *ends);
/* The subgraph on `members`, which are in rising order. Vertex i of it is members[i]. */
Adjacency *adjacency_induced(const Adjacency *graph, const uint32_t *members, uint32_t count);
void adjacency_free(Adjacency *graph);

bool adjacency_joins(const Adjacency *graph, uint32_t from, uint32_t to);

uint32_t adjacency_highest_degree(const Adjacency *graph);

static inline uint32_t adjacency_degree(const Adjacency *graph, uint32_t vertex) {
  return (uint32_t)(graph->start[vertex + 1] - graph->start[vertex]);
}

static inline const uint32_t *adjacency_of(const Adjacency *graph, uint32_t vertex) {
  return graph->neighbours + graph->start[vertex];
}

static inline size_t adjacency_edges(const Adjacency *graph) {
  return graph->start[graph->vertices] / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Adjacency, adjacency_free)

#endif
