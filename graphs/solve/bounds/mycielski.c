#include "graphs/solve/bounds/mycielski.h"

#include "graphs/solve/reduce/vertices.h"

enum { ATTEMPTS = 24 };

/* An attempt takes the cones off from the outside. All but the first make random choices. */
typedef struct {
  const Adjacency *graph;
  Bounds *bounds;
  GPtrArray *tower;
  uint32_t attempt;
  Random random;
} Descent;

static Descent descent_new(const Adjacency *graph, Bounds *bounds) {
  return (Descent){.graph = graph,
                   .bounds = bounds,
                   .tower = g_ptr_array_new_with_free_func((GDestroyNotify)cone_free)};
}

/* Takes off one more cone, or starts the next attempt. Gives up an attempt that cannot reach
 * `wanted` colours, since a graph that needs c colours has at least c (c - 1) / 2 edges. */
static void descend(Descent *descent, uint32_t wanted, Meter *meter) {
  GPtrArray *tower = descent->tower;
  const Adjacency *inner = descent->graph;
  if (tower->len > 0)
    inner = ((const Cone *)tower->pdata[tower->len - 1])->base;
  uint64_t missing = wanted - MIN(wanted, tower->len);
  Cone *cone = NULL;
  if (adjacency_edges(inner) >= missing * (missing - 1) / 2)
    cone = cone_find(inner, descent->attempt > 0 ? &descent->random : NULL, meter);
  if (cone) {
    g_ptr_array_add(tower, cone);
  } else {
    g_ptr_array_set_size(tower, 0);
    descent->random.state = ++descent->attempt;
  }
}

GPtrArray *mycielski_tower(const Adjacency *graph, uint32_t colours, Meter *meter) {
  if (adjacency_edges(graph) == 0)
    return NULL;
  Descent descent = descent_new(graph, NULL);
  while (descent.tower->len + 2 < colours) {
    if (descent.attempt == ATTEMPTS || !meter_spend(meter, 1)) {
      g_ptr_array_unref(descent.tower);
      return NULL;
    }
    descend(&descent, colours, meter);
  }
  return descent.tower;
}

static void *open_part(const Kernel *kernel) {
  /* A cone looks at every path of two edges, and a tower needs a cone for each colour. */
  const Adjacency *graph = kernel->instance->graph;
  double paths = 0;
  for (uint32_t v = 0; v < graph->vertices; v++)
    paths += (double)adjacency_degree(graph, v) * adjacency_degree(graph, v) + 100;
  if (paths * bounds_lower(kernel->bounds) > 4e8)
    return NULL;
  Descent descent = descent_new(graph, kernel->bounds);
  return g_memdup2(&descent, sizeof descent);
}

/* A tower whose cones all have height 1 is a clique, which is the plainer reason. */
static void report(const Descent *descent) {
  const GPtrArray *tower = descent->tower;
  const Adjacency *base = ((const Cone *)tower->pdata[tower->len - 1])->base;
  uint32_t end = base->neighbours[0];
  g_autoptr(GArray) clique = vertices_new((uint32_t[]){end, adjacency_of(base, end)[0]}, 2);
  for (guint i = tower->len; i-- > 0;) {
    const Cone *cone = tower->pdata[i];
    if (cone->height > 1) {
      bounds_raise_lower(descent->bounds, tower->len + 2, REASON_MYCIELSKI, NULL, 0);
      return;
    }
    for (guint j = 0; j < clique->len; j++)
      vertices_of(clique)[j] = cone->copies[vertices_of(clique)[j]];
    vertices_add(clique, cone->apex);
  }
  bounds_offer_clique(descent->bounds, vertices_of(vertices_sort(clique)), clique->len);
}

static Outlook work(void *part, Meter *meter) {
  Descent *descent = part;
  do {
    if (descent->attempt == ATTEMPTS || bounds_closed(descent->bounds))
      return OUTLOOK_DONE;
    descend(descent, bounds_lower(descent->bounds) + 1, meter);
    if (descent->tower->len > 0 && descent->tower->len + 2 > bounds_lower(descent->bounds))
      report(descent);
  } while (meter_spend(meter, 1));
  return descent->attempt == 0 ? OUTLOOK_GOOD : OUTLOOK_BLEAK;
}

static void close_part(void *part) {
  Descent *descent = part;
  g_ptr_array_unref(descent->tower);
  g_free(descent);
}

const PartKind mycielski_part = {
    .name = "mycielski", .open = open_part, .work = work, .close = close_part};
