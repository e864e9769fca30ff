/* Bounds from weights on the vertices, for dense graphs, where cliques fall far short.
 *
 * The relaxation finds the weights. Only sets that are heavy by them can be classes of a colouring
 * with few colours, and if those are few enough to list, the cover search settles the matter. */
#ifndef GRAPHS_SOLVE_BOUNDS_FRACTIONAL_H
#define GRAPHS_SOLVE_BOUNDS_FRACTIONAL_H

#include "graphs/solve/bounds/cover_search.h"
#include "graphs/solve/part/part.h"

extern const PartKind fractional_part;

typedef struct Fractional Fractional;

/* NULL if the graph does not suit. With a trace, each cover search is reported to it. */
Fractional *fractional_new(const Kernel *kernel, const CoverTrace *trace);
Outlook fractional_work(Fractional *fractional, Meter *meter);
const Weights *fractional_weights(const Fractional *fractional);
void fractional_free(Fractional *fractional);

#endif
