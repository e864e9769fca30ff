#include "oracle/strategy/strategy.h"

/* Depth first is what the backtrack stack does when nothing interferes. */
static const Strategy strategy_dfs = {0};

const char *const strategy_names[] = {"dfs", "bfs", "iddfs", "lds", "best", "random", NULL};

const Strategy *strategy_of(NdStrategy name) {
  static const Strategy *const strategies[] = {&strategy_dfs, &strategy_bfs,  &strategy_iddfs,
                                               &strategy_lds, &strategy_best, &strategy_random};
  return (size_t)name < G_N_ELEMENTS(strategies) ? strategies[name] : NULL;
}

uint64_t strategy_weigh_depth(const Choice *choice) {
  return 1 + (alternatives_endless(&choice->rest) ? choice->rest.next : 0);
}
