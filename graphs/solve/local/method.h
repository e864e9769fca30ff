/* A local search for a colouring with a set number of colours. */
#ifndef GRAPHS_SOLVE_LOCAL_METHOD_H
#define GRAPHS_SOLVE_LOCAL_METHOD_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"
#include "graphs/solve/reduce/bit_matrix.h"
#include "suspendcore/support/random.h"

/* It outlives the search. */
typedef struct {
  const Instance *instance;
  uint32_t colours;
  Matrix *domains; /* No row is empty. NULL if any vertex may take any colour. */
  Random random;
} Attempt;

typedef struct {
  /* `start` has no clash, and NO_COLOUR for the vertices that are still to do. */
  void *(*open)(Attempt *attempt, const uint32_t *start, Meter *meter);
  /* The colouring, which the search owns; or NULL if the meter runs out first. */
  const uint32_t *(*run)(void *search, Meter *meter);
  void (*close)(void *search);
  bool has_table; /* See clash_table.h. Those that have one are apt to succeed after a long time,
                     too. */
} Method;

/* Every vertex has a colour, and clashes are driven out; two such colourings breed. */
extern const Method memetic_method;
/* There is no clash, and the vertices with no colour are fitted in by pushing others out. */
extern const Method weighting_method;
/* A rougher kind of the same, for any size of graph. It alone can make the classes equal. */
extern const Method eviction_method;

static inline bool attempt_allows(const Attempt *attempt, uint32_t vertex, uint32_t colour) {
  return !attempt->domains || row_has(matrix_row(attempt->domains, vertex), colour);
}

#endif
