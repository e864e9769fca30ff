/* A search for a maximum clique that can be paused: exact and local search, turn and turn about. */
#ifndef GRAPHS_SOLVE_CLIQUE_HUNT_H
#define GRAPHS_SOLVE_CLIQUE_HUNT_H

#include "graphs/solve/part/part.h"

typedef struct CliqueHunt CliqueHunt;

CliqueHunt *clique_hunt_new(const Adjacency *graph, uint64_t seed);
void clique_hunt_free(CliqueHunt *hunt);
/* True once the best clique is known to be maximum, or has `enough` vertices. */
bool clique_hunt_work(CliqueHunt *hunt, uint32_t enough, Meter *meter);
/* Of the largest cliques seen, the one with the highest degrees: the best to fix colours on. */
GArray *clique_hunt_best(const CliqueHunt *hunt);

extern const PartKind clique_part;

#endif
