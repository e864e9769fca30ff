/* Level by level: a vertex is looked at once for each level below its core number, which is no more
 * than its degree. Unlike buckets, this needs one scattered write for an arc. */
#include "graphs/solve/reduce/cores.h"

#include "graphs/solve/reduce/prefetch.h"

typedef struct {
  const Adjacency *graph;
  Cores *cores;
  uint32_t *degree; /* Counts the neighbours not yet removed. */
  uint32_t queued, removed;
} Peeling;

/* Queues those of `rest` whose degree is the level, and keeps those above it. */
static uint32_t begin_level(Peeling *peeling, uint32_t *rest, uint32_t count) {
  uint32_t kept = 0, level = peeling->cores->degeneracy;
  for (uint32_t i = 0; i < count; i++)
    if (peeling->degree[rest[i]] > level)
      rest[kept++] = rest[i];
    else if (peeling->degree[rest[i]] == level)
      peeling->cores->order[peeling->queued++] = rest[i];
  return kept;
}

static void finish_level(Peeling *peeling, Meter *meter) {
  const Adjacency *graph = peeling->graph;
  Cores *cores = peeling->cores;
  uint32_t *order = cores->order, *degree = peeling->degree, level = cores->degeneracy;
  uint32_t queued = peeling->queued, at = peeling->removed;
  for (; at < queued && meter_charge(meter, 10 + 2 * (uint64_t)adjacency_degree(graph, order[at]));
       at++) {
    uint32_t v = order[at];
    if (at + 2 * PREFETCH_LEAD < queued)
      prefetch_neighbours(graph, order[at + PREFETCH_LEAD], order[at + 2 * PREFETCH_LEAD]);
    cores->number[v] = level;
    cores->position[v] = at;
    for (size_t arc = graph->start[v], end = graph->start[v + 1]; arc < end; arc++) {
      order[queued] = graph->neighbours[arc];
      queued += --degree[graph->neighbours[arc]] == level;
    }
  }
  peeling->removed = peeling->queued = queued;
}

Cores *cores_new(const Adjacency *graph, Meter *meter) {
  size_t vertices = graph->vertices;
  Cores *cores = g_new0(Cores, 1);
  cores->order = g_new0(uint32_t, 3 * vertices + 1);
  cores->position = cores->order + vertices + 1;
  cores->number = cores->position + vertices;
  g_autofree uint32_t *degree = g_new0(uint32_t, 2 * vertices + 1);
  uint32_t *rest = degree + vertices, left = vertices;
  for (uint32_t v = 0; v < vertices; v++)
    degree[rest[v] = v] = adjacency_degree(graph, v);

  for (Peeling peeling = {graph, cores, degree, 0, 0};; cores->degeneracy++) {
    left = begin_level(&peeling, rest, left);
    finish_level(&peeling, meter);
    if (!meter_charge(meter, left)) {
      cores_free(cores);
      return NULL;
    }
    if (peeling.removed == vertices)
      return cores;
  }
}

void cores_free(Cores *cores) {
  if (!cores)
    return;
  g_free(cores->order);
  g_free(cores);
}
