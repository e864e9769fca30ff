/* A colouring question as clauses in CaDiCaL, with a variable for each vertex and colour. */
#ifndef GRAPHS_SOLVE_SAT_FORMULA_H
#define GRAPHS_SOLVE_SAT_FORMULA_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"
#include "graphs/solve/reduce/bit_matrix.h"

#include <ccadical.h>

typedef struct {
  const Instance *instance;
  CCaDiCaL *solver;
  Matrix *domains;
  uint32_t colours;
  uint32_t fewest; /* It can be asked about `fewest` to `colours` colours. */
  int *first;      /* Vertex v's variables start here, one for each colour in its domain. */
  int *exceeds;    /* If exceeds[k] is false, no more than k colours are in use. */
  int variables;
  /* Of int, as guide.h has it: where there are tight cliques throughout, the sets of variables of
   * which exactly one is true with `fewest` colours. Otherwise NULL. */
  GArray *groups;
} Formula;

/* Plans the formula, with `clique` (which may be empty) fixed if the instance has no lists.
 * NULL if interrupted. `colours` covers all that the lists name. An equitable instance can be asked
 * about `fewest` alone. */
Formula *formula_new(const Instance *instance, uint32_t fewest, uint32_t colours,
                     const GArray *clique, Meter *meter);
void formula_free(Formula *formula);
/* Roughly how many clauses formula_write will add. */
uint64_t formula_size(const Formula *formula);
/* Starts the solver and gives it the clauses. Of no use afterwards if interrupted. */
void formula_write(Formula *formula, const GArray *clique, Meter *meter);
/* Reads a colouring from the solver's model. */
void formula_read(const Formula *formula, uint32_t *colouring);

/* The variable for a vertex having a colour, or 0 if that is ruled out. */
int formula_variable(const Formula *formula, uint32_t vertex, uint32_t colour);
/* Adds the clause of those of the three literals that are not 0. */
void formula_clause(Formula *formula, int first, int second, int third);

/* In tight_cliques.c. Where a clique has only as many colours as vertices, says that each occurs.
 * Sets `groups`. */
void formula_add_tight_cliques(Formula *formula, Meter *meter);

/* In counting.c. Defines `exceeds`, and gives the classes of an equitable instance their sizes. */
void formula_add_counts(Formula *formula, Meter *meter);

#endif
