/* The bounds that take about linear time. Most graphs that people bring are settled here. */
#include "graphs/solve/clique/clique.h"
#include "graphs/solve/local/greedy.h"
#include "graphs/solve/portfolio/run.h"
#include "graphs/solve/reduce/bipartite.h"
#include "graphs/solve/reduce/vertices.h"

#include <string.h>

static void offer(Run *run, uint32_t *colouring) {
  bounds_offer_colouring(run->bounds, colouring, palette_tidy(run->instance, colouring));
}

static void try_two_colours(Run *run, uint32_t *colouring) {
  g_autoptr(GArray) cycle = bipartite_odd_cycle(run->instance->graph, colouring);
  if (cycle)
    bounds_raise_lower(run->bounds, 3, cycle->len == 3 ? REASON_CLIQUE : REASON_ODD_CYCLE,
                       vertices_of(cycle), cycle->len);
  else if (instance_is_plain(run->instance))
    offer(run, colouring);
}

/* An empty list rules out any colouring, and a list of one puts its colour to use. */
static void bound_by_lists(Run *run) {
  const Instance *instance = run->instance;
  g_autofree bool *used = g_new0(bool, (size_t)instance->colours + 1);
  g_autoptr(GArray) fixed = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < instance->graph->vertices; v++) {
    uint32_t size = palette_size(instance, v, NO_COLOUR);
    if (size == 0) {
      bounds_raise_lower(run->bounds, bounds_upper(run->bounds), REASON_SEARCH, &v, 1);
      return;
    }
    if (size == 1 && !used[palette_colour(instance, v, 0)]) {
      used[palette_colour(instance, v, 0)] = true;
      vertices_add(fixed, v);
    }
  }
  bounds_raise_lower(run->bounds, fixed->len, REASON_FIXED, vertices_of(fixed), fixed->len);
}

/* A vertex's class has none of its neighbours, and no class is more than one larger. */
static void bound_by_class_sizes(Run *run) {
  const Adjacency *graph = run->instance->graph;
  uint32_t degree = adjacency_highest_degree(graph);
  uint32_t lower = graph->vertices / (graph->vertices - degree + 1) + 1;
  bounds_raise_lower(run->bounds, lower, REASON_SEARCH, NULL, 0);
}

static void colour_quickly(Run *run, const Cores *cores, Meter *meter, uint32_t *colouring) {
  const Instance *instance = run->instance;
  if (instance_is_plain(instance)) {
    /* The vertices' own order is the quickest, when the time is up. */
    if (!cores || !greedy_backwards(instance->graph, cores->order, meter, colouring))
      greedy_backwards(instance->graph, NULL, NULL, colouring);
    offer(run, colouring);
  } else if (!instance->lists) {
    for (uint32_t v = 0; v < instance->graph->vertices; v++)
      colouring[v] = v;
    offer(run, colouring);
  } else if (!instance->equitable && greedy_dsatur(instance, meter, colouring)) {
    offer(run, colouring);
  }
}

void opening_bounds(Run *run) {
  const Instance *instance = run->instance;
  const Adjacency *graph = instance->graph;
  g_autofree uint32_t *colouring = g_new(uint32_t, graph->vertices);
  if (run->options->known_colouring) {
    memcpy(colouring, run->options->known_colouring, graph->vertices * sizeof *colouring);
    offer(run, colouring);
  }

  Meter meter = meter_new(0, run->options->stop);
  g_autoptr(Cores) cores = cores_new(graph, &meter);
  colour_quickly(run, cores, &meter, colouring);
  g_autoptr(GArray) clique = !meter.interrupted
                                 ? clique_greedy(graph, cores, bounds_upper(run->bounds))
                                 : vertices_new(NULL, 0);
  bounds_offer_clique(run->bounds, vertices_of(clique), clique->len);
  if (clique->len == 2 && !run_is_settled(run) && !run_is_stopped(run))
    try_two_colours(run, colouring);

  if (instance->lists)
    bound_by_lists(run);
  if (instance->equitable)
    bound_by_class_sizes(run);
  bounds_raise_lower(run->bounds, run->options->known_lower_bound, REASON_NONE, NULL, 0);
}
