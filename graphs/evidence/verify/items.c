#include "graphs/evidence/verify/items.h"

Items *items_new(const Statement *statement, Scanner *scanner) {
  const NdGraph *graph = statement->graph;
  size_t vertices = nd_graph_vertices(graph), edges = nd_graph_edges(graph);
  Items *items = g_new(Items, 1);
  *items = (Items){.statement = statement,
                   .scanner = scanner,
                   .count = statement_items(statement),
                   .first = g_new0(size_t, vertices + 2),
                   .edge_at = g_new(uint32_t, 2 * edges + 1),
                   .vertex_reached = g_new0(bool, vertices + 1),
                   .item_found = g_new0(bool, (size_t)statement_items(statement) + 1),
                   .reached = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                   .found = g_array_new(FALSE, FALSE, sizeof(uint32_t))};
  uint32_t ends[2];
  for (size_t edge = 0; edge < edges; edge++) {
    nd_graph_edge(graph, edge, ends);
    items->first[ends[0] + 2]++;
    items->first[ends[1] + 2]++;
  }
  for (size_t v = 2; v < vertices + 2; v++)
    items->first[v] += items->first[v - 1];
  for (size_t edge = 0; edge < edges; edge++) {
    nd_graph_edge(graph, edge, ends);
    items->edge_at[items->first[ends[0] + 1]++] = edge;
    items->edge_at[items->first[ends[1] + 1]++] = edge;
  }
  return items;
}

void items_free(Items *items) {
  if (!items)
    return;
  g_free(items->first);
  g_free(items->edge_at);
  g_free(items->vertex_reached);
  g_free(items->item_found);
  g_array_unref(items->reached);
  g_array_unref(items->found);
  g_free(items);
}

static void note(GArray *list, bool *noted, uint32_t index) {
  if (!noted[index])
    g_array_append_val(list, index);
  noted[index] = true;
}

static void forget(GArray *list, bool *noted) {
  for (guint i = 0; i < list->len; i++)
    noted[index_at(list, i)] = false;
  g_array_set_size(list, 0);
}

/* Follows the edges at a vertex. An item is one step on: the edge, or the vertex at its far end. */
static void step_from(Items *items, uint32_t vertex) {
  for (size_t i = items->first[vertex]; i < items->first[vertex + 1]; i++) {
    uint32_t edge = items->edge_at[i], ends[2];
    nd_graph_edge(items->statement->graph, edge, ends);
    uint32_t far = ends[0] == vertex ? ends[1] : ends[0];
    note(items->reached, items->vertex_reached, far);
    note(items->found, items->item_found, items->statement->edges ? edge : far);
  }
  scanner_toil(items->scanner, 20 * (items->first[vertex + 1] - items->first[vertex]));
}

const GArray *items_near(Items *items, uint32_t item) {
  const Statement *statement = items->statement;
  forget(items->reached, items->vertex_reached);
  forget(items->found, items->item_found);
  uint32_t ends[2] = {item, item};
  if (statement->edges)
    nd_graph_edge(statement->graph, item, ends);
  note(items->reached, items->vertex_reached, ends[0]);
  note(items->reached, items->vertex_reached, ends[1]);
  items->item_found[item] = true;
  guint next = 0;
  for (uint32_t step = 0; step < MAX(statement->distance, 1) && next < items->reached->len; step++)
    for (guint end = items->reached->len; next < end; next++)
      step_from(items, index_at(items->reached, next));
  items->item_found[item] = false;
  return scanner_toil(items->scanner, 20) ? items->found : NULL;
}

