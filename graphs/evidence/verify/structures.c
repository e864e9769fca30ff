/* Evidence that can be seen at a glance: cliques, odd cycles, and crowded sets of edges. */
#include "graphs/evidence/verify/rules.h"

bool rule_apex(Items *items, const GArray *apex, const GArray *members) {
  for (guint i = 0; i < apex->len; i++) {
    if (!items_near(items, index_at(apex, i)))
      return false;
    for (guint j = 0; j < i + members->len; j++) {
      uint32_t other = j < i ? index_at(apex, j) : index_at(members, j - i);
      if (!items->item_found[other])
        return scanner_object(items->scanner, "items %u and %u do not conflict", other + 1,
                              index_at(apex, i) + 1);
    }
  }
  return true;
}

bool rule_clique(Items *items, uint32_t *out_bound) {
  g_autoptr(GArray) clique = scanner_indices(items->scanner, items->count);
  g_autoptr(GArray) nothing = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  if (!clique || !rule_apex(items, clique, nothing))
    return false;
  *out_bound = clique->len;
  return scanner_next_line(items->scanner);
}

bool rule_cycle(Items *items, uint32_t *out_bound) {
  g_autoptr(GArray) cycle = scanner_set(items->scanner, items->count);
  if (!cycle)
    return false;
  if (cycle->len % 2 == 0)
    return scanner_object(items->scanner, "a cycle of %u is not odd", cycle->len);
  for (guint i = 0; i < cycle->len; i++) {
    uint32_t item = index_at(cycle, i), next = index_at(cycle, (i + 1) % cycle->len);
    if (!items_near(items, item))
      return false;
    if (!items->item_found[next])
      return scanner_object(items->scanner, "items %u and %u do not conflict", item + 1, next + 1);
  }
  *out_bound = 3;
  return scanner_next_line(items->scanner);
}

bool rule_fixed(Items *items, uint32_t *out_bound) {
  const Lists *lists = items->statement->instance->lists;
  g_autoptr(GArray) fixed = scanner_indices(items->scanner, items->count);
  g_autoptr(GHashTable) colours = g_hash_table_new(NULL, NULL);
  for (guint i = 0; fixed && i < fixed->len; i++) {
    uint32_t item = index_at(fixed, i);
    if (!lists || !lists->listed[item] || lists->start[item + 1] != lists->start[item] + 1)
      return scanner_object(items->scanner, "the colour of item %u is not fixed", item + 1);
    if (!g_hash_table_add(colours, GUINT_TO_POINTER(lists->colours[lists->start[item]])))
      return scanner_object(items->scanner, "the colour of item %u is counted twice", item + 1);
  }
  *out_bound = g_hash_table_size(colours);
  return fixed && scanner_next_line(items->scanner);
}

static bool is_about_edges(Items *items) {
  return items->statement->edges ||
         scanner_object(items->scanner, "this evidence is for edge colouring only");
}

bool rule_star(Items *items, uint32_t *out_bound) {
  uint32_t centre;
  if (!is_about_edges(items) ||
      !scanner_index(items->scanner, nd_graph_vertices(items->statement->graph), &centre))
    return false;
  *out_bound = items->first[centre + 1] - items->first[centre];
  return scanner_next_line(items->scanner);
}

bool rule_overfull(Items *items, uint32_t *out_bound) {
  const NdGraph *graph = items->statement->graph;
  if (!is_about_edges(items))
    return false;
  g_autoptr(GArray) vertices = scanner_set(items->scanner, nd_graph_vertices(graph));
  if (!vertices)
    return false;
  if (vertices->len < 2)
    return scanner_object(items->scanner, "too few vertices to hold an edge");
  g_autofree bool *inside = g_new0(bool, nd_graph_vertices(graph));
  for (guint i = 0; i < vertices->len; i++)
    inside[index_at(vertices, i)] = true;
  uint64_t edges = 0, largest_class = vertices->len / 2;
  for (uint32_t edge = 0; edge < items->count; edge++) {
    uint32_t ends[2];
    nd_graph_edge(graph, edge, ends);
    edges += inside[ends[0]] && inside[ends[1]];
  }
  *out_bound = (edges + largest_class - 1) / largest_class;
  return scanner_next_line(items->scanner);
}
