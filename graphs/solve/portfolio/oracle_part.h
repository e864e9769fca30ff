/* The oracle engine as a part. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_ORACLE_PART_H
#define GRAPHS_SOLVE_PORTFOLIO_ORACLE_PART_H

#include "graphs/solve/part/part.h"

extern const PartKind oracle_part;

#endif
