/* The last line of defence: checks a colouring against the graph as it was read and the rules as
 * they were stated, by name. It uses nothing that the solvers or the posing have built. */
#ifndef GRAPHS_EVIDENCE_CHECK_CHECK_H
#define GRAPHS_EVIDENCE_CHECK_CHECK_H

#include "graphs/model/graph.h"

/* Neither of these owns anything. */
typedef struct {
  const NdGraph *graph;
  bool edges, equitable;
  bool limited; /* A vertex with no list takes one of `colours` colours. */
  uint32_t colours, distance;
  const Names *offered;   /* Their names, unless they are numbered. */
  const Names *mentioned; /* What the numbers in `lists` and `fixed` stand for. */
  GArray *const *lists;   /* NULL, or for each vertex NULL or its list. */
  const uint32_t *fixed;  /* NULL, or for each vertex UINT32_MAX or its colour. */
} Rules;

typedef struct {
  uint32_t items, classes, lower_bound;
  const uint32_t *class_of;
  char *const *class_names; /* Ended by NULL. */
} NamedColouring;

/* Fails with ND_ERROR_INTERNAL, saying what is wrong. */
bool check_colouring(const Rules *rules, const NamedColouring *colouring, GError **error);

#endif
