/* "This subgraph has a colouring with so many colours", as clauses. A clausal proof refutes
 * exactly this formula, so it is part of the format: see docs/certificates.md. */
#ifndef GRAPHS_EVIDENCE_VERIFY_CNF_H
#define GRAPHS_EVIDENCE_VERIFY_CNF_H

#include "graphs/evidence/verify/subgraph.h"
#include "graphs/model/instance.h"

enum { CNF_MOST_PAIRS = 5000000, CNF_MOST_LITERALS = 60000000 };

typedef struct {
  uint32_t vertices, colours; /* The colours are those that the formula speaks of. */
  int32_t *takes; /* The variable for "v takes c" at v * colours + c; 0 if it may not. */
  int32_t variables;
  GArray *literals; /* Of int32_t. Each clause ends with 0. */
} Cnf;

/* Heeds the lists of `instance`, unless that is NULL; `members` has the item for each vertex.
 * NULL if the formula would be too large. */
Cnf *cnf_new(const Subgraph *graph, const Instance *instance, const uint32_t *members,
             uint32_t most_colours);
void cnf_free(Cnf *formula);

/* Adds what follows if a clique needs every colour that is open to it. False if it does not. */
bool cnf_saturate(Cnf *formula, const uint32_t *clique, uint32_t size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cnf, cnf_free)

#endif
