/* The order in which vertices go when one of least degree is removed again and again. */
#ifndef GRAPHS_SOLVE_REDUCE_CORES_H
#define GRAPHS_SOLVE_REDUCE_CORES_H

#include "graphs/model/adjacency.h"
#include "graphs/model/meter.h"

typedef struct {
  uint32_t *order;     /* Core numbers never fall along it. */
  uint32_t *position;  /* The inverse of `order`. */
  uint32_t *number;    /* Vertex v has at most number[v] neighbours later in the order. */
  uint32_t degeneracy; /* The highest core number. */
} Cores;

/* In linear time. NULL if `meter` is interrupted first. */
Cores *cores_new(const Adjacency *graph, Meter *meter);
void cores_free(Cores *cores);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cores, cores_free)

#endif
