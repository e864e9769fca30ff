/* Blöchliger and Zufferey's PartialCol, with weights: wherever the search is stuck, a vertex that
 * is left over grows heavier, until it pays to push out others for it. */
#include "graphs/solve/local/clash_table.h"

/* On passing it, all weights are halved, so that old troubles are forgotten. */
#define HEAVIEST 1000

/* False if a cell has grown too large. */
static bool fit_in(Table *table, Move move, Meter *meter) {
  const uint32_t *next = adjacency_of(table->graph, move.vertex);
  table_relieve(table, move.vertex);
  while (table_row(table, move.vertex)[move.colour] > 0) {
    while (table->colour[*next] != move.colour)
      next++;
    table->colour[*next] = NO_COLOUR;
    table_spread(table, *next, move.colour, -table->weight[*next]);
    table_trouble(table, *next);
    table_forbid(table, *next, move.colour,
                 table->troubled_count * 4 / 5 + random_below(&table->attempt->random, 20));
    meter->spent += 20 + adjacency_degree(table->graph, *next) * 3 / 4;
  }
  table->colour[move.vertex] = move.colour;
  meter->spent += 20 + adjacency_degree(table->graph, move.vertex);
  return table_spread(table, move.vertex, move.colour, table->weight[move.vertex]);
}

static void load(Table *table, const uint32_t *colouring, Meter *meter) {
  table_load(table, colouring, meter);
  for (uint32_t v = 0; v < table->graph->vertices; v++)
    if (colouring[v] == NO_COLOUR)
      table_trouble(table, v);
}

/* A vertex with no colour counts in no cell, so the table stays right. False if it is too heavy. */
static bool add_weight(Table *table) {
  uint32_t vertex = table->troubled[random_below(&table->attempt->random, table->troubled_count)];
  return ++table->weight[vertex] <= HEAVIEST;
}

static void halve_weights(Table *table, Meter *meter) {
  for (uint32_t v = 0; v < table->graph->vertices; v++)
    table->weight[v] = (int16_t)((table->weight[v] + 1) / 2);
  load(table, table->colour, meter);
}

static const uint32_t *run(void *data, Meter *meter) {
  Table *table = data;
  while (meter_spend(meter, 0)) {
    if (table->troubled_count == 0)
      return table->colour;
    /* As the weights shift, no record stands that would excuse a tabu move. */
    Move move = table_best_move(table, INT16_MIN, meter);
    bool in_range = move.vertex == NO_VERTEX || fit_in(table, move, meter);
    if (move.change >= 0 && table->troubled_count > 0)
      in_range &= add_weight(table);
    if (!in_range)
      halve_weights(table, meter);
  }
  return NULL;
}

static void *open_search(Attempt *attempt, const uint32_t *start, Meter *meter) {
  Table *table = g_new(Table, 1);
  table_init(table, attempt);
  load(table, start, meter);
  return table;
}

static void close_search(void *table) {
  table_clear(table);
  g_free(table);
}

const Method weighting_method = {open_search, run, close_search, .has_table = true};
