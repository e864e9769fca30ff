/* What the two tabu searches share: for each vertex and colour, how many neighbours have that
 * colour and how long the move is forbidden; and the vertices that are in trouble. */
#ifndef GRAPHS_SOLVE_LOCAL_CLASH_TABLE_H
#define GRAPHS_SOLVE_LOCAL_CLASH_TABLE_H

#include "graphs/solve/local/method.h"
#include "graphs/solve/local/move_scan.h"

/* Cells are 16 bits wide. A colour that is not allowed starts with this many clashes. */
#define TABLE_BARRED 16384
#define TABLE_OVERFLOW 8192
#define TABLE_MOST_DEGREE 8000
#define TABLE_FOR_EVER INT16_MAX

typedef struct {
  Attempt *attempt;
  const Adjacency *graph;
  size_t stride;
  char *block;
  int16_t *clashes, *tabu_until, now;
  uint32_t *colour;
  int16_t *weight; /* What each vertex counts for in the cells: 1 to begin with. */
  uint32_t *troubled, *place, troubled_count;
  Scanner *scanner;
} Table;

typedef struct {
  uint32_t vertex, colour; /* NO_VERTEX if every move is tabu. */
  int change;
} Move;

static inline size_t table_stride(uint32_t colours) {
  return ((size_t)colours + SCAN_LANES - 1) / SCAN_LANES * SCAN_LANES;
}

void table_init(Table *table, Attempt *attempt);
void table_clear(Table *table);
/* Starts again from `colouring`, with nothing tabu and no vertex troubled. */
void table_load(Table *table, const uint32_t *colouring, Meter *meter);

/* Moves the clock on, and gives one of the troubled vertices' best moves. One that changes the cost
 * by less than `record` counts even when tabu. A vertex with no colour costs its weight. */
Move table_best_move(Table *table, int64_t record, Meter *meter);

static inline int16_t *table_row(const Table *table, uint32_t vertex) {
  return table->clashes + vertex * table->stride;
}

static inline void table_forbid(Table *table, uint32_t vertex, uint32_t colour, uint32_t moves) {
  table->tabu_until[vertex * table->stride + colour] = (int16_t)(table->now + 1 + MIN(moves, 8000));
}

static inline void table_trouble(Table *table, uint32_t vertex) {
  table->troubled[table->place[vertex] = table->troubled_count++] = vertex;
}

static inline void table_relieve(Table *table, uint32_t vertex) {
  uint32_t last = table->troubled[--table->troubled_count];
  table->troubled[table->place[last] = table->place[vertex]] = last;
}

/* Tells the neighbours that the vertex has taken the colour, or with a negative weight that it has
 * given it up. False if a cell has passed TABLE_OVERFLOW, which unit weights cannot do. */
static inline bool table_spread(Table *table, uint32_t vertex, uint32_t colour, int weight) {
  const uint32_t *next = adjacency_of(table->graph, vertex);
  const uint32_t *end = next + adjacency_degree(table->graph, vertex);
  int16_t *column = table->clashes + colour;
  int bits = 0;
  for (size_t stride = table->stride; next < end; next++)
    bits |= column[*next * stride] += weight;
  return !(bits & TABLE_OVERFLOW);
}

#endif
