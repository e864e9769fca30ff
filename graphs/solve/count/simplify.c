#include "graphs/solve/count/simplify.h"

#include "graphs/solve/engine/paintbox.h"
#include "graphs/solve/reduce/vertices.h"

enum { WORK_FOR_AN_ARC = 5, WORK_FOR_A_LOOK_UP = 20 };

typedef struct {
  uint32_t degree; /* Among the vertices that are left. */
  uint32_t place;  /* In the component being built, plus 1. */
  bool gone, waiting, simplicial;
} Vertex;

typedef struct {
  const Instance *instance;
  const Adjacency *graph;
  Meter *meter;
  Vertex *vertex;
} Simplifier;

static bool fixed_colours_clash(const Instance *instance) {
  const Adjacency *graph = instance->graph;
  for (uint32_t v = 0; instance->lists && v < graph->vertices; v++)
    for (size_t arc = graph->start[v]; is_fixed(instance, v) && arc < graph->start[v + 1]; arc++) {
      uint32_t u = graph->neighbours[arc];
      if (is_fixed(instance, u) && *palette_list(instance, u) == *palette_list(instance, v))
        return true;
    }
  return false;
}

/* Whether `outer` may take every colour that `inner` may. */
static bool covers(const Instance *instance, uint32_t outer, uint32_t inner) {
  uint32_t size = palette_size(instance, inner, NO_COLOUR);
  if (size > palette_size(instance, outer, NO_COLOUR))
    return false;
  /* An unlisted vertex has every colour up to some number, so only the highest is in doubt. */
  for (uint32_t i = palette_is_listed(instance, outer) || !size ? 0 : size - 1; i < size; i++)
    if (palette_index(instance, outer, palette_colour(instance, inner, i)) == NO_COLOUR)
      return false;
  return true;
}

static bool is_clique(Simplifier *simplifier, const uint32_t *members, uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    if (simplifier->vertex[members[i]].degree < size)
      return false;
  for (uint32_t i = 1; i < size; i++) {
    if (!meter_charge(simplifier->meter, (uint64_t)i * WORK_FOR_A_LOOK_UP))
      return false;
    for (uint32_t j = 0; j < i; j++)
      if (!adjacency_joins(simplifier->graph, members[i], members[j]))
        return false;
  }
  return true;
}

/* If its neighbours always take different colours, all from its own list, a vertex has the same
 * number left however they are coloured. Leaves those neighbours in `around`. */
static bool can_peel(Simplifier *simplifier, uint32_t v, GArray *around) {
  const Adjacency *graph = simplifier->graph;
  g_array_set_size(around, 0);
  for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
    uint32_t u = graph->neighbours[arc];
    if (simplifier->vertex[u].gone)
      continue;
    if (simplifier->instance->lists && !covers(simplifier->instance, v, u))
      return false;
    vertices_add(around, u);
  }
  return simplifier->vertex[v].simplicial ||
         is_clique(simplifier, vertices_of(around), around->len);
}

/* False if there is no point in going on. */
static bool peel(Simplifier *simplifier, Product *product) {
  size_t vertices = simplifier->graph->vertices, end = 0;
  g_autofree uint32_t *ring = g_new(uint32_t, vertices + 1);
  g_autoptr(GArray) around = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < vertices; v++) {
    simplifier->vertex[v] = (Vertex){adjacency_degree(simplifier->graph, v), .waiting = true};
    ring[end++] = v;
  }
  for (size_t next = 0; next < end; next++) {
    uint32_t v = ring[next % (vertices + 1)];
    uint64_t arcs = adjacency_degree(simplifier->graph, v);
    if (!meter_charge(simplifier->meter, (arcs + 10) * WORK_FOR_AN_ARC))
      return false;
    simplifier->vertex[v].waiting = false;
    if (!can_peel(simplifier, v, around))
      continue;
    uint32_t colours = palette_size(simplifier->instance, v, NO_COLOUR);
    product_multiply_small(product, colours - MIN(colours, around->len));
    if (colours <= around->len)
      return false;
    simplifier->vertex[v].gone = true;
    for (guint i = 0; i < around->len; i++) {
      Vertex *neighbour = &simplifier->vertex[vertices_of(around)[i]];
      /* One with no neighbour outside the clique need not be checked again. */
      neighbour->simplicial |= neighbour->degree-- == around->len;
      if (!neighbour->waiting)
        ring[end++ % (vertices + 1)] = vertices_of(around)[i];
      neighbour->waiting = true;
    }
  }
  return true;
}

