#include "graphs/solve/reduce/shrink.h"

#include "graphs/solve/reduce/bit_matrix.h"
#include "graphs/solve/reduce/palette.h"
#include "graphs/solve/reduce/vertices.h"

enum { GONE = 1, SUSPECT = 2 };

typedef struct {
  const Instance *instance;
  const Adjacency *graph;
  uint32_t level;
  Meter *meter;
  GArray *removed;
  uint32_t settled; /* So many of the removed no longer count in their neighbours' degrees. */
  uint32_t *degree;
  uint8_t *flags;
  uint32_t *suspects, suspect_count; /* Have lost a neighbour, so may now be dominated. */
  Matrix *matrix;                    /* Only for a graph that is dense enough. */
} Shrinker;

static void remove_vertex(Shrinker *shrinker, uint32_t vertex) {
  shrinker->flags[vertex] |= GONE;
  vertices_add(shrinker->removed, vertex);
}

/* Removes the vertex if it is sure to have a colour left, and otherwise keeps an eye on it. */
static void examine(Shrinker *shrinker, uint32_t vertex) {
  if (shrinker->flags[vertex] & GONE)
    return;
  if (shrinker->degree[vertex] < palette_size(shrinker->instance, vertex, shrinker->level)) {
    remove_vertex(shrinker, vertex);
  } else if (!(shrinker->flags[vertex] & SUSPECT)) {
    shrinker->flags[vertex] |= SUSPECT;
    shrinker->suspects[shrinker->suspect_count++] = vertex;
  }
}

static void settle(Shrinker *shrinker) {
  const Adjacency *graph = shrinker->graph;
  while (shrinker->settled < shrinker->removed->len) {
    uint32_t v = vertices_of(shrinker->removed)[shrinker->settled++];
    if (!meter_charge(shrinker->meter, 10 + 4 * (uint64_t)adjacency_degree(graph, v)))
      return;
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      shrinker->degree[graph->neighbours[arc]]--;
      examine(shrinker, graph->neighbours[arc]);
    }
  }
}

static bool joins(const Shrinker *shrinker, uint32_t from, uint32_t to) {
  shrinker->meter->spent += shrinker->matrix ? 3 : 25;
  return shrinker->matrix ? row_has(matrix_row(shrinker->matrix, from), to)
                          : adjacency_joins(shrinker->graph, from, to);
}

/* A neighbour of `vertex` that is no neighbour of `rival`, or NO_VERTEX. */
static uint32_t private_neighbour(const Shrinker *shrinker, uint32_t vertex, uint32_t rival) {
  const Adjacency *graph = shrinker->graph;
  for (size_t arc = graph->start[vertex]; arc < graph->start[vertex + 1]; arc++) {
    uint32_t u = graph->neighbours[arc];
    if (!(shrinker->flags[u] & GONE) && !joins(shrinker, rival, u))
      return u;
  }
  return NO_VERTEX;
}

/* Whether another vertex has all of this one's neighbours, and so can lend it its colour. */
static bool is_dominated(const Shrinker *shrinker, uint32_t vertex) {
  const Adjacency *graph = shrinker->graph;
  uint32_t narrowest = NO_VERTEX, fewest = UINT32_MAX;
  for (size_t arc = graph->start[vertex]; arc < graph->start[vertex + 1]; arc++) {
    uint32_t u = graph->neighbours[arc];
    if (!(shrinker->flags[u] & GONE) && shrinker->degree[u] < fewest)
      fewest = shrinker->degree[narrowest = u];
  }
  if (narrowest == NO_VERTEX)
    return false;
  shrinker->meter->spent +=
      3 * ((uint64_t)adjacency_degree(graph, vertex) + adjacency_degree(graph, narrowest));

  /* The neighbour that ruled one rival out tends to rule out the next as well. */
  uint32_t objection = narrowest;
  for (size_t arc = graph->start[narrowest]; arc < graph->start[narrowest + 1]; arc++) {
    uint32_t rival = graph->neighbours[arc];
    if (rival == vertex || shrinker->flags[rival] & GONE ||
        shrinker->degree[rival] < shrinker->degree[vertex] || joins(shrinker, vertex, rival) ||
        !joins(shrinker, objection, rival))
      continue;
    objection = private_neighbour(shrinker, vertex, rival);
    if (objection == NO_VERTEX || !meter_spend(shrinker->meter, 0))
      break;
  }
  return objection == NO_VERTEX;
}

static void remove_dominated(Shrinker *shrinker) {
  const Adjacency *graph = shrinker->graph;
  uint64_t cells = (uint64_t)graph->vertices * graph->vertices;
  if (!shrinker->matrix && cells <= MIN(256 * (uint64_t)adjacency_edges(graph), UINT64_C(1) << 29))
    shrinker->matrix = matrix_of_graph(graph);
  while (shrinker->suspect_count > 0 && meter_spend(shrinker->meter, 5)) {
    uint32_t v = shrinker->suspects[--shrinker->suspect_count];
    shrinker->flags[v] &= ~SUSPECT;
    if (!(shrinker->flags[v] & GONE) && is_dominated(shrinker, v)) {
      remove_vertex(shrinker, v);
      settle(shrinker);
    }
  }
}

/* Degree and level both fall by one for the others, so this makes no vertex easier to peel. */
static bool remove_universal(Shrinker *shrinker, GArray *apex) {
  uint32_t before = apex->len;
  for (uint32_t v = 0; v < shrinker->graph->vertices && shrinker->level > 1; v++) {
    uint32_t left = shrinker->graph->vertices - shrinker->removed->len;
    if (!(shrinker->flags[v] & GONE) && shrinker->degree[v] + 1 == left &&
        meter_charge(shrinker->meter, 0)) {
      shrinker->level--;
      vertices_add(apex, v);
      remove_vertex(shrinker, v);
      settle(shrinker);
    }
  }
  return apex->len > before;
}

void shrink(const Instance *instance, uint32_t level, Meter *meter, GArray *removed, GArray *apex) {
  const Adjacency *graph = instance->graph;
  g_autofree uint32_t *degree = g_new0(uint32_t, 2 * (size_t)graph->vertices + 1);
  g_autofree uint8_t *flags = g_new0(uint8_t, graph->vertices + 1);
  Shrinker shrinker = {.instance = instance,
                       .graph = graph,
                       .level = level,
                       .meter = meter,
                       .removed = removed,
                       .degree = degree,
                       .flags = flags,
                       .suspects = degree + graph->vertices};
  for (uint32_t v = 0; v < graph->vertices; v++) {
    degree[v] = adjacency_degree(graph, v);
    examine(&shrinker, v);
  }
  settle(&shrinker);
  if (instance->lists || removed->len == graph->vertices || meter->interrupted)
    return;
  do
    remove_dominated(&shrinker);
  while (remove_universal(&shrinker, apex));
  g_free(shrinker.matrix);
}
