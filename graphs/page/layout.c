/* A small graph is drawn as a textbook would, if it has the shape for that. Otherwise several
 * layouts compete, and the one that keeps vertices clearest of each other and of edges wins. */
#include "graphs/page/layout.h"

#include "graphs/model/igraph_bridge.h"

#include <math.h>
#include <string.h>

enum { MOST_FOR_TEXTBOOK = 24, MOST_FOR_CONTEST = 200, SPRING_TRIALS = 6, SPREAD_ROUNDS = 40 };

static void place_on_ring(double *xy, uint32_t vertex, uint32_t index, uint32_t count,
                          double radius) {
  xy[2 * vertex] = radius * sin(2 * G_PI * index / count);
  xy[2 * vertex + 1] = -radius * cos(2 * G_PI * index / count);
}

static void stretch_to_unit_square(double *xy, uint32_t vertices) {
  for (int axis = 0; axis < 2; axis++) {
    double low = INFINITY, high = -INFINITY;
    for (size_t v = 0; v < vertices; v++) {
      low = fmin(low, xy[2 * v + axis]);
      high = fmax(high, xy[2 * v + axis]);
    }
    for (size_t v = 0; v < vertices; v++)
      xy[2 * v + axis] = high - low > 1e-6 ? (xy[2 * v + axis] - low) / (high - low) : 0.5;
  }
}

/* A complete bipartite graph goes in two rows. */
static bool try_two_rows(const Adjacency *graph, double *xy) {
  uint32_t size[2] = {graph->vertices - adjacency_degree(graph, 0), adjacency_degree(graph, 0)};
  uint32_t placed[2] = {0, 0};
  if (size[0] < 2 || size[1] < 2 || size[0] + size[1] < 5)
    return false;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    bool row = adjacency_joins(graph, 0, v);
    for (uint32_t u = 0; u < v; u++)
      if (adjacency_joins(graph, u, v) != (adjacency_joins(graph, 0, u) != row))
        return false;
    xy[2 * v] = (placed[row]++ + 0.5) / size[row];
    xy[2 * v + 1] = row;
  }
  return true;
}

/* Extends the first `length` vertices of `ring` to a cycle with no chord on half the graph, each of
 * whose vertices has a spoke of its own to the other half. */
static bool close_ring(const Adjacency *graph, uint32_t *ring, uint32_t length, uint32_t on_ring,
                       double *xy) {
  uint32_t half = graph->vertices / 2;
  if (length < half) {
    for (uint32_t i = 0; i < 3; i++) {
      uint32_t next = ring[length] = adjacency_of(graph, ring[length - 1])[i];
      if (!(on_ring >> next & 1) && close_ring(graph, ring, length + 1, on_ring | 1U << next, xy))
        return true;
    }
    return false;
  }
  uint32_t placed = on_ring;
  for (uint32_t index = 0; index < half; index++) {
    place_on_ring(xy, ring[index], index, half, 1);
    uint32_t spokes = 0;
    for (uint32_t i = 0; i < 3; i++) {
      uint32_t inner = adjacency_of(graph, ring[index])[i];
      if (placed >> inner & 1)
        continue;
      placed |= 1U << inner;
      spokes++;
      place_on_ring(xy, inner, index, half, half == 3 ? 0.36 : 0.5);
    }
    if (spokes != 1)
      return false;
  }
  return adjacency_joins(graph, ring[half - 1], ring[0]);
}

/* Prisms, the cube, the Petersen graph and their kin go in two rings. */
static bool try_two_rings(const Adjacency *graph, double *xy) {
  uint32_t ring[MOST_FOR_TEXTBOOK / 2];
  for (uint32_t v = 0; v < graph->vertices; v++)
    if (adjacency_degree(graph, v) != 3)
      return false;
  for (ring[0] = 0; graph->vertices >= 6 && ring[0] < graph->vertices; ring[0]++)
    if (close_ring(graph, ring, 1, 1U << ring[0], xy))
      return true;
  return false;
}

static double distance_to_segment(const double *point, const double *from, const double *to) {
  double dx = to[0] - from[0], dy = to[1] - from[1];
  double px = point[0] - from[0], py = point[1] - from[1];
  double along = CLAMP((px * dx + py * dy) / (dx * dx + dy * dy + 1e-12), 0, 1);
  return hypot(px - along * dx, py - along * dy);
}

typedef struct {
  uint32_t vertices;
  size_t edges;
  const uint32_t *ends;
  double *best, least_clutter;
} Contest;

