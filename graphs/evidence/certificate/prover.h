/* A prover derives one kind of evidence that a subgraph cannot be coloured. */
#ifndef GRAPHS_EVIDENCE_CERTIFICATE_PROVER_H
#define GRAPHS_EVIDENCE_CERTIFICATE_PROVER_H

#include "graphs/model/meter.h"
#include "graphs/model/solution.h"
#include "graphs/solve/reduce/vertices.h"

/* "This subgraph has no colouring with so many colours." It owns nothing. */
typedef struct {
  const Adjacency *graph;
  const GArray *members; /* The item for each vertex. */
  const GArray *apex;    /* Items that conflict with all those and each other. May be empty. */
  uint32_t colours;
  const GArray *clique;   /* Of its vertices, with no more than `colours`. */
  const Instance *listed; /* The whole instance, if its lists may be needed; else NULL. */
} Lemma;

typedef enum { PROVER_BUSY, PROVER_PROVED, PROVER_GAVE_UP, PROVER_COLOURED } ProverState;

typedef struct {
  Reason speciality;
  bool heeds_lists;
  /* NULL if the lemma does not suit. The evidence grows in `text`. */
  void *(*open)(const Lemma *lemma, GString *text);
  ProverState (*work)(void *prover, Meter *meter);
  void (*close)(void *prover);
} ProverKind;

extern const ProverKind tree_prover, weights_prover, clause_prover;

/* Runs the provers in turns, most of all the one for `reason`, until one settles the lemma.
 * Returns its evidence, or NULL. */
GString *provers_race(const Lemma *lemma, Reason reason, const NdStop *stop);

/* Appends a number, after a space unless it starts the line. */
void text_add_number(GString *text, uint64_t number);
/* Appends a line: the word, and the indices counted from 1. */
void text_add_line(GString *text, const char *word, const uint32_t *indices, size_t count);
/* Appends the lines that name the lemma's subgraph, with its items in the order given. */
void text_add_subgraph(GString *text, const GArray *members, const GArray *apex);

#endif
