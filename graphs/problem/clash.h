/* Finds a few vertices whose lists are to blame when there is no colouring. */
#ifndef GRAPHS_PROBLEM_CLASH_H
#define GRAPHS_PROBLEM_CLASH_H

#include "graphs/solve/portfolio/solve.h"

/* Looks for the plainest clashes: a vertex with no colour, or two neighbours with the same single
 * one. True if it finds one, which the solution then holds. */
bool clash_spot(const Instance *instance, Solution *solution);

/* Replaces the witness of an infeasible instance with lists by a smaller set of vertices that
 * cannot be coloured even on their own, as far as a modest amount of work allows. */
void clash_narrow(const Instance *instance, const NdStop *stop, Solution *solution);

#endif