/* Grows as vertices come near each other or near edges not their own, and as edges lengthen. */
static double clutter(const Contest *contest, const double *xy) {
  double room = 0.75 / sqrt(contest->vertices), total = 0;
  for (size_t v = 0; v < contest->vertices; v++)
    for (size_t u = 0; u < v; u++)
      total +=
          8 * pow(fmax(0, 1 - distance_to_segment(xy + 2 * v, xy + 2 * u, xy + 2 * u) / room), 2);
  for (size_t edge = 0; edge < contest->edges; edge++) {
    size_t from = contest->ends[2 * edge], to = contest->ends[2 * edge + 1];
    total += 0.2 * distance_to_segment(xy + 2 * from, xy + 2 * to, xy + 2 * to);
    for (size_t v = 0; v < contest->vertices; v++)
      if (v != from && v != to)
        total +=
            fmax(0, 1 - distance_to_segment(xy + 2 * v, xy + 2 * from, xy + 2 * to) * 3 / room);
  }
  return total;
}

/* Springs bunch up the middle of a graph, where each vertex needs room for its colours. */
static void spread(double *xy, uint32_t vertices) {
  double room = 0.9 / sqrt(vertices);
  for (int round = 0; round < SPREAD_ROUNDS; round++)
    for (size_t v = 0; v < vertices; v++)
      for (size_t u = 0; u < v; u++) {
        double apart[2] = {xy[2 * v] - xy[2 * u] + 1e-6, xy[2 * v + 1] - xy[2 * u + 1]};
        double distance = sqrt(apart[0] * apart[0] + apart[1] * apart[1]) + 1e-9;
        for (int axis = 0; axis < 2 && distance < room; axis++) {
          double push = apart[axis] * (room - distance) / (4 * distance);
          xy[2 * v + axis] = CLAMP(xy[2 * v + axis] + push, 0, 1);
          xy[2 * u + axis] = CLAMP(xy[2 * u + axis] - push, 0, 1);
        }
      }
}

static void enter(Contest *contest, const igraph_matrix_t *layout) {
  g_autofree double *xy = g_new0(double, 2 * (size_t)contest->vertices);
  for (size_t i = 0; i < 2 * (size_t)contest->vertices; i++)
    xy[i] = MATRIX(*layout, i / 2, i % 2);
  stretch_to_unit_square(xy, contest->vertices);
  double score = 0;
  if (contest->vertices <= MOST_FOR_CONTEST) {
    spread(xy, contest->vertices);
    score = clutter(contest, xy);
  }
  if (score < contest->least_clutter) {
    contest->least_clutter = score;
    memcpy(contest->best, xy, 2 * sizeof *xy * contest->vertices);
  }
}

static igraph_error_t hold_contest(igraph_t *graph, void *data) {
  Contest *contest = data;
  igraph_integer_t vertices = contest->vertices;
  bool small = vertices <= MOST_FOR_CONTEST;
  igraph_matrix_t layout;
  IGRAPH_MATRIX_INIT_FINALLY(&layout, vertices, 2);
  IGRAPH_CHECK(igraph_rng_seed(igraph_rng_default(), 1));
  for (int trial = 0; trial < (small ? SPRING_TRIALS : 1); trial++) {
    igraph_integer_t rounds =
        CLAMP(2000000 / (vertices + (igraph_integer_t)contest->edges), 5, 500);
    IGRAPH_CHECK(igraph_layout_fruchterman_reingold(graph, &layout, false, rounds, sqrt(vertices),
                                                    IGRAPH_LAYOUT_AUTOGRID, NULL, NULL, NULL, NULL,
                                                    NULL));
    enter(contest, &layout);
    if (!small)
      break;
    IGRAPH_CHECK(igraph_layout_kamada_kawai(graph, &layout, true, 50 * vertices, 0, vertices, NULL,
                                            NULL, NULL, NULL, NULL));
    enter(contest, &layout);
  }
  igraph_matrix_destroy(&layout);
  IGRAPH_FINALLY_CLEAN(1);
  return IGRAPH_SUCCESS;
}

void layout_graph(const Adjacency *graph, double *out_xy) {
  uint32_t vertices = graph->vertices;
  if (vertices > 0 && vertices <= MOST_FOR_TEXTBOOK &&
      (try_two_rows(graph, out_xy) || try_two_rings(graph, out_xy))) {
    stretch_to_unit_square(out_xy, vertices);
    return;
  }
  for (uint32_t v = 0; v < vertices; v++)
    place_on_ring(out_xy, v, v, vertices, 1);
  stretch_to_unit_square(out_xy, vertices);
  if (vertices < 4)
    return;

  g_autofree uint32_t *ends = g_new0(uint32_t, 2 * adjacency_edges(graph) + 1);
  Contest contest = {.vertices = vertices, .ends = ends, .best = out_xy};
  for (uint32_t v = 0; v < vertices; v++)
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (v < graph->neighbours[arc]) {
        ends[2 * contest.edges] = v;
        ends[2 * contest.edges++ + 1] = graph->neighbours[arc];
      }
  contest.least_clutter = vertices <= MOST_FOR_CONTEST ? clutter(&contest, out_xy) : INFINITY;
  /* Should igraph fail, the circle stands. */
  igraph_bridge_run(vertices, contest.edges, ends, hold_contest, &contest, NULL);
}
