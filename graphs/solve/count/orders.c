#include "graphs/solve/count/orders.h"

#include "graphs/solve/engine/paintbox.h"
#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/support/random.h"

enum { WORK_FOR_A_LOOK_UP = 30 };

GArray *order_as_given(const Instance *instance) {
  GArray *order = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    if (!is_fixed(instance, v))
      vertices_add(order, v);
  return order;
}

static void spread_from(const Instance *instance, uint32_t first, bool *reached, GArray *order) {
  const Adjacency *graph = instance->graph;
  if (reached[first])
    return;
  reached[first] = true;
  guint next = order->len;
  for (vertices_add(order, first); next < order->len; next++) {
    uint32_t v = vertices_of(order)[next];
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      uint32_t u = graph->neighbours[arc];
      if (!reached[u] && !is_fixed(instance, u))
        vertices_add(order, u);
      reached[u] = true;
    }
  }
}

/* Each pass starts where the one before ended. */
GArray *order_by_sweep(const Instance *instance) {
  GArray *order = order_as_given(instance);
  for (int pass = 0; pass < 2; pass++) {
    g_autoptr(GArray) before = order;
    g_autofree bool *reached = g_new0(bool, (size_t)instance->graph->vertices + 1);
    order = vertices_new(NULL, 0);
    for (guint i = before->len; i-- > 0;)
      spread_from(instance, vertices_of(before)[i], reached, order);
  }
  return order;
}

typedef struct {
  GArray *neighbours; /* It may still list some that have gone. */
  uint32_t degree;
  bool gone;
  uint64_t priority;
  GSequenceIter *place; /* NULL while it has too many neighbours. */
} Vertex;

/* The graph as it stands, where each vertex that went has left its neighbours a clique. */
typedef struct {
  const Adjacency *graph;
  Vertex *vertex;
  GHashTable *added; /* Edges, as 64-bit keys. */
  GSequence *queue;
  uint32_t widest;
  Random random;
  Meter *meter;
} Filler;

static gint64 edge_key(uint32_t u, uint32_t v) {
  return (gint64)random_mix((uint64_t)MIN(u, v) << 32 | MAX(u, v));
}

static bool are_joined(const Filler *filler, uint32_t u, uint32_t v) {
  gint64 key = edge_key(u, v);
  return adjacency_joins(filler->graph, u, v) || g_hash_table_contains(filler->added, &key);
}

static gint compare_priorities(gconstpointer left, gconstpointer right, G_GNUC_UNUSED void *data) {
  const Vertex *a = left, *b = right;
  return a->priority != b->priority ? (a->priority < b->priority ? -1 : 1) : (a > b) - (a < b);
}

static const uint32_t *live_neighbours(Filler *filler, Vertex *vertex) {
  uint32_t *neighbours = (uint32_t *)vertex->neighbours->data;
  guint kept = 0;
  for (guint i = 0; i < vertex->neighbours->len; i++)
    if (!filler->vertex[neighbours[i]].gone)
      neighbours[kept++] = neighbours[i];
  return vertices_of(g_array_set_size(vertex->neighbours, kept));
}

static void enqueue(Filler *filler, Vertex *vertex) {
  g_clear_pointer(&vertex->place, g_sequence_remove);
  if (vertex->degree > filler->widest)
    return;
  const uint32_t *around = live_neighbours(filler, vertex);
  uint64_t missing = 0;
  for (uint32_t i = 0; i < vertex->degree; i++)
    for (uint32_t j = 0; j < i; j++)
      missing += !are_joined(filler, around[i], around[j]);
  meter_charge(filler->meter,
               (uint64_t)(vertex->degree * vertex->degree / 2 + 10) * WORK_FOR_A_LOOK_UP);
  vertex->priority = missing << 32 | random_next(&filler->random) >> 32;
  vertex->place = g_sequence_insert_sorted(filler->queue, vertex, compare_priorities, NULL);
}

static void add_arc(Filler *filler, uint32_t from, uint32_t to) {
  vertices_add(filler->vertex[from].neighbours, to);
  filler->vertex[from].degree++;
}

static void eliminate(Filler *filler, Vertex *vertex) {
  g_clear_pointer(&vertex->place, g_sequence_remove);
  vertex->gone = true;
  const uint32_t *around = live_neighbours(filler, vertex);
  for (uint32_t i = 0; i < vertex->degree; i++) {
    filler->vertex[around[i]].degree--;
    for (uint32_t j = 0; j < i; j++)
      if (!are_joined(filler, around[i], around[j])) {
        gint64 key = edge_key(around[i], around[j]);
        g_hash_table_add(filler->added, g_memdup2(&key, sizeof key));
        add_arc(filler, around[i], around[j]);
        add_arc(filler, around[j], around[i]);
      }
  }
  for (uint32_t i = 0; i < vertex->degree; i++)
    enqueue(filler, &filler->vertex[around[i]]);
}

GArray *order_by_least_fill(const Instance *instance, uint32_t widest, uint64_t seed,
                            Meter *meter) {
  const Adjacency *graph = instance->graph;
  g_autoptr(GArray) wanted = order_as_given(instance);
  g_autoptr(GArray) order = vertices_new(NULL, 0);
  g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree Vertex *vertex = g_new0(Vertex, (size_t)graph->vertices + 1);
  g_autoptr(GHashTable) added = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr(GSequence) queue = g_sequence_new(NULL);
  Filler filler = {graph, vertex, added, queue, widest, {seed}, meter};

  for (guint i = 0; i < wanted->len && !meter->interrupted; i++) {
    uint32_t v = vertices_of(wanted)[i];
    g_ptr_array_add(lists, vertex[v].neighbours = vertices_new(NULL, 0));
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (!is_fixed(instance, graph->neighbours[arc]))
        add_arc(&filler, v, graph->neighbours[arc]);
    enqueue(&filler, &vertex[v]);
  }
  while (!g_sequence_is_empty(queue) && !meter->interrupted) {
    Vertex *next = g_sequence_get(g_sequence_get_begin_iter(queue));
    vertices_add(order, (uint32_t)(next - vertex));
    eliminate(&filler, next);
  }
  return order->len == wanted->len ? g_steal_pointer(&order) : NULL;
}
