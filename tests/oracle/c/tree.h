/* Seeded random search trees: as a procedure for the driver, and by plain recursion. */
#ifndef TESTS_ORACLE_C_TREE_H
#define TESTS_ORACLE_C_TREE_H

#include <nondet/oracle.h>

typedef struct {
  uint64_t seed;
  unsigned height;
  bool with_undo;
  uint64_t checksum; /* Of the path, kept on the trail: a missed undo shows in the solutions. */
  long undo_balance; /* Actions registered, less actions run. */
} Tree;

typedef struct {
  uint64_t name; /* Differs for every node. */
  uint64_t checksum;
  unsigned depth, discrepancies;
  int cost;
} Node;

extern const NdProcedure tree_procedure;

/* The solutions (Node), left to right, with no use of the driver. */
GArray *tree_brute_force(const Tree *tree);
void tree_assert_same(const GArray *found, const GArray *expected);
void tree_sort(GArray *nodes);
/* Appends up to `most` solutions. False once the search is exhausted. */
bool tree_collect(NdSearch *search, const NdLimits *limits, unsigned most, GArray *found);

static inline GArray *tree_nodes_new(void) {
  return g_array_new(false, false, sizeof(Node));
}

#endif
