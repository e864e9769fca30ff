/* Looks for a cover that symmetries of the graph map onto itself.
 *
 * Such a cover is made of whole orbits of sets, so the search for it is far shallower. It finds
 * colourings of very regular graphs; its failure proves nothing. */
#ifndef GRAPHS_SOLVE_BOUNDS_SYMMETRIC_COVER_H
#define GRAPHS_SOLVE_BOUNDS_SYMMETRIC_COVER_H

#include "graphs/solve/bounds/cover_search.h"

typedef struct SymmetricCover SymmetricCover;

/* The problem's weights must be tight. What it points to must outlive the search. */
SymmetricCover *symmetric_cover_new(const Adjacency *graph, const CoverProblem *problem,
                                    uint64_t seed);
void symmetric_cover_free(SymmetricCover *cover);

/* On ND_FOUND, fills in the colouring and its number of colours. */
NdResult symmetric_cover_run(SymmetricCover *cover, Meter *meter, uint32_t *colouring,
                             uint32_t *out_colours);

#endif
