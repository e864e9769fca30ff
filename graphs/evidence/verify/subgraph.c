#include "graphs/evidence/verify/subgraph.h"

Subgraph *subgraph_new(void) {
  Subgraph *graph = g_new(Subgraph, 1);
  *graph = (Subgraph){0, g_array_set_size(g_array_new(FALSE, TRUE, sizeof(uint32_t)), 1),
                      g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), 16)};
  return graph;
}

void subgraph_free(Subgraph *graph) {
  if (!graph)
    return;
  g_array_unref(graph->first);
  g_array_unref(graph->neighbours);
  g_free(graph);
}

void subgraph_add_neighbour(Subgraph *graph, uint32_t neighbour) {
  g_array_append_val(graph->neighbours, neighbour);
}

void subgraph_end_vertex(Subgraph *graph) {
  uint32_t first = index_at(graph->first, graph->size++), end = graph->neighbours->len;
  qsort(&g_array_index(graph->neighbours, uint32_t, first), end - first, sizeof first,
        index_compare);
  g_array_append_val(graph->first, end);
}

bool subgraph_joins(const Subgraph *graph, uint32_t from, uint32_t to) {
  const uint32_t *begin = subgraph_begin(graph, from);
  return bsearch(&to, begin, subgraph_end(graph, from) - begin, sizeof to, index_compare);
}

GArray *subgraph_read_clique(const Subgraph *graph, Scanner *scanner) {
  g_autoptr(GArray) clique = scanner_indices(scanner, graph->size);
  for (guint i = 0; clique && i < clique->len; i++) {
    for (guint j = 0; j < i; j++)
      if (!subgraph_joins(graph, index_at(clique, i), index_at(clique, j))) {
        scanner_object(scanner, "vertices %u and %u of the subgraph are not joined",
                       index_at(clique, j) + 1, index_at(clique, i) + 1);
        return NULL;
      }
    if (!scanner_toil(scanner, 20 * i))
      return NULL;
  }
  return g_steal_pointer(&clique);
}
