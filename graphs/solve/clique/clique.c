#include "graphs/solve/clique/clique.h"

#include "graphs/solve/clique/hunt.h"
#include "graphs/solve/clique/roots.h"
#include "graphs/solve/reduce/vertices.h"

#include <string.h>

/* Keeps those of the rising `candidates` that are neighbours of `vertex`. */
static uint32_t keep_neighbours(const Adjacency *graph, uint32_t vertex, uint32_t *candidates,
                                uint32_t count) {
  const uint32_t *next = adjacency_of(graph, vertex), *end = next + adjacency_degree(graph, vertex);
  bool hub = adjacency_degree(graph, vertex) / 16 > count;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    while (!hub && next < end && *next < candidates[i])
      next++;
    if (hub ? adjacency_joins(graph, vertex, candidates[i]) : next < end && *next == candidates[i])
      candidates[kept++] = candidates[i];
  }
  return kept;
}

GArray *clique_greedy(const Adjacency *graph, const Cores *cores, uint32_t enough) {
  size_t room = (size_t)cores->degeneracy + 1;
  g_autofree uint32_t *best = g_new0(uint32_t, 3 * room);
  uint32_t *clique = best + room, *candidates = clique + room, best_size = 0;
  int64_t steps = MIN(10000 + 2 * (int64_t)adjacency_edges(graph), 2000000);
  Roots roots = {.end = graph->vertices};
  while (best_size < enough && steps > 0 && roots_remain(&roots, cores, best_size)) {
    uint32_t at = roots_take(&roots), root = cores->order[at], size = 0, count = 0;
    for (size_t arc = graph->start[root]; arc < graph->start[root + 1]; arc++)
      if (cores->position[graph->neighbours[arc]] > at)
        candidates[count++] = graph->neighbours[arc];
    clique[size++] = root;
    steps -= adjacency_degree(graph, root) / 8 + 1;
    while (count > 0 && size + count > best_size) {
      uint32_t deepest = candidates[0];
      for (uint32_t i = 1; i < count; i++)
        if (cores->position[candidates[i]] > cores->position[deepest])
          deepest = candidates[i];
      clique[size++] = deepest;
      steps -= count + MIN(adjacency_degree(graph, deepest), 16 * count);
      count = keep_neighbours(graph, deepest, candidates, count);
    }
    if (size > best_size)
      memcpy(best, clique, (best_size = size) * sizeof *best);
  }
  return vertices_sort(vertices_new(best, best_size));
}

GArray *clique_find(const Adjacency *graph, uint32_t enough, Meter *meter) {
  CliqueHunt *hunt = clique_hunt_new(graph, 0);
  clique_hunt_work(hunt, enough, meter);
  GArray *clique = g_array_copy(clique_hunt_best(hunt));
  clique_hunt_free(hunt);
  return clique;
}

bool clique_holds(const Adjacency *graph, const uint32_t *members, uint32_t size) {
  for (uint32_t i = 0; i < size; i++) {
    if (members[i] >= graph->vertices)
      return false;
    for (uint32_t j = 0; j < i; j++)
      if (!adjacency_joins(graph, members[i], members[j]))
        return false;
  }
  return true;
}
