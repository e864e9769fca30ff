/* CaDiCaL with its proof traced, which only its C++ interface offers. */
#ifndef GRAPHS_EVIDENCE_CERTIFICATE_TRACER_H
#define GRAPHS_EVIDENCE_CERTIFICATE_TRACER_H

#include <nondet/base.h>
#include <stdio.h>

G_BEGIN_DECLS

typedef struct Tracer Tracer;

/* The proof goes to `proof` as text. Close that only after freeing the tracer. */
Tracer *tracer_new(FILE *proof);
void tracer_free(Tracer *tracer);

/* 0 ends a clause. */
void tracer_add(Tracer *tracer, int32_t literal);

typedef enum { TRACER_UNKNOWN = 0, TRACER_SATISFIED = 10, TRACER_REFUTED = 20 } TracerResult;

TracerResult tracer_solve(Tracer *tracer, int conflicts, const NdStop *stop);

G_END_DECLS

#endif