Subgraph *items_subgraph(Items *items, const GArray *members) {
  g_autofree uint32_t *position = g_new0(uint32_t, (size_t)items->count + 1);
  for (guint i = 0; i < members->len; i++)
    position[index_at(members, i)] = i + 1;
  g_autoptr(Subgraph) subgraph = subgraph_new();
  for (guint i = 0; i < members->len; i++) {
    const GArray *near = items_near(items, index_at(members, i));
    if (!near)
      return NULL;
    for (guint j = 0; j < near->len; j++)
      if (position[index_at(near, j)])
        subgraph_add_neighbour(subgraph, position[index_at(near, j)] - 1);
    subgraph_end_vertex(subgraph);
    if (subgraph->neighbours->len > 2 * SUBGRAPH_MOST_EDGES) {
      scanner_object(items->scanner, "the subgraph has more than %d edges", SUBGRAPH_MOST_EDGES);
      return NULL;
    }
  }
  return g_steal_pointer(&subgraph);
}

static bool check_allowed(Items *items, const uint32_t *colouring) {
  const Instance *instance = items->statement->instance;
  const Lists *lists = instance->lists;
  for (uint32_t item = 0; item < items->count; item++) {
    bool allowed = instance->fewest || colouring[item] < instance->free_colours;
    if (lists && lists->listed[item]) {
      allowed = false;
      for (size_t i = lists->start[item]; i < lists->start[item + 1]; i++)
        allowed |= lists->colours[i] == colouring[item];
    }
    if (!allowed)
      return scanner_object(items->scanner, "item %u may not take colour %u", item + 1,
                            colouring[item] + 1);
  }
  return true;
}

static bool check_proper(Items *items, const uint32_t *colouring) {
  for (uint32_t item = 0; item < items->count; item++) {
    const GArray *near = items_near(items, item);
    if (!near)
      return false;
    for (guint i = 0; i < near->len; i++)
      if (colouring[index_at(near, i)] == colouring[item])
        return scanner_object(items->scanner, "items %u and %u must differ, but have one colour",
                              item + 1, index_at(near, i) + 1);
  }
  return true;
}

/* The same for plain edge colouring, without the pairs of edges, which may be far too many. */
static bool check_proper_at_vertices(Items *items, const uint32_t *colouring) {
  g_autoptr(GArray) colours = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  for (uint32_t v = 0; v < nd_graph_vertices(items->statement->graph); v++) {
    g_array_set_size(colours, 0);
    for (size_t i = items->first[v]; i < items->first[v + 1]; i++)
      g_array_append_val(colours, colouring[items->edge_at[i]]);
    g_array_sort(colours, index_compare);
    for (guint i = 1; i < colours->len; i++)
      if (index_at(colours, i - 1) == index_at(colours, i))
        return scanner_object(items->scanner, "two edges at vertex %u have colour %u", v + 1,
                              index_at(colours, i) + 1);
    if (!scanner_toil(items->scanner, 50 * colours->len))
      return false;
  }
  return true;
}

static bool check_classes(Items *items, const uint32_t *colouring, uint32_t *out_colours) {
  const Instance *instance = items->statement->instance;
  g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  g_array_sort(g_array_append_vals(sorted, colouring, items->count), index_compare);
  uint32_t classes = 0, smallest = UINT32_MAX, largest = 0;
  for (uint32_t first = 0, end = 0; first < items->count; first = end, classes++) {
    while (end < items->count && index_at(sorted, end) == index_at(sorted, first))
      end++;
    smallest = MIN(smallest, end - first);
    largest = MAX(largest, end - first);
  }
  if (classes == 0 || (!instance->fewest && classes < instance->colours))
    smallest = 0;
  *out_colours = classes;
  if (instance->equitable && largest > smallest + 1)
    return scanner_object(items->scanner, "classes of %u and %u items are not equitable", smallest,
                          largest);
  return true;
}

bool items_check_colouring(Items *items, const uint32_t *colouring, uint32_t *out_colours) {
  if (!check_allowed(items, colouring) || !check_classes(items, colouring, out_colours))
    return false;
  return statement_is_line_graph(items->statement) ? check_proper_at_vertices(items, colouring)
                                                   : check_proper(items, colouring);
}
