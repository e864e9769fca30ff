#include "tests/graphs/proofs/families.h"

static GArray *no_ends(void) {
  return g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), 2);
}

static void join(GArray *ends, uint32_t from, uint32_t to) {
  g_array_append_vals(ends, (uint32_t[]){from, to}, 2);
}

static Adjacency *graph_of(uint32_t vertices, GArray *ends) {
  g_autoptr(GArray) owned = ends;
  return adjacency_new(vertices, owned->len / 2, (uint32_t *)owned->data);
}

GArray *ends_of(const Adjacency *graph) {
  GArray *ends = no_ends();
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (v < graph->neighbours[arc])
        join(ends, v, graph->neighbours[arc]);
  return ends;
}

Adjacency *tower_graph(uint32_t colours, uint32_t height) {
  GArray *ends = no_ends();
  uint32_t width = 2;
  join(ends, 0, 1);
  for (uint32_t needed = 2; needed < colours; needed++, width = width * height + 1) {
    guint base_ends = ends->len;
    for (uint32_t level = 1; level < height; level++)
      for (guint end = 0; end < base_ends; end++)
        join(ends, (level - 1) * width + g_array_index(ends, uint32_t, end),
             level * width + g_array_index(ends, uint32_t, end ^ 1));
    for (uint32_t v = 0; v < width; v++)
      join(ends, (height - 1) * width + v, height * width);
  }
  return graph_of(width, ends);
}

Adjacency *queen_graph(uint32_t side) {
  GArray *ends = no_ends();
  for (int v = 0, n = (int)side; v < n * n; v++)
    for (int u = 0; u < v; u++)
      if (u / n == v / n || u % n == v % n || v / n - u / n == abs(v % n - u % n))
        join(ends, u, v);
  return graph_of(side * side, ends);
}

Adjacency *planted_graph(GRand *random, uint32_t classes, uint32_t size, double density) {
  GArray *ends = no_ends();
  for (uint32_t v = 0; v < classes * size; v++)
    for (uint32_t u = 0; u < v - v % size; u++)
      if (g_rand_double(random) < density)
        join(ends, u, v);
  return graph_of(classes * size, ends);
}

Adjacency *shuffled_graph(GRand *random, Adjacency *graph) {
  g_autoptr(Adjacency) original = graph;
  g_autofree uint32_t *image = g_new0(uint32_t, original->vertices + 1);
  for (uint32_t v = 0; v < original->vertices; v++) {
    uint32_t other = g_rand_int_range(random, 0, (gint32)v + 1);
    image[v] = image[other];
    image[other] = v;
  }
  GArray *ends = ends_of(original);
  for (guint end = 0; end < ends->len; end++)
    g_array_index(ends, uint32_t, end) = image[g_array_index(ends, uint32_t, end)];
  return graph_of(original->vertices, ends);
}

static uint32_t fewest_from(const Adjacency *graph, uint32_t *colouring, uint32_t v, uint32_t used,
                            uint32_t best) {
  if (v == graph->vertices)
    return used;
  for (colouring[v] = 0; colouring[v] <= used && MAX(used, colouring[v] + 1) < best;
       colouring[v]++) {
    bool fits = true;
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      fits &= graph->neighbours[arc] > v || colouring[graph->neighbours[arc]] != colouring[v];
    if (fits)
      best = fewest_from(graph, colouring, v + 1, MAX(used, colouring[v] + 1), best);
  }
  return best;
}

uint32_t chromatic_by_backtracking(const Adjacency *graph) {
  g_autofree uint32_t *colouring = g_new0(uint32_t, graph->vertices + 1);
  return fewest_from(graph, colouring, 0, 0, graph->vertices + 1);
}
