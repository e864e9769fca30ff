/* Clause learning as a part: it asks whether `lower` colours will do, and so climbs. */
#ifndef GRAPHS_SOLVE_SAT_SAT_H
#define GRAPHS_SOLVE_SAT_SAT_H

#include "graphs/solve/part/part.h"

extern const PartKind sat_part;

#endif
