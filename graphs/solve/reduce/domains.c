#include "graphs/solve/reduce/domains.h"

#include "graphs/solve/reduce/palette.h"
#include "graphs/solve/reduce/vertices.h"

static void fill(const Instance *instance, uint32_t vertex, uint32_t colours, Matrix *domains) {
  uint64_t *row = matrix_row(domains, vertex);
  uint32_t size = palette_size(instance, vertex, colours);
  if (!palette_is_listed(instance, vertex)) {
    row_fill(row, domains->words, size);
    return;
  }
  for (uint32_t i = 0; i < size && palette_colour(instance, vertex, i) < colours; i++)
    row_add(row, palette_colour(instance, vertex, i));
}

static void propagate(const Adjacency *graph, Matrix *domains, Meter *meter) {
  g_autofree uint32_t *left = g_new0(uint32_t, graph->vertices);
  g_autoptr(GArray) forced = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < graph->vertices; v++)
    if ((left[v] = row_count(matrix_row(domains, v), domains->words)) == 1)
      vertices_add(forced, v);
  for (uint32_t i = 0; i < forced->len; i++) {
    uint32_t v = vertices_of(forced)[i],
             colour = row_next(matrix_row(domains, v), domains->words, 0);
    if (colour == NO_COLOUR || !meter_charge(meter, 3 * (uint64_t)adjacency_degree(graph, v)))
      return;
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      uint32_t u = graph->neighbours[arc];
      if (!row_has(matrix_row(domains, u), colour))
        continue;
      row_remove(matrix_row(domains, u), colour);
      if (--left[u] == 1)
        vertices_add(forced, u);
    }
  }
}

Matrix *domains_new(const Instance *instance, uint32_t colours, const GArray *clique,
                    Meter *meter) {
  Matrix *domains = matrix_new(instance->graph->vertices, colours);
  for (uint32_t v = 0; v < domains->rows && meter_charge(meter, 10 + domains->words); v++)
    fill(instance, v, colours, domains);
  for (uint32_t i = 0; clique && i < clique->len; i++) {
    uint64_t *row = matrix_row(domains, vertices_of(clique)[i]);
    row_fill(row, domains->words, 0);
    if (i < colours)
      row_add(row, i);
  }
  if (!meter->interrupted)
    propagate(instance->graph, domains, meter);
  if (meter->interrupted)
    g_clear_pointer(&domains, g_free);
  return domains;
}
