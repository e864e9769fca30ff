#include "graphs/solve/local/clash_table.h"

#include <string.h>

/* With more vertices in trouble than this, a good move is easy to find among so many. */
#define MOST_SCANNED 256
#define CACHE_LINE 64
#define CLOCK_REWIND 16384

void table_init(Table *table, Attempt *attempt) {
  size_t vertices = attempt->instance->graph->vertices, stride = table_stride(attempt->colours);
  *table = (Table){.attempt = attempt, .graph = attempt->instance->graph, .stride = stride};
  table->block = g_new(char, 2 * vertices * stride * sizeof(int16_t) + CACHE_LINE);
  table->clashes = (int16_t *)(table->block + CACHE_LINE - (uintptr_t)table->block % CACHE_LINE);
  table->tabu_until = table->clashes + vertices * stride;
  table->colour = g_new0(uint32_t, 3 * vertices);
  table->troubled = table->colour + vertices;
  table->place = table->troubled + vertices;
  table->weight = g_new(int16_t, vertices);
  for (size_t v = 0; v < vertices; v++)
    table->weight[v] = 1;
  table->scanner = scan_fastest();
}

void table_clear(Table *table) {
  g_free(table->block);
  g_free(table->colour);
  g_free(table->weight);
}

void table_load(Table *table, const uint32_t *colouring, Meter *meter) {
  const Attempt *attempt = table->attempt;
  const Adjacency *graph = table->graph;
  table->now = 0;
  table->troubled_count = 0;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    if (!meter_charge(meter, 20 + table->stride / 2 + adjacency_degree(graph, v)))
      return;
    int16_t *row = table_row(table, v);
    memset(row, 0, table->stride * sizeof *row);
    memset(table->tabu_until + v * table->stride, 0, table->stride * sizeof *row);
    for (uint32_t colour = attempt->domains ? 0 : attempt->colours; colour < table->stride;
         colour++)
      if (colour >= attempt->colours || !attempt_allows(attempt, v, colour))
        row[colour] = TABLE_BARRED;
    table->colour[v] = colouring[v];
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (colouring[graph->neighbours[arc]] != NO_COLOUR)
        row[colouring[graph->neighbours[arc]]] += table->weight[graph->neighbours[arc]];
  }
}

static void tick(Table *table, Meter *meter) {
  if (++table->now < CLOCK_REWIND)
    return;
  size_t cells = table->graph->vertices * table->stride;
  for (int16_t *until = table->tabu_until; until < table->tabu_until + cells; until++)
    if (*until != TABLE_FOR_EVER)
      *until = (int16_t)MAX(*until - CLOCK_REWIND, 0);
  table->now = 0;
  meter->spent += cells;
}

static uint32_t pick_colour(Table *table, const Scan *scan, uint32_t index, int16_t change) {
  size_t row = scan->vertices[index] * table->stride;
  int16_t relief = scan->relief[index], wanted = (int16_t)(change + relief);
  uint32_t colours = table->attempt->colours, chosen = NO_COLOUR, ties = 0;
  for (uint32_t colour = 0; colour < colours; colour++)
    if (table->clashes[row + colour] == wanted && scan_is_open(scan, row + colour, relief) &&
        (ties++ == 0 || random_below(&table->attempt->random, ties) == 0))
      chosen = colour;
  return chosen;
}

Move table_best_move(Table *table, int64_t record, Meter *meter) {
  Random *random = &table->attempt->random;
  int16_t relief[MOST_SCANNED], change[MOST_SCANNED], least = INT16_MAX;
  uint32_t count = MIN(table->troubled_count, MOST_SCANNED), spare = table->troubled_count - count;
  const uint32_t *vertices = table->troubled + (spare ? random_below(random, spare + 1) : 0);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t colour = table->colour[vertices[i]];
    relief[i] =
        colour == NO_COLOUR ? table->weight[vertices[i]] : table_row(table, vertices[i])[colour];
  }
  tick(table, meter);
  Scan scan = {table->clashes,
               table->tabu_until,
               table->stride,
               table->now,
               (int16_t)MAX(record, -TABLE_BARRED),
               vertices,
               relief,
               count};
  table->scanner(&scan, change);
  meter->spent += 50 + table->stride / 2 + count * (3 + table->stride / 20);

  for (uint32_t i = 0; i < count; i++)
    least = MIN(least, change[i]);
  if (least > TABLE_MOST_DEGREE)
    return (Move){NO_VERTEX, NO_COLOUR, 0};
  uint16_t tied[MOST_SCANNED + 1] = {0};
  uint32_t ties = 0;
  for (uint32_t i = 0; i < count; i++) {
    tied[ties] = i;
    ties += change[i] == least;
  }
  uint32_t index = tied[random_below(random, ties)];
  return (Move){vertices[index], pick_colour(table, &scan, index, least), least};
}
