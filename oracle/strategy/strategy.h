/* An order of search. Every hook may be NULL; with none, the search is depth first. */
#ifndef ORACLE_STRATEGY_STRATEGY_H
#define ORACLE_STRATEGY_STRATEGY_H

#include "oracle/branch/branch.h"

/* What a strategy knows of one run from the root. It is saved with the search. */
typedef struct {
  uint64_t seed;
  uint64_t number;       /* From 0. */
  uint64_t nodes;        /* Tried in this pass. */
  uint64_t limit;        /* The highest weight that this pass enters. */
  uint64_t reported;     /* Earlier passes have reported the solutions that weigh less than this. */
  uint64_t lightest_cut; /* The lowest weight that this pass has turned away, or 0. */
} Pass;

typedef struct {
  /* Orders the frontier. With it, choices wait there as kept continuations, not on the stack. */
  int (*compare)(const Branch *a, const Branch *b);
  /* A solution waits in the frontier until it comes first. */
  bool queues_solutions;
  /* The weight that the choice's next alternative adds. It never falls from one to the next. */
  uint64_t (*weigh)(const Choice *choice);
  /* Search in passes, each to a higher limit of weight, until one turns nothing away. */
  bool deepens;
  /* Removes an alternative other than the first, and returns it. */
  uint64_t (*take)(Choice *choice, const Pass *pass);
  /* Whether to give up this pass for a new one. The driver then remembers what it has reported. */
  bool (*restart_due)(const Pass *pass);
} Strategy;

extern const Strategy strategy_bfs, strategy_iddfs, strategy_lds, strategy_best, strategy_random;

/* The names "dfs", "bfs" and so on, in the order of NdStrategy and ended by NULL. */
extern const char *const strategy_names[];

const Strategy *strategy_of(NdStrategy name);

/* One for each choice. An endless choice adds one for each alternative passed over too, so that
 * only finitely many nodes have any one weight. */
uint64_t strategy_weigh_depth(const Choice *choice);

#define STRATEGY_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

#endif