/* A fixed vertex joins nothing together: each component beside it gets its own copy. */
static GArray *component_of(Simplifier *simplifier, uint32_t first) {
  const Adjacency *graph = simplifier->graph;
  GArray *members = vertices_new(&first, 1);
  simplifier->vertex[first].place = 1;
  for (guint i = 0; i < members->len; i++) {
    uint32_t v = vertices_of(members)[i];
    if (is_fixed(simplifier->instance, v))
      continue;
    meter_charge(simplifier->meter, (uint64_t)adjacency_degree(graph, v) * WORK_FOR_AN_ARC);
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      Vertex *neighbour = &simplifier->vertex[graph->neighbours[arc]];
      if (!neighbour->gone && !neighbour->place)
        vertices_add(members, graph->neighbours[arc]);
      neighbour->place |= !neighbour->gone;
    }
    if (simplifier->meter->interrupted)
      break;
  }
  for (guint i = 0; i < members->len; i++)
    if (is_fixed(simplifier->instance, vertices_of(members)[i]))
      simplifier->vertex[vertices_of(members)[i]].place = 0;
  return members;
}

static gint compare_sizes(gconstpointer left, gconstpointer right) {
  guint a = (*(GArray *const *)left)->len, b = (*(GArray *const *)right)->len;
  return (a > b) - (a < b);
}

/* The members keep their order, which often follows the graph's shape. */
static bool visit_component(Simplifier *simplifier, GArray *members, FactorVisitor *visit,
                            void *data) {
  const Instance *whole = simplifier->instance;
  const Adjacency *graph = simplifier->graph;
  vertices_sort(members);
  for (guint i = 0; i < members->len; i++)
    simplifier->vertex[vertices_of(members)[i]].place = i + 1;
  g_autoptr(GArray) ends = vertices_new(NULL, 0);
  for (guint i = 0; i < members->len; i++) {
    uint32_t v = vertices_of(members)[i];
    for (size_t arc = graph->start[v]; !is_fixed(whole, v) && arc < graph->start[v + 1]; arc++) {
      uint32_t u = graph->neighbours[arc];
      if (!simplifier->vertex[u].gone && (u < v || is_fixed(whole, u))) {
        vertices_add(ends, i);
        vertices_add(ends, simplifier->vertex[u].place - 1);
      }
    }
    if (!meter_charge(simplifier->meter, (uint64_t)adjacency_degree(graph, v) * WORK_FOR_AN_ARC))
      return false;
  }
  g_autoptr(Adjacency) part = adjacency_new(members->len, ends->len / 2, vertices_of(ends));
  Lists *lists = palette_restrict(whole, vertices_of(members), members->len);
  Instance factor = *whole;
  factor.graph = part;
  factor.lists = lists;
  bool go_on = visit(&factor, data);
  palette_free_lists(lists);
  return go_on;
}

void simplify_count(const Instance *instance, Meter *meter, Product *product, FactorVisitor *visit,
                    void *data) {
  if (fixed_colours_clash(instance)) {
    product_multiply_small(product, 0);
    return;
  }
  uint32_t vertices = instance->graph->vertices;
  g_autofree Vertex *vertex = g_new(Vertex, (size_t)vertices + 1);
  Simplifier simplifier = {instance, instance->graph, meter, vertex};
  if (!peel(&simplifier, product))
    return;
  g_autoptr(GPtrArray) components = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (uint32_t v = 0; v < vertices && !meter->interrupted; v++)
    if (!vertex[v].gone && !vertex[v].place && !is_fixed(instance, v))
      g_ptr_array_add(components, component_of(&simplifier, v));
  g_ptr_array_sort(components, compare_sizes);
  for (guint i = 0; i < components->len && !meter->interrupted; i++)
    if (!visit_component(&simplifier, components->pdata[i], visit, data))
      break;
}
