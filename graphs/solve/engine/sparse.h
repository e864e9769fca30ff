/* The layout for large graphs: a set of colours for each vertex, changed in place and logged. */
#ifndef GRAPHS_SOLVE_ENGINE_SPARSE_H
#define GRAPHS_SOLVE_ENGINE_SPARSE_H

#include "graphs/solve/engine/board.h"

void sparse_attach(Board *board);

/* What an audience may see. The colours are the paintbox's. */
const TraceMove *sparse_moves(const Board *board, uint32_t *out_count);
const uint64_t *sparse_colours(const Board *board, uint32_t vertex);
/* After a failure: the vertex with no colour left, if there is one. */
uint32_t sparse_wiped_out(const Board *board);

#endif
