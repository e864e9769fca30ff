/* Finds evidence for a solution's lower bound, or for its infeasibility. */
#ifndef GRAPHS_EVIDENCE_CERTIFICATE_EVIDENCE_H
#define GRAPHS_EVIDENCE_CERTIFICATE_EVIDENCE_H

#include "graphs/evidence/verify/statement.h"
#include "graphs/model/solution.h"

typedef struct {
  GString *text;
  uint32_t bound; /* Exactly what the checker will find that it shows. */
} Evidence;

/* The bound that the solution claims. */
uint32_t evidence_wanted(const Statement *statement, const Solution *solution);

/* There is always some, though it may show less than is wanted. The caller frees its text. */
Evidence evidence_find(const Statement *statement, const Solution *solution, const NdStop *stop);

#endif
