/* Writes the evidence for an answer, in the format of docs/certificates.md. */
#ifndef GRAPHS_EVIDENCE_CERTIFICATE_CERTIFICATE_H
#define GRAPHS_EVIDENCE_CERTIFICATE_CERTIFICATE_H

#include "graphs/evidence/verify/statement.h"
#include "graphs/model/solution.h"

#include <stdio.h>

/* Writes the colouring, and derives the evidence for the lower bound or for infeasibility, which
 * may take as long again as the search did. What is written always holds. If `stop` falls due
 * first, it claims less than the solution does, and `out_shortfall` is set to a sentence for the
 * user that says so; otherwise to NULL. Write errors are left in the stream. */
void certificate_write(FILE *stream, const Statement *statement, const Solution *solution,
                       const NdStop *stop, char **out_shortfall);

#endif
