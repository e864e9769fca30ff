/* What a forger can do: put any evidence under the right heading, with the right checksum. */
#ifndef TESTS_GRAPHS_PROOFS_FORGE_H
#define TESTS_GRAPHS_PROOFS_FORGE_H

#include "graphs/evidence/certificate/prover.h"
#include "graphs/evidence/verify/verify.h"

NdGraph *forge_load(const Adjacency *graph);

/* Runs one prover on the whole graph, with a clique of up to `clique_size` to start from. Puts the
 * claim that `colours` will not do, and the evidence, in `text`. */
ProverState forge_prove(const ProverKind *kind, const Adjacency *graph, uint32_t colours,
                        uint32_t clique_size, GString *text);

/* The verdict on a certificate for `statement` that has `body` between its heading and its end. */
Verdict forge_and_verify(const Statement *statement, const char *body, size_t size);

#endif
