/* The levels of a cone are the layers of a breadth-first search from its apex, so the base is a
 * layer. Each vertex of the base then takes, level by level, the copy that has most of the right
 * neighbours, and loses the edges that this copy lacks. */
#include "graphs/solve/bounds/cone.h"

enum { APEX_CANDIDATES = 6, UNREACHED = UINT32_MAX };

typedef struct {
  const Adjacency *graph;
  uint32_t *layer;   /* Each vertex's distance from the apex. */
  uint32_t *overlap; /* Scratch, all zeros between uses. */
  uint32_t *touched;
  Meter *meter;
} Finder;

/* The vertex with the highest degree, leaving out `rank` others. */
static uint32_t vertex_of_rank(const Adjacency *graph, uint32_t rank) {
  uint64_t ceiling = UINT64_MAX;
  for (uint32_t round = 0; round <= MIN(rank, graph->vertices - 1); round++) {
    uint64_t best = 0;
    for (uint32_t v = 0; v < graph->vertices; v++) {
      uint64_t key = (uint64_t)adjacency_degree(graph, v) << 32 | ~v;
      if (key < ceiling && key > best)
        best = key;
    }
    ceiling = best;
  }
  return ~(uint32_t)ceiling;
}

/* Fills in the layers, and returns the number of edge ends inside each, as size_t. */
static GArray *spread_from(Finder *finder, uint32_t apex) {
  const Adjacency *graph = finder->graph;
  GArray *inside = g_array_new(FALSE, TRUE, sizeof(size_t));
  uint32_t *queue = finder->touched, *layer = finder->layer, queued = 0;
  memset(layer, 0xff, graph->vertices * sizeof *layer);
  layer[queue[queued++] = apex] = 0;
  for (uint32_t next = 0; next < queued; next++) {
    uint32_t v = queue[next];
    if (layer[v] == inside->len)
      g_array_set_size(inside, layer[v] + 1);
    for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++) {
      uint32_t u = graph->neighbours[i];
      if (layer[u] == UNREACHED)
        layer[queue[queued++] = u] = layer[v] + 1;
      g_array_index(inside, size_t, layer[v]) += layer[u] == layer[v];
    }
  }
  return inside;
}

/* A layer can be the base if it has more edges than those above it, which go to waste. Returns
 * the first such layer, or with `random` sometimes a later one; 0 if there is none. */
static uint32_t choose_height(const GArray *inside, Random *random) {
  uint32_t height = 0;
  size_t wasted = 0;
  for (uint32_t layer = 1; layer < inside->len; layer++) {
    size_t ends = g_array_index(inside, size_t, layer);
    if (ends > 2 * wasted) {
      height = layer;
      if (!random || random_below(random, 2))
        break;
    }
    wasted += ends;
  }
  return height;
}

/* The vertex of `layer` that is joined to the most copies, in `below`, of v's neighbours. */
static uint32_t best_copy(Finder *finder, const Adjacency *base, uint32_t v, const uint32_t *below,
                          uint32_t layer) {
  const Adjacency *graph = finder->graph;
  uint32_t touched = 0, best = NO_VERTEX;
  for (size_t i = base->start[v]; i < base->start[v + 1]; i++) {
    uint32_t copy = below[base->neighbours[i]];
    for (size_t j = graph->start[copy]; j < graph->start[copy + 1]; j++) {
      uint32_t u = graph->neighbours[j];
      if (finder->layer[u] == layer && finder->overlap[u]++ == 0)
        finder->touched[touched++] = u;
    }
    meter_charge(finder->meter, 3 * (uint64_t)adjacency_degree(graph, copy) + 40);
  }
  /* Among equals the lowest degree fits most closely, so it is likeliest to be the true copy. */
  uint64_t best_key = 0;
  for (uint32_t i = 0; i < touched; i++) {
    uint32_t u = finder->touched[i];
    uint64_t key = (uint64_t)finder->overlap[u] << 32 | ~adjacency_degree(graph, u);
    if (key > best_key) {
      best_key = key;
      best = u;
    }
    finder->overlap[u] = 0;
  }
  return best;
}

/* The edges of `base` that the two levels repeat between them. */
static Adjacency *repeated_edges(const Adjacency *graph, const Adjacency *base,
                                 const uint32_t *below, const uint32_t *above) {
  g_autofree uint32_t *ends = g_new(uint32_t, 2 * adjacency_edges(base) + 1);
  size_t used = 0;
  for (uint32_t v = 0; v < base->vertices; v++)
    for (size_t i = base->start[v]; i < base->start[v + 1] && base->neighbours[i] < v; i++) {
      uint32_t u = base->neighbours[i];
      if (adjacency_joins(graph, below[u], above[v]) &&
          adjacency_joins(graph, below[v], above[u])) {
        ends[used++] = u;
        ends[used++] = v;
      }
    }
  return adjacency_new(base->vertices, used / 2, ends);
}

static bool add_level(Finder *finder, Cone *cone, uint32_t level) {
  uint32_t *above = cone->copies + (size_t)level * cone->width, *below = above - cone->width;
  for (uint32_t v = 0; v < cone->width; v++) {
    above[v] = best_copy(finder, cone->base, v, below, cone->height - level);
    if (above[v] == NO_VERTEX) /* It has no edges left, so any neighbour of the apex will do. */
      above[v] = adjacency_of(finder->graph, cone->apex)[0];
    if (!meter_charge(finder->meter, 20))
      return false;
  }
  Adjacency *kept = repeated_edges(finder->graph, cone->base, below, above);
  adjacency_free(cone->base);
  cone->base = kept;
  return true;
}

static Cone *build(Finder *finder, uint32_t apex, uint32_t height) {
  const Adjacency *graph = finder->graph;
  uint32_t width = 0;
  for (uint32_t v = 0; v < graph->vertices; v++)
    if (finder->layer[v] == height)
      finder->touched[width++] = v;
  /* Levels so much narrower than the base cannot be copies of it. */
  if ((uint64_t)height * width > 8 * (uint64_t)graph->vertices)
    return NULL;
  Cone *cone = g_new(Cone, 1);
  *cone = (Cone){apex, height, width, g_new(uint32_t, (size_t)height * width),
                 adjacency_induced(graph, finder->touched, width)};
  memcpy(cone->copies, finder->touched, width * sizeof *cone->copies);
  for (uint32_t level = 1; level < height; level++)
    if (!add_level(finder, cone, level) || adjacency_edges(cone->base) == 0) {
      cone_free(cone);
      return NULL;
    }
  return cone;
}

Cone *cone_find(const Adjacency *graph, Random *random, Meter *meter) {
  uint32_t vertices = graph->vertices;
  if (vertices == 0 || !meter_charge(meter, 10 * adjacency_edges(graph) + 30 * (size_t)vertices))
    return NULL;
  uint32_t apex = vertex_of_rank(graph, 0);
  if (adjacency_degree(graph, apex) == vertices - 1)
    random = NULL; /* A universal vertex loses nothing. */
  if (random && random_below(random, 2))
    apex = vertex_of_rank(graph, random_below(random, APEX_CANDIDATES));

  g_autofree uint32_t *scratch = g_new0(uint32_t, 3 * (size_t)vertices);
  Finder finder = {graph, scratch, scratch + vertices, scratch + 2 * (size_t)vertices, meter};
  g_autoptr(GArray) inside = spread_from(&finder, apex);
  uint32_t height = choose_height(inside, random);
  return height ? build(&finder, apex, height) : NULL;
}

void cone_free(Cone *cone) {
  if (!cone)
    return;
  g_free(cone->copies);
  adjacency_free(cone->base);
  g_free(cone);
}
