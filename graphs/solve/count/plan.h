/* Chooses the order and the pins for a count by tables, from samples of the tables' sizes. */
#ifndef GRAPHS_SOLVE_COUNT_PLAN_H
#define GRAPHS_SOLVE_COUNT_PLAN_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"

typedef struct {
  GArray *order; /* As tables_spec takes it. NULL if the graph is too wide for tables. */
  uint32_t pins;
  double work; /* Estimated, in the units of a Meter. */
} Plan;

/* The same on every run, unless `meter` is interrupted. Gives no plan that would take more than
 * `rival_work`. */
Plan plan_tables(const Instance *instance, double rival_work, Meter *meter);

#endif
