/* The oracle engine as a part. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_EXACT_H
#define GRAPHS_SOLVE_PORTFOLIO_EXACT_H

#include "graphs/solve/part/part.h"

extern const PartKind exact_part;

#endif
