/* The kinds of evidence for a lower bound. docs/certificates.md says why each is sound.
 *
 * A rule starts after its keyword and reads all its lines. If they hold, it gives the bound. */
#ifndef GRAPHS_EVIDENCE_VERIFY_RULES_H
#define GRAPHS_EVIDENCE_VERIFY_RULES_H

#include "graphs/evidence/verify/items.h"

/* Evidence about the items themselves. */
bool rule_clique(Items *items, uint32_t *out_bound);
bool rule_cycle(Items *items, uint32_t *out_bound);
bool rule_fixed(Items *items, uint32_t *out_bound);
bool rule_star(Items *items, uint32_t *out_bound);
bool rule_overfull(Items *items, uint32_t *out_bound);

/* Whether the items of `apex` conflict with one another and with every one of `members`. */
bool rule_apex(Items *items, const GArray *apex, const GArray *members);

/* Evidence about a subgraph. */
bool rule_cones(const Subgraph *graph, Scanner *scanner, uint32_t *out_bound);
bool rule_search(const Subgraph *graph, Scanner *scanner, uint32_t *out_bound);
bool rule_weights(const Subgraph *graph, Scanner *scanner, uint32_t *out_bound);
/* Heeds the lists of `instance`, unless that is NULL. `members` has the item for each vertex. */
bool rule_clauses(const Subgraph *graph, const Instance *instance, const GArray *members,
                  Scanner *scanner, uint32_t *out_bound);

#endif
