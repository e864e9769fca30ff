#include "graphs/problem/conflicts.h"

#include "graphs/solve/edges/incidence.h"

enum { WORK_BETWEEN_CLOCK_READINGS = 1 << 18 };

/* The items within some steps of one item. */
typedef struct {
  const Incidence *graph; /* With each arc replaced by the item that it leads to. */
  bool edges;
  uint32_t items, radius;
  uint32_t *reached; /* Nearest first. */
  uint32_t size;
  bool *inside;
  bool *spent; /* For each vertex, when the items are edges: all of its edges are inside. */
  const NdStop *stop;
  size_t work;
} Ball;

static void add_neighbours_at(Ball *ball, uint32_t vertex) {
  const Incidence *graph = ball->graph;
  if (ball->edges && ball->spent[vertex])
    return;
  ball->spent[vertex] = ball->edges;
  ball->work += incidence_degree(graph, vertex);
  for (uint32_t i = graph->start[vertex]; i < graph->start[vertex + 1]; i++) {
    uint32_t item = graph->arcs[i];
    if (!ball->inside[item]) {
      ball->inside[item] = true;
      ball->reached[ball->size++] = item;
    }
  }
}

static bool may_go_on(const NdStop *stop, GError **error) {
  if (!nd_stop_due(stop))
    return true;
  g_set_error(error, ND_ERROR, ND_ERROR_STOPPED, "stopped while finding which items must differ");
  return false;
}

/* Fails when the stop is due. */
static bool grow_ball(Ball *ball, uint32_t centre, GError **error) {
  const uint32_t *ends = ball->graph->ends;
  uint32_t next = 0;
  ball->reached[0] = centre;
  ball->size = 1;
  ball->inside[centre] = true;
  for (uint32_t step = 0; step < ball->radius && next < ball->size; step++)
    for (uint32_t rim = ball->size; next < rim && ball->size < ball->items; next++) {
      uint32_t item = ball->reached[next];
      add_neighbours_at(ball, ball->edges ? ends[2 * item] : item);
      if (ball->edges)
        add_neighbours_at(ball, ends[2 * item + 1]);
    }
  for (uint32_t i = 0; i < ball->size; i++)
    ball->inside[ball->reached[i]] = false;
  for (uint32_t i = 0; ball->edges && i < next; i++)
    ball->spent[ends[2 * ball->reached[i]]] = ball->spent[ends[2 * ball->reached[i] + 1]] = false;

  if (ball->work < WORK_BETWEEN_CLOCK_READINGS)
    return true;
  ball->work = 0;
  return may_go_on(ball->stop, error);
}

/* Measures first, so that a problem that is too large is refused with little memory. */
static bool measure_balls(Ball *ball, size_t *start, GError **error) {
  for (uint32_t item = 0; item < ball->items; item++) {
    if (!grow_ball(ball, item, error))
      return false;
    start[item + 1] = start[item] + ball->size - 1;
    if (start[item + 1] / 2 > CONFLICTS_MOST_PAIRS) {
      g_set_error(error, ND_ERROR, ND_ERROR_LIMIT,
                  "the problem is too large: more than the limit of %d pairs would have to differ",
                  CONFLICTS_MOST_PAIRS);
      return false;
    }
  }
  return true;
}

/* Each item enters itself in the lists of those near it, which leaves every list sorted. */
static bool fill_lists(Ball *ball, Adjacency *conflicts, GError **error) {
  g_autofree size_t *end = g_memdup2(conflicts->start, (ball->items + 1) * sizeof *end);
  conflicts->neighbours = g_new(uint32_t, conflicts->start[ball->items] + 1);
  for (uint32_t item = 0; item < ball->items; item++) {
    if (!grow_ball(ball, item, error))
      return false;
    for (uint32_t i = 1; i < ball->size; i++)
      conflicts->neighbours[end[ball->reached[i]]++] = item;
  }
  return true;
}

Adjacency *conflicts_new(const NdGraph *graph, bool edges, uint32_t distance, const NdStop *stop,
                         GError **error) {
  if (!edges && distance == 1)
    return adjacency_new(graph->vertices, graph->edges, graph->ends);
  uint32_t items = edges ? graph->edges : graph->vertices;
  if (!may_go_on(stop, error))
    return NULL;
  g_autoptr(Incidence) incidence = incidence_new(graph);
  for (uint32_t *arc = incidence->arcs; arc < incidence->arcs + 2 * graph->edges; arc++)
    *arc = edges ? *arc / 2 : graph->ends[*arc ^ 1];
  g_autofree uint32_t *reached = g_new0(uint32_t, items + 1);
  g_autofree bool *inside = g_new0(bool, items + 1);
  g_autofree bool *spent = g_new0(bool, graph->vertices + 1);
  Ball ball = {incidence, edges, items, distance, reached, 0, inside, spent, stop, 0};
  g_autoptr(Adjacency) conflicts = g_new0(Adjacency, 1);
  conflicts->vertices = items;
  conflicts->start = g_new0(size_t, items + 1);
  bool made = measure_balls(&ball, conflicts->start, error) && fill_lists(&ball, conflicts, error);
  return made ? g_steal_pointer(&conflicts) : NULL;
}
