#include "graphs/solve/edges/edge_colouring.h"

#include "graphs/model/renumber.h"
#include "graphs/solve/edges/kempe.h"
#include "graphs/solve/edges/overfull.h"

static void bound_by_star(const Incidence *graph, Solution *solution) {
  uint32_t hub = 0;
  for (uint32_t v = 1; v < graph->vertices; v++)
    if (incidence_degree(graph, v) > incidence_degree(graph, hub))
      hub = v;
  solution->lower_bound = incidence_degree(graph, hub);
  solution->reason = REASON_CLIQUE;
  solution->witness = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t i = graph->start[hub]; i < graph->start[hub + 1]; i++)
    g_array_append_vals(solution->witness, &(uint32_t){graph->arcs[i] / 2}, 1);
}

static void bound_by_overfull_sets(const Incidence *graph, uint32_t enough, bool any_set,
                                   const NdStop *stop, Solution *solution) {
  while (solution->lower_bound < enough && !nd_stop_due(stop)) {
    GArray *edges = overfull_find(graph, solution->lower_bound, any_set, stop);
    if (!edges)
      return;
    g_array_unref(solution->witness);
    solution->witness = edges;
    solution->reason = REASON_FRACTIONAL;
    solution->lower_bound++;
  }
}

void edge_colouring_start(const NdGraph *graph, const Instance *instance, uint64_t seed,
                          const NdStop *stop, Solution *out) {
  if (graph->edges == 0) {
    *out = (Solution){.colouring = g_new0(uint32_t, 1)};
    return;
  }
  g_autoptr(Incidence) incidence = incidence_new(graph);
  *out = (Solution){0};
  bound_by_star(incidence, out);
  uint32_t allowed = instance->fewest ? UINT32_MAX : instance->colours;
  if (out->lower_bound <= allowed)
    bound_by_overfull_sets(incidence, UINT32_MAX, false, stop, out);
  out->infeasible = out->lower_bound > allowed;
  if (out->infeasible)
    return;

  uint32_t colours = instance->fewest ? out->lower_bound : MIN(allowed, 2 * out->lower_bound);
  g_autofree uint32_t *colouring = kempe_colour(incidence, &colours, seed, stop);
  colours = renumber_by_first_use(colouring, incidence->edges, colours);
  if (instance->fewest || colours > allowed)
    bound_by_overfull_sets(incidence, colours, true, stop, out);
  out->infeasible = out->lower_bound > allowed;
  if (colours > allowed)
    return;
  if (instance->equitable) {
    colours = instance->fewest ? colours : MIN(allowed, incidence->edges);
    if (!kempe_balance(incidence, colouring, colours, stop))
      return;
  }
  out->colouring = g_steal_pointer(&colouring);
  out->colours = colours;
}
