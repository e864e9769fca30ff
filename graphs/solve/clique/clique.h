/* Large cliques. Each is a new array of uint32_t vertices, in rising order. */
#ifndef GRAPHS_SOLVE_CLIQUE_CLIQUE_H
#define GRAPHS_SOLVE_CLIQUE_CLIQUE_H

#include "graphs/model/meter.h"
#include "graphs/solve/reduce/cores.h"

/* A good one in about linear time. Gives up looking once it has `enough` vertices. */
GArray *clique_greedy(const Adjacency *graph, const Cores *cores, uint32_t enough);

/* The largest that `meter` allows, up to `enough`. The same on every run unless interrupted. */
GArray *clique_find(const Adjacency *graph, uint32_t enough, Meter *meter);

bool clique_holds(const Adjacency *graph, const uint32_t *members, uint32_t size);

#endif
