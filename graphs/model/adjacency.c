#include "graphs/model/adjacency.h"

#include <string.h>

enum { LOOK_AHEAD = 32 };

static Adjacency *adjacency_allocate(uint32_t vertices, size_t arcs) {
  Adjacency *graph = g_new(Adjacency, 1);
  graph->vertices = vertices;
  graph->start = g_new0(size_t, (size_t)vertices + 1);
  graph->neighbours = g_new(uint32_t, arcs + 1);
  return graph;
}

/* Drops loops and repeats from lists that are sorted. */
static void drop_repeats(Adjacency *graph) {
  size_t used = 0, arc = 0;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    graph->start[v] = used;
    for (uint32_t last = v; arc < graph->start[v + 1]; arc++)
      if (graph->neighbours[arc] != v && graph->neighbours[arc] != last)
        last = graph->neighbours[used++] = graph->neighbours[arc];
  }
  graph->start[graph->vertices] = used;
}

/* Arcs land all over memory, so ask for each place, and for what points to it, some way ahead.
 * GCC drops the call unless it is inlined. */
__attribute__((always_inline)) static inline void expect_arcs(const uint32_t *owners, size_t i,
                                                              size_t arcs, const size_t *end,
                                                              const uint32_t *lists) {
  if (i + 2 * LOOK_AHEAD >= arcs)
    return;
  __builtin_prefetch(&end[owners[i + 2 * LOOK_AHEAD]]);
  __builtin_prefetch(&lists[end[owners[i + LOOK_AHEAD]]]);
}

/* Insertion sort, for the short or nearly sorted lists that most files give. False if it gave up.
 */
static bool sort_lists_in_place(Adjacency *graph) {
  uint32_t *list = graph->neighbours;
  size_t moves = 0, most_moves = 4 * graph->start[graph->vertices];
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t i = graph->start[v] + 1; i < graph->start[v + 1]; i++) {
      uint32_t u = list[i];
      size_t at = i;
      for (; at > graph->start[v] && list[at - 1] > u; at--)
        list[at] = list[at - 1];
      list[at] = u;
      moves += i - at;
      if (moves > most_moves)
        return false;
    }
  return true;
}

/* Turning every arc round, in order of its source, sorts each list in linear time. */
static void sort_lists_by_turning(Adjacency *graph, size_t *end) {
  size_t arcs = graph->start[graph->vertices];
  g_autofree uint32_t *unsorted = graph->neighbours;
  graph->neighbours = g_new0(uint32_t, arcs + 1);
  memcpy(end, graph->start, graph->vertices * sizeof *end);
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++) {
      expect_arcs(unsorted, i, arcs, end, graph->neighbours);
      graph->neighbours[end[unsorted[i]]++] = v;
    }
}

Adjacency *adjacency_new(uint32_t vertices, size_t edges, const uint32_t *ends) {
  Adjacency *graph = adjacency_allocate(vertices, 2 * edges);
  size_t *start = graph->start;
  for (size_t i = 0; i < 2 * edges; i++)
    start[ends[i] + 1]++;
  for (uint32_t v = 0; v < vertices; v++)
    start[v + 1] += start[v];

  g_autofree size_t *end = g_memdup2(start, ((size_t)vertices + 1) * sizeof *start);
  for (size_t i = 0; i < 2 * edges; i++) {
    expect_arcs(ends, i, 2 * edges, end, graph->neighbours);
    graph->neighbours[end[ends[i]]++] = ends[i ^ 1];
  }
  if (!sort_lists_in_place(graph))
    sort_lists_by_turning(graph, end);
  drop_repeats(graph);
  return graph;
}

/* The position of `wanted` in a rising array, or `count` if it is not there. */
static uint32_t position_of(const uint32_t *sorted, uint32_t count, uint32_t wanted) {
  uint32_t low = 0, high = count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (sorted[middle] < wanted)
      low = middle + 1;
    else
      high = middle;
  }
  return low < count && sorted[low] == wanted ? low : count;
}

Adjacency *adjacency_induced(const Adjacency *graph, const uint32_t *members, uint32_t count) {
  size_t arcs = 0;
  for (uint32_t i = 0; i < count; i++)
    arcs += MIN(adjacency_degree(graph, members[i]), count);
  Adjacency *part = adjacency_allocate(count, arcs);

  /* A table over the whole graph would make cutting it into many small parts quadratic. */
  g_autofree uint32_t *place =
      arcs >= graph->vertices / 16 ? g_new0(uint32_t, graph->vertices) : NULL;
  for (uint32_t i = 0; place && i < count; i++)
    place[members[i]] = i + 1;

  size_t used = 0;
  for (uint32_t i = 0; i < count; i++) {
    for (size_t arc = graph->start[members[i]]; arc < graph->start[members[i] + 1]; arc++) {
      uint32_t other = graph->neighbours[arc];
      uint32_t position = place ? place[other] - 1 : position_of(members, count, other);
      if (position < count)
        part->neighbours[used++] = position;
    }
    part->start[i + 1] = used;
  }
  part->neighbours = g_renew(uint32_t, part->neighbours, used + 1);
  return part;
}

void adjacency_free(Adjacency *graph) {
  if (!graph)
    return;
  g_free(graph->start);
  g_free(graph->neighbours);
  g_free(graph);
}

bool adjacency_joins(const Adjacency *graph, uint32_t from, uint32_t to) {
  uint32_t degree = adjacency_degree(graph, from);
  return position_of(adjacency_of(graph, from), degree, to) < degree;
}

uint32_t adjacency_highest_degree(const Adjacency *graph) {
  uint32_t highest = 0;
  for (uint32_t v = 0; v < graph->vertices; v++)
    highest = MAX(highest, adjacency_degree(graph, v));
  return highest;
}
