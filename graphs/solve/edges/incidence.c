#include "graphs/solve/edges/incidence.h"

Incidence *incidence_new(const NdGraph *graph) {
  Incidence *incidence = g_new(Incidence, 1);
  uint32_t arcs = 2 * graph->edges;
  uint32_t *start = g_new0(uint32_t, graph->vertices + 1);
  *incidence =
      (Incidence){graph->vertices, graph->edges, graph->ends, start, g_new(uint32_t, arcs + 1)};
  for (uint32_t arc = 0; arc < arcs; arc++)
    start[graph->ends[arc]]++;
  for (uint32_t v = 0; v < graph->vertices; v++)
    start[v + 1] += start[v];
  for (uint32_t arc = arcs; arc-- > 0;)
    incidence->arcs[--start[graph->ends[arc]]] = arc;
  return incidence;
}

void incidence_free(Incidence *incidence) {
  if (!incidence)
    return;
  g_free(incidence->start);
  g_free(incidence->arcs);
  g_free(incidence);
}
