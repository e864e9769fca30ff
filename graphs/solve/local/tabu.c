#include "graphs/solve/local/tabu.h"

#include <string.h>

void tabu_init(Tabu *tabu, Attempt *attempt) {
  table_init(&tabu->table, attempt);
  tabu->best = g_new0(uint32_t, attempt->instance->graph->vertices);
}

void tabu_clear(Tabu *tabu) {
  table_clear(&tabu->table);
  g_free(tabu->best);
}

static void colour_greedily(Table *table, uint32_t vertex) {
  const int16_t *row = table_row(table, vertex);
  uint32_t colours = table->attempt->colours, best = random_below(&table->attempt->random, colours);
  for (uint32_t step = 1, colour = best; step < colours; step++) {
    colour = colour + 1 < colours ? colour + 1 : 0;
    best = row[colour] < row[best] ? colour : best;
  }
  table_spread(table, vertex, table->colour[vertex] = best, 1);
}

static void remember(Tabu *tabu) {
  memcpy(tabu->best, tabu->table.colour, tabu->table.graph->vertices * sizeof *tabu->best);
}

void tabu_load(Tabu *tabu, const uint32_t *colouring, Meter *meter) {
  Table *table = &tabu->table;
  const Adjacency *graph = table->graph;
  table_load(table, colouring, meter);
  for (uint32_t v = 0; v < graph->vertices && !meter->interrupted; v++)
    if (table->colour[v] == NO_COLOUR) {
      colour_greedily(table, v);
      meter_charge(meter, table->stride + adjacency_degree(graph, v));
    }
  int64_t ends = 0;
  for (uint32_t v = 0; v < graph->vertices && !meter->interrupted; v++) {
    ends += table_row(table, v)[table->colour[v]];
    table->tabu_until[v * table->stride + table->colour[v]] = TABLE_FOR_EVER;
    if (table_row(table, v)[table->colour[v]] > 0)
      table_trouble(table, v);
  }
  tabu->fewest = tabu->clashes = meter->interrupted ? INT64_MAX : ends / 2;
  tabu->moves = 0;
  remember(tabu);
}

static void recolour(Table *table, uint32_t vertex, uint32_t to) {
  const uint32_t *colour = table->colour, from = colour[vertex];
  const uint32_t *next = adjacency_of(table->graph, vertex);
  const uint32_t *end = next + adjacency_degree(table->graph, vertex);
  int16_t *from_column = table->clashes + from, *to_column = table->clashes + to;
  for (size_t stride = table->stride; next < end; next++) {
    uint32_t u = *next;
    int16_t left = --from_column[u * stride], joined = ++to_column[u * stride];
    if (G_UNLIKELY(colour[u] == from) && left == 0)
      table_relieve(table, u);
    else if (G_UNLIKELY(colour[u] == to) && joined == 1)
      table_trouble(table, u);
  }
  table->colour[vertex] = to;
  table->tabu_until[vertex * table->stride + to] = TABLE_FOR_EVER;
  if (table_row(table, vertex)[to] == 0)
    table_relieve(table, vertex);
}

bool tabu_run(Tabu *tabu, uint64_t moves, Meter *meter) {
  Table *table = &tabu->table;
  for (; tabu->clashes > 0 && tabu->moves < moves; tabu->moves++) {
    if (!meter_spend(meter, 0))
      return false;
    Move move = table_best_move(table, tabu->fewest - tabu->clashes, meter);
    if (move.vertex == NO_VERTEX)
      continue;
    /* Copying only on the way up from a best colouring keeps a long descent linear. */
    if (move.change > 0 && tabu->clashes == tabu->fewest) {
      remember(tabu);
      meter->spent += table->graph->vertices / 8;
    }
    uint32_t from = table->colour[move.vertex];
    recolour(table, move.vertex, move.colour);
    table_forbid(table, move.vertex, from,
                 random_below(&table->attempt->random, 10) + table->troubled_count * 3 / 5);
    tabu->clashes += move.change;
    tabu->fewest = MIN(tabu->fewest, tabu->clashes);
    meter->spent += 30 + adjacency_degree(table->graph, move.vertex) * 5 / 4;
  }
  if (tabu->clashes == tabu->fewest)
    remember(tabu);
  return true;
}
