/* Which colours an instance offers to each vertex. */
#ifndef GRAPHS_SOLVE_REDUCE_PALETTE_H
#define GRAPHS_SOLVE_REDUCE_PALETTE_H

#include "graphs/model/instance.h"

/* Whether the graph alone counts: no lists, and no rule on the sizes of the classes. A lower bound
 * for the graph alone holds for any instance on it. */
static inline bool instance_is_plain(const Instance *instance) {
  return !instance->lists && !instance->equitable;
}

static inline bool palette_is_listed(const Instance *instance, uint32_t vertex) {
  return instance->lists && instance->lists->listed[vertex];
}

static inline const uint32_t *palette_list(const Instance *instance, uint32_t vertex) {
  return instance->lists->colours + instance->lists->start[vertex];
}

/* How many colours the vertex may take, when `in_all` are in use. */
static inline uint32_t palette_size(const Instance *instance, uint32_t vertex, uint32_t in_all) {
  if (palette_is_listed(instance, vertex))
    return (uint32_t)(instance->lists->start[vertex + 1] - instance->lists->start[vertex]);
  return instance->fewest ? in_all : MIN(instance->free_colours, in_all);
}

/* The colour at `index` among those that the vertex may take. */
static inline uint32_t palette_colour(const Instance *instance, uint32_t vertex, uint32_t index) {
  return palette_is_listed(instance, vertex) ? palette_list(instance, vertex)[index] : index;
}

/* The inverse of palette_colour, or NO_COLOUR if the vertex may not take the colour. */
uint32_t palette_index(const Instance *instance, uint32_t vertex, uint32_t colour);

/* Renames the classes that have no listed vertex to the lowest colours not otherwise in use, and
 * returns the number of classes. */
uint32_t palette_tidy(const Instance *instance, uint32_t *colouring);

/* The lists of the `members` alone, or NULL if the instance has none. */
Lists *palette_restrict(const Instance *instance, const uint32_t *members, uint32_t count);
void palette_free_lists(Lists *lists);

#endif
