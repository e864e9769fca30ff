/* The solver's parts, and the switches by which a measurement leaves some out. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_SETTINGS_H
#define GRAPHS_SOLVE_PORTFOLIO_SETTINGS_H

#include "graphs/solve/part/part.h"

#define MOST_PARTS 12

typedef struct {
  const PartKind *parts[MOST_PARTS]; /* In the order of their first turns. */
  unsigned part_count;
  bool reduce, trace;
  uint64_t work_limit;
} Settings;

/* `words` may be NULL. It has, between commas: no-PART, no-reduce, work=SECONDS and trace. */
bool settings_read(Settings *settings, const char *words, bool oracle_only, GError **error);

#endif
