/* A tower of generalised Mycielski cones, from the outside in. A cone's base keeps only the edges
 * that all its levels repeat, so the whole tower maps into the graph by construction. */
#include "graphs/evidence/verify/rules.h"

static Subgraph *edges_among(const Subgraph *graph, const GArray *members) {
  g_autofree uint32_t *position = g_new0(uint32_t, graph->size);
  for (guint i = 0; i < members->len; i++)
    position[index_at(members, i)] = i + 1;
  Subgraph *base = subgraph_new();
  for (guint i = 0; i < members->len; i++) {
    SUBGRAPH_FOR_NEIGHBOURS(other, graph, index_at(members, i)) {
      if (position[*other])
        subgraph_add_neighbour(base, position[*other] - 1);
    }
    subgraph_end_vertex(base);
  }
  return base;
}

static Subgraph *edges_repeated(const Subgraph *graph, const Subgraph *base, const GArray *below,
                                const GArray *above) {
  Subgraph *kept = subgraph_new();
  for (uint32_t v = 0; v < base->size; v++) {
    SUBGRAPH_FOR_NEIGHBOURS(u, base, v) {
      if (subgraph_joins(graph, index_at(below, v), index_at(above, *u)) &&
          subgraph_joins(graph, index_at(above, v), index_at(below, *u)))
        subgraph_add_neighbour(kept, *u);
    }
    subgraph_end_vertex(kept);
  }
  return kept;
}

static bool check_apex(const Subgraph *graph, Scanner *scanner, const GArray *top) {
  uint32_t apex;
  if (!scanner_sees(scanner, "top"))
    return scanner_object(scanner, "expected \"level\" or \"top\"");
  if (!scanner_index(scanner, graph->size, &apex))
    return false;
  for (guint i = 0; i < top->len; i++)
    if (!subgraph_joins(graph, apex, index_at(top, i)))
      return scanner_object(scanner, "the top is not joined to %u", index_at(top, i) + 1);
  return true;
}

/* Returns the base of the cone, or NULL. */
static Subgraph *read_cone(const Subgraph *graph, Scanner *scanner) {
  g_autoptr(GArray) below = scanner_set(scanner, graph->size);
  if (!below || !scanner_next_line(scanner))
    return NULL;
  g_autoptr(Subgraph) base = edges_among(graph, below);
  while (scanner_sees(scanner, "level")) {
    g_autoptr(GArray) above = scanner_indices(scanner, graph->size);
    if (above && above->len != below->len)
      scanner_object(scanner, "the level has %u vertices, not %u", above->len, below->len);
    if (!above || above->len != below->len || !scanner_next_line(scanner) ||
        !scanner_toil(scanner, 50 * (uint64_t)base->neighbours->len))
      return NULL;
    Subgraph *kept = edges_repeated(graph, base, below, above);
    subgraph_free(base);
    base = kept;
    g_array_unref(below);
    below = g_steal_pointer(&above);
  }
  if (!check_apex(graph, scanner, below) || !scanner_toil(scanner, graph->neighbours->len))
    return NULL;
  if (base->neighbours->len == 0) {
    scanner_object(scanner, "no edge of the base is repeated on every level");
    return NULL;
  }
  return scanner_next_line(scanner) ? g_steal_pointer(&base) : NULL;
}

bool rule_cones(const Subgraph *graph, Scanner *scanner, uint32_t *out_bound) {
  g_autoptr(Subgraph) inner = NULL;
  *out_bound = 2;
  do {
    Subgraph *base = read_cone(inner ? inner : graph, scanner);
    if (!base)
      return false;
    subgraph_free(inner);
    inner = base;
    ++*out_bound;
  } while (scanner_sees(scanner, "cone"));
  return true;
}
