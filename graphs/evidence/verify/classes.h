/* Goes through all the maximal independent sets that reach a given weight. */
#ifndef GRAPHS_EVIDENCE_VERIFY_CLASSES_H
#define GRAPHS_EVIDENCE_VERIFY_CLASSES_H

#include "graphs/evidence/verify/subgraph.h"

/* `members` is of uint32_t, in rising order. Returns false to end the walk. */
typedef bool ClassFunc(void *data, GArray *members, int64_t weight);

/* False if `visit` ended it, or the check was stopped. */
bool classes_walk(const Subgraph *graph, const uint32_t *weights, int64_t least, Scanner *scanner,
                  ClassFunc *visit, void *data);

#endif
