/* Takes a count apart into factors: simplicial vertices, and then components. */
#ifndef GRAPHS_SOLVE_COUNT_SIMPLIFY_H
#define GRAPHS_SOLVE_COUNT_SIMPLIFY_H

#include "graphs/model/instance.h"
#include "graphs/model/meter.h"
#include "graphs/solve/count/tally.h"

/* Each gets an instance whose count is a factor. False ends the visits. */
typedef bool FactorVisitor(const Instance *factor, void *data);

/* The count of an instance that is not equitable is what this multiplies `product` by, times the
 * counts of the instances that it visits, smallest first. It may end early if `product` is 0, or
 * once `meter` is interrupted. */
void simplify_count(const Instance *instance, Meter *meter, Product *product, FactorVisitor *visit,
                    void *data);

#endif
