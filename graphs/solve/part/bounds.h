/* What the parts know between them about one instance. Any thread may call these at any time.
 *
 * A colouring is wanted if it has fewer than `upper` colours, and one with `lower` is good enough.
 * The question "will k colours do?" is therefore lower = k and upper = k + 1, with no colouring. */
#ifndef GRAPHS_SOLVE_PART_BOUNDS_H
#define GRAPHS_SOLVE_PART_BOUNDS_H

#include "graphs/model/solution.h"

typedef struct Bounds Bounds;

Bounds *bounds_new(uint32_t vertices, uint32_t lower, uint32_t upper);
void bounds_free(Bounds *bounds);

/* It may come from elsewhere in the whole graph, and so exceed what this instance needs. */
uint32_t bounds_lower(const Bounds *bounds);
uint32_t bounds_upper(const Bounds *bounds);
bool bounds_closed(const Bounds *bounds);
bool bounds_has_colouring(const Bounds *bounds);

/* Each of these three keeps a copy, and returns true, if it improves on what is known. */

/* A valid colouring with `colours` colours. Without lists, they are 0 to colours - 1. */
bool bounds_offer_colouring(Bounds *bounds, const uint32_t *colouring, uint32_t colours);
/* No colouring has fewer than `lower` colours. With no witness, the whole instance is one. */
bool bounds_raise_lower(Bounds *bounds, uint32_t lower, Reason reason, const uint32_t *witness,
                        uint32_t witness_size);
/* Kept unless a larger one is known, even when that does not raise the lower bound. */
bool bounds_offer_clique(Bounds *bounds, const uint32_t *members, uint32_t size);

/* Copies the best colouring to `out` and returns its number of colours, or 0 if there is none. */
uint32_t bounds_copy_colouring(Bounds *bounds, uint32_t *out);
/* A new array of uint32_t. */
GArray *bounds_copy_clique(Bounds *bounds);
uint32_t bounds_clique_size(const Bounds *bounds);
/* Why the lower bound was last raised, or REASON_NONE. *out_witness is a new array, or NULL. */
Reason bounds_copy_reason(Bounds *bounds, GArray **out_witness);

/* Counts the oracle's choices. */
void bounds_add_nodes(Bounds *bounds, uint64_t nodes);
uint64_t bounds_nodes(const Bounds *bounds);
/* The same, and starts again from 0. */
uint64_t bounds_take_nodes(Bounds *bounds);

/* Ends the run with `error`, which it takes. Only the first is kept. */
void bounds_fail(Bounds *bounds, GError *error);
/* Hands over the error, if there was one, and then returns false. */
bool bounds_check(Bounds *bounds, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bounds, bounds_free)

#endif
