/* Graphs whose chromatic numbers are known, or quickly found by plain backtracking. */
#ifndef TESTS_GRAPHS_PROOFS_FAMILIES_H
#define TESTS_GRAPHS_PROOFS_FAMILIES_H

#include "tests/graphs/engine/problems.h"

/* Needs `colours` colours: cones of the given height upon one edge. */
Adjacency *tower_graph(uint32_t colours, uint32_t height);
Adjacency *queen_graph(uint32_t side);
/* Classes of equal size, with random edges between them. */
Adjacency *planted_graph(GRand *random, uint32_t classes, uint32_t size, double density);
/* Renumbers the vertices at random, and frees the original. */
Adjacency *shuffled_graph(GRand *random, Adjacency *graph);

/* Two ends for each edge. */
GArray *ends_of(const Adjacency *graph);
uint32_t chromatic_by_backtracking(const Adjacency *graph);

#endif
