/* Finds a graph's vertices and edges by their names, as people type them in another file. */
#ifndef GRAPHS_READ_FINDER_H
#define GRAPHS_READ_FINDER_H

#include "graphs/model/graph.h"
#include "graphs/read/input/span.h"

/* All but the graph starts as zeros, and is built when first needed. */
typedef struct {
  const NdGraph *graph;
  GHashTable *by_folded; /* Vertex plus one by case-folded name; 0 where several share it. */
  GHashTable *by_ends;   /* Edge plus one: the first that has these ends in this order. */
  uint32_t *next_copy;   /* By edge: the next with the same ends, or NO_VERTEX. */
} Finder;

void finder_clear(Finder *finder);

/* NO_VERTEX if there is none. Another letter case will do, as long as only one vertex fits. */
uint32_t finder_vertex(Finder *finder, Span name);

/* The first edge written this way round, or failing that the other way, or NO_VERTEX. */
uint32_t finder_edge(Finder *finder, Span from, Span to);

#endif
