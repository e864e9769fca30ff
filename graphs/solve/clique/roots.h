/* Every clique has a root: its first vertex in the core order. Late roots lie in the densest part
 * of a network, and early ones have the most neighbours after them, so the two ends take turns. */
#ifndef GRAPHS_SOLVE_CLIQUE_ROOTS_H
#define GRAPHS_SOLVE_CLIQUE_ROOTS_H

#include "graphs/solve/reduce/cores.h"

/* The positions in the core order that are yet to be tried. */
typedef struct {
  uint32_t first, end;
  bool early_next;
} Roots;

/* Passes over those that cannot be in a clique of more than `size` vertices. */
static inline bool roots_remain(Roots *roots, const Cores *cores, uint32_t size) {
  while (roots->first < roots->end && cores->number[cores->order[roots->first]] < size)
    roots->first++;
  return roots->first < roots->end;
}

static inline uint32_t roots_take(Roots *roots) {
  roots->early_next = !roots->early_next;
  return roots->early_next ? --roots->end : roots->first++;
}

#endif
