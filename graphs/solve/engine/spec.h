/* A question as bytes, from which a worker in any process can set up the same board. */
#ifndef GRAPHS_SOLVE_ENGINE_SPEC_H
#define GRAPHS_SOLVE_ENGINE_SPEC_H

#include "graphs/solve/engine/board.h"

/* A question that owns its parts. */
typedef struct {
  Question question;
  Instance instance;
  Adjacency graph;
  Lists lists;
  uint32_t *clique;
} Spec;

GBytes *spec_pack(const Question *question);
/* NULL if the bytes are not a question. */
Spec *spec_unpack(GBytes *bytes);
void spec_free(Spec *spec);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Spec, spec_free)

#endif
