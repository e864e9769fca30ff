/* Which items must differ, worked out from the graph as it was read, one item at a time. */
#ifndef GRAPHS_EVIDENCE_VERIFY_ITEMS_H
#define GRAPHS_EVIDENCE_VERIFY_ITEMS_H

#include "graphs/evidence/verify/scanner.h"
#include "graphs/evidence/verify/statement.h"
#include "graphs/evidence/verify/subgraph.h"

typedef struct {
  const Statement *statement;
  Scanner *scanner;
  uint32_t count;
  size_t *first;     /* The edges at vertex v run from first[v] up to first[v + 1]... */
  uint32_t *edge_at; /* ...in this array. */
  bool *vertex_reached, *item_found;
  GArray *reached, *found;
} Items;

Items *items_new(const Statement *statement, Scanner *scanner);
void items_free(Items *items);

/* The items that conflict with `item`. Good until the next call; NULL if the check was stopped. */
const GArray *items_near(Items *items, uint32_t item);

/* The conflicts among `members`, which are all different. Its vertex i is members[i]. */
Subgraph *items_subgraph(Items *items, const GArray *members);

/* Whether the colouring is valid for the statement. Counts the colours that it uses. */
bool items_check_colouring(Items *items, const uint32_t *colouring, uint32_t *out_colours);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Items, items_free)

#endif
