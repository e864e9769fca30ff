/* The checker's own kind of graph, built one vertex after another. */
#ifndef GRAPHS_EVIDENCE_VERIFY_SUBGRAPH_H
#define GRAPHS_EVIDENCE_VERIFY_SUBGRAPH_H

#include "graphs/evidence/verify/scanner.h"

enum { SUBGRAPH_MOST_EDGES = 100000000 };

typedef struct {
  uint32_t size;
  GArray *first;      /* Where each vertex's neighbours start, and where the last one's end. */
  GArray *neighbours; /* Each vertex's in rising order. */
} Subgraph;

Subgraph *subgraph_new(void);
void subgraph_free(Subgraph *graph);
/* For the vertex that is being built. */
void subgraph_add_neighbour(Subgraph *graph, uint32_t neighbour);
void subgraph_end_vertex(Subgraph *graph);

static inline const uint32_t *subgraph_begin(const Subgraph *graph, uint32_t vertex) {
  return &g_array_index(graph->neighbours, uint32_t, index_at(graph->first, vertex));
}

static inline const uint32_t *subgraph_end(const Subgraph *graph, uint32_t vertex) {
  return subgraph_begin(graph, vertex + 1);
}

#define SUBGRAPH_FOR_NEIGHBOURS(pointer, graph, vertex)                                            \
  for (const uint32_t *(pointer) = subgraph_begin(graph, vertex),                                  \
                      *end_ = subgraph_end(graph, vertex);                                         \
       (pointer) < end_; (pointer)++)

bool subgraph_joins(const Subgraph *graph, uint32_t from, uint32_t to);

/* Reads the rest of the line as a clique of the graph. NULL if it is none. */
GArray *subgraph_read_clique(const Subgraph *graph, Scanner *scanner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Subgraph, subgraph_free)

#endif
