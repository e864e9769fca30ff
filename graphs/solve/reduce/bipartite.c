#include "graphs/solve/reduce/bipartite.h"

#include "graphs/solve/reduce/prefetch.h"
#include "graphs/solve/reduce/vertices.h"

/* The two ends of an edge are equally deep in the tree, so their paths up meet in step. */
static GArray *close_cycle(const uint32_t *parent, uint32_t left, uint32_t right) {
  GArray *cycle = vertices_new(NULL, 0);
  g_autoptr(GArray) way_back = vertices_new(NULL, 0);
  for (; left != right; left = parent[left], right = parent[right]) {
    vertices_add(cycle, left);
    vertices_add(way_back, right);
  }
  vertices_add(cycle, left);
  for (uint32_t i = way_back->len; i-- > 0;)
    vertices_add(cycle, vertices_of(way_back)[i]);
  return cycle;
}

GArray *bipartite_odd_cycle(const Adjacency *graph, uint32_t *colouring) {
  g_autofree uint32_t *queue = g_new0(uint32_t, 2 * (size_t)graph->vertices + 1);
  uint32_t *parent = queue + graph->vertices, queued = 0, root = 0;
  for (uint32_t v = 0; v < graph->vertices; v++)
    colouring[v] = NO_COLOUR;
  for (uint32_t next = 0; next < graph->vertices; next++) {
    if (next == queued) {
      while (colouring[root] != NO_COLOUR)
        root++;
      colouring[queue[queued++] = root] = 0;
    }
    uint32_t v = queue[next];
    if (next + 2 * PREFETCH_LEAD < queued)
      prefetch_neighbours(graph, queue[next + PREFETCH_LEAD], queue[next + 2 * PREFETCH_LEAD]);
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      uint32_t u = graph->neighbours[arc];
      if (colouring[u] == colouring[v])
        return close_cycle(parent, v, u);
      if (colouring[u] == NO_COLOUR) {
        colouring[u] = 1 - colouring[v];
        parent[queue[queued++] = u] = v;
      }
    }
  }
  return NULL;
}
