#include "graphs/solve/local/greedy.h"

#include "graphs/solve/reduce/bit_matrix.h"
#include "graphs/solve/reduce/palette.h"
#include "graphs/solve/reduce/prefetch.h"

bool greedy_extend(const Instance *instance, const uint32_t *order, uint32_t count, Meter *meter,
                   uint32_t *colouring) {
  const Adjacency *graph = instance->graph;
  /* A vertex needs no more than the first degree + 1 of its colours. Holds the turn. */
  g_autofree uint32_t *taken = g_new0(uint32_t, (size_t)graph->vertices + 1);
  for (uint32_t turn = count; turn > 0; turn--) {
    uint32_t v = order ? order[turn - 1] : turn - 1, degree = adjacency_degree(graph, v), index = 0;
    if (order && turn > 2 * PREFETCH_LEAD)
      prefetch_neighbours(graph, order[turn - PREFETCH_LEAD], order[turn - 2 * PREFETCH_LEAD]);
    if (colouring[v] != NO_COLOUR)
      continue;
    if (meter && !meter_charge(meter, 10 + 2 * (uint64_t)degree))
      return false;
    bool listed = palette_is_listed(instance, v);
    for (const uint32_t *next = adjacency_of(graph, v), *end = next + degree; next < end; next++) {
      uint32_t place = listed ? palette_index(instance, v, colouring[*next]) : colouring[*next];
      taken[MIN(place, degree + 1)] = turn;
    }
    while (taken[index] == turn)
      index++;
    colouring[v] = palette_colour(instance, v, index);
  }
  return true;
}

bool greedy_backwards(const Adjacency *graph, const uint32_t *order, Meter *meter,
                      uint32_t *colouring) {
  for (uint32_t v = 0; v < graph->vertices; v++)
    colouring[v] = NO_COLOUR;
  return greedy_extend(&(Instance){.graph = graph, .fewest = true}, order, graph->vertices, meter,
                       colouring);
}

typedef struct {
  const Instance *instance;
  /* The vertices to do, as a heap: the fewest colours left first, and then the highest degree. */
  uint32_t *heap, *place, size;
  uint64_t *key;
  /* Vertex v's closed colours start at word first_word[v]. Only about `degree` of them have a bit,
   * which keeps the memory linear; one beyond those counts as newly closed each time. */
  size_t *first_word;
  uint64_t *closed;
} Dsatur;

static void rise(Dsatur *dsatur, uint32_t vertex, uint32_t at) {
  for (; at > 0 && dsatur->key[vertex] < dsatur->key[dsatur->heap[(at - 1) / 2]]; at = (at - 1) / 2)
    dsatur->place[dsatur->heap[at] = dsatur->heap[(at - 1) / 2]] = at;
  dsatur->place[dsatur->heap[at] = vertex] = at;
}

static uint32_t take_tightest(Dsatur *dsatur) {
  uint32_t *heap = dsatur->heap, tightest = heap[0], last = heap[--dsatur->size], hole = 0;
  for (uint32_t child = 1; child < dsatur->size; hole = child, child = 2 * child + 1) {
    child += child + 1 < dsatur->size && dsatur->key[heap[child + 1]] < dsatur->key[heap[child]];
    dsatur->place[heap[hole] = heap[child]] = hole;
  }
  rise(dsatur, last, hole);
  return tightest;
}

static void close_colour(Dsatur *dsatur, uint32_t vertex, uint32_t colour) {
  uint32_t index =
      dsatur->instance->lists ? palette_index(dsatur->instance, vertex, colour) : colour;
  uint64_t *closed = dsatur->closed + dsatur->first_word[vertex];
  if (index == NO_COLOUR)
    return;
  if (index / 64 < dsatur->first_word[vertex + 1] - dsatur->first_word[vertex]) {
    if (row_has(closed, index))
      return;
    row_add(closed, index);
  }
  dsatur->key[vertex] -= UINT64_C(1) << 32;
  rise(dsatur, vertex, dsatur->place[vertex]);
}

static bool colour_all(Dsatur *dsatur, Meter *meter, uint32_t *colouring) {
  const Adjacency *graph = dsatur->instance->graph;
  while (dsatur->size > 0) {
    uint32_t v = take_tightest(dsatur), index = 0;
    while (row_has(dsatur->closed + dsatur->first_word[v], index))
      index++;
    if (index >= palette_size(dsatur->instance, v, NO_COLOUR) ||
        !meter_charge(meter, 60 + 6 * (uint64_t)adjacency_degree(graph, v)))
      return false;
    colouring[v] = palette_colour(dsatur->instance, v, index);
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (colouring[graph->neighbours[arc]] == NO_COLOUR)
        close_colour(dsatur, graph->neighbours[arc], colouring[v]);
  }
  return true;
}

uint32_t greedy_dsatur(const Instance *instance, Meter *meter, uint32_t *colouring) {
  const Adjacency *graph = instance->graph;
  size_t vertices = graph->vertices;
  g_autofree size_t *first_word = g_new0(size_t, vertices + 1);
  for (uint32_t v = 0; v < vertices; v++)
    first_word[v + 1] = first_word[v] + adjacency_degree(graph, v) / 64 + 1;
  g_autofree uint32_t *heap = g_new0(uint32_t, 2 * vertices + 1);
  g_autofree uint64_t *key = g_new0(uint64_t, vertices + first_word[vertices] + 1);
  Dsatur dsatur = {instance, heap, heap + vertices, 0, key, first_word, key + vertices};
  for (uint32_t v = 0; v < vertices; v++) {
    /* The offset keeps the count positive, however often it falls. */
    uint64_t colours = MIN(palette_size(instance, v, NO_COLOUR), INT32_MAX) + vertices;
    key[v] = colours << 32 | (UINT32_MAX - adjacency_degree(graph, v));
    colouring[v] = NO_COLOUR;
    rise(&dsatur, v, dsatur.size++);
  }
  return colour_all(&dsatur, meter, colouring) ? palette_tidy(instance, colouring) : 0;
}
