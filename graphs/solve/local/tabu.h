/* Hertz and de Werra's TabuCol: a clashing vertex changes colour, and may not change back soon. */
#ifndef GRAPHS_SOLVE_LOCAL_TABU_H
#define GRAPHS_SOLVE_LOCAL_TABU_H

#include "graphs/solve/local/clash_table.h"

typedef struct {
  Table table;
  int64_t clashes, fewest; /* Edges whose ends have one colour: now, and at best. */
  uint32_t *best;          /* The last colouring that had `fewest`. */
  uint64_t moves;
} Tabu;

void tabu_init(Tabu *tabu, Attempt *attempt);
void tabu_clear(Tabu *tabu);
/* Vertices with NO_COLOUR get the colour that clashes least. */
void tabu_load(Tabu *tabu, const uint32_t *colouring, Meter *meter);
/* True once there is no clash, or `moves` have been made since loading. */
bool tabu_run(Tabu *tabu, uint64_t moves, Meter *meter);

#endif
