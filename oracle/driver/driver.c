/* The rules of search. Every report from the host ends in `advance`, which finds the next node. */
#include "oracle/driver/quick.h"

#include "suspendcore/support/pack.h"

#include <float.h>
#include <math.h>

void driver_set_strategy(Driver *driver, NdStrategy name) {
  driver->options.strategy = name;
  driver->strategy = strategy_of(name);
  driver->tracks_path = !driver->host->write || driver->strategy->restart_due;
}

Driver *driver_new(const Host *host, void *host_data, const NdSearchOptions *options) {
  Driver *driver = g_new0(Driver, 1);
  driver->host = host;
  driver->host_data = host_data;
  driver->stride = driver_stride(host);
  driver->options = options ? *options : (NdSearchOptions){0};
  driver->options.label = g_strdup(driver->options.label);
  if (!strategy_of(driver->options.strategy))
    g_set_error_literal(&driver->error, ND_ERROR, ND_ERROR_USAGE, "there is no such strategy");
  driver_set_strategy(driver, driver->error ? ND_DFS : driver->options.strategy);
  driver->pass.seed = driver->options.seed;
  driver->bound = INFINITY;
  driver->frontier = g_sequence_new(NULL);
  pending_insert(driver, branch_new(BRANCH_ROOT, NULL, NULL));
  driver_allow(driver, &(NdLimits){0});
  return driver;
}

static void release_lent(Driver *driver) {
  if (driver->lent)
    driver->host->release(driver->host_data, g_steal_pointer(&driver->lent));
}

void driver_free(Driver *driver) {
  if (!driver)
    return;
  pending_clear(driver);
  release_lent(driver);
  g_clear_pointer(&driver->replaying, branch_free);
  g_clear_pointer(&driver->reported, g_hash_table_unref);
  g_clear_error(&driver->error);
  g_sequence_free(driver->frontier);
  g_free((char *)driver->options.label);
  g_free(driver->stack);
  g_free(driver->path);
  g_free(driver);
}

static inline void announce(const Driver *driver, NdEventKind kind, const Position *at,
                            uint64_t parent, uint64_t value) {
  if (driver->options.observer)
    driver->options.observer(&(NdEvent){kind, at->node, parent, at->depth, value},
                             driver->options.observer_data);
}

static Move stop(Driver *driver, Limit limit) {
  driver->limit = driver->error ? LIMIT_NONE : limit;
  driver->quick_until = 0;
  return (Move){.kind = MOVE_STOPPED};
}

static Move start(Driver *driver) {
  driver->at = (Position){.cost = -INFINITY};
  pending_reserve_path(driver, 0);
  if (!driver->replaying) {
    driver->at.node = driver->next_node++;
    announce(driver, ND_EVENT_START, &driver->at, 0, 0);
  }
  return (Move){.kind = MOVE_START};
}

static Move start_pass(Driver *driver) {
  Pass *pass = &driver->pass;
  pending_clear(driver);
  *pass = (Pass){.seed = pass->seed,
                 .number = pass->number + 1,
                 .limit = pass->lightest_cut,
                 .reported = driver->strategy->deepens ? pass->limit + 1 : 0};
  return start(driver);
}

static uint64_t next_weight(const Driver *driver, const Choice *choice) {
  return driver->strategy->weigh ? choice->at.weight + driver->strategy->weigh(choice) : 0;
}

/* Whether the rest of a choice is left out, by its cost or by the limit of this pass. */
static bool prune(Driver *driver, const Choice *choice) {
  Pass *pass = &driver->pass;
  if (!driver_too_costly(driver, choice->at.cost)) {
    uint64_t weight = next_weight(driver, choice);
    if (!driver->strategy->deepens || weight <= pass->limit)
      return false;
    pass->lightest_cut = pass->lightest_cut ? MIN(pass->lightest_cut, weight) : weight;
  }
  announce(driver, ND_EVENT_PRUNED, &choice->at, 0, 0);
  return true;
}

/* Drops what need not be tried, up to the first thing that must. False if nothing is left. */
static bool find_work(Driver *driver) {
  while (driver->top != driver->stack) {
    const Choice *choice = (Choice *)(driver->top - driver->stride);
    if (!alternatives_empty(&choice->rest) && !prune(driver, choice))
      return true;
    pending_drop_top(driver);
  }
  for (const Branch *branch; (branch = pending_first(driver));) {
    if (branch->kind == BRANCH_ROOT || !prune(driver, &branch->choice))
      return true;
    pending_release(driver, pending_take_first(driver));
  }
  return false;
}

/* Takes an alternative of `choice`, and makes the node that it leads to the running one. */
static uint64_t descend(Driver *driver, Choice *choice) {
  const Strategy *strategy = driver->strategy;
  driver->at = choice->at;
  driver->at.weight = next_weight(driver, choice);
  driver->at.node = driver->next_node++;
  uint64_t value =
      strategy->take ? strategy->take(choice, &driver->pass) : alternatives_take(&choice->rest);
  pending_reserve_path(driver, choice->at.depth);
  Cursor cursor = quick_begin(driver);
  quick_descend(driver, &cursor, value);
  quick_end(driver, cursor);
  driver->pass.nodes++;
  announce(driver, ND_EVENT_TRY, &driver->at, choice->at.node, value);
  return value;
}

static Move backtrack(Driver *driver) {
  Choice *choice = (Choice *)(driver->top - driver->stride);
  uint64_t value = descend(driver, choice);
  bool last = alternatives_empty(&choice->rest);
  if (last)
    driver->top -= driver->stride;
  return (Move){MOVE_BACKTRACK, last, value, choice_continuation(choice)};
}

/* Makes the frontier's first branch the running one. */
static Move enter(Driver *driver) {
  Branch *branch = pending_take_first(driver);
  uint64_t depth = branch->choice.at.depth;
  if (branch->kind == BRANCH_ROOT) {
    branch_free(branch);
    return start(driver);
  }
  pending_reserve_path(driver, depth);
  if (driver->tracks_path && depth > 0)
    memcpy(driver->path, g_bytes_get_data(branch->path, NULL), depth * sizeof *driver->path);
  if (!branch->kept) {
    driver->replaying = branch;
    driver->quick_until = 0;
    return start(driver);
  }

  Move move = {.kind = MOVE_ENTER, .continuation = branch->kept};
  driver->at = branch->choice.at;
  driver->solution_waited = branch->kind == BRANCH_SOLUTION;
  if (branch->kind == BRANCH_CHOICE)
    move.value = descend(driver, &branch->choice);
  if (alternatives_empty(&branch->choice.rest)) {
    driver->lent = branch->kept;
    branch_free(branch);
  } else {
    pending_insert(driver, branch);
  }
  return move;
}

static Move advance(Driver *driver) {
  release_lent(driver);
  while (!driver->error) {
    Limit limit;
    if (find_work(driver)) {
      limit = limits_check(driver);
      if (limit != LIMIT_NONE || driver->error)
        return stop(driver, limit);
      if (driver->sharing && !find_work(driver))
        continue; /* Another worker's solution has made the rest needless. */
      if (driver->strategy->restart_due && driver->strategy->restart_due(&driver->pass))
        return start_pass(driver);
      return driver->top != driver->stack ? backtrack(driver) : enter(driver);
    }
    if (driver->pass.lightest_cut)
      return start_pass(driver);
    limit = driver->sharing ? driver->sharing->fetch(driver->member) : LIMIT_NONE;
    if (limit != LIMIT_NONE)
      return stop(driver, limit);
    if (!driver->frontier_length && !driver->error)
      return (Move){.kind = MOVE_EXHAUSTED};
  }
  return stop(driver, LIMIT_NONE);
}

Move driver_next(Driver *driver) {
  Cursor cursor = quick_begin(driver);
  Move move;
  if (!quick_backtrack(driver, driver->host, &cursor, &move))
    return advance(driver);
  quick_end(driver, cursor);
  return move;
}

/* Puts the running branch aside in the frontier. */
static void put_aside(Driver *driver, BranchKind kind, Alternatives rest, uint64_t serial) {
  g_autoptr(GBytes) path = pending_path(driver, driver->at.depth);
  Branch *branch = branch_new(kind, &(Choice){rest, driver->at}, path);
  branch->serial = serial;
  branch->kept = driver->host->keep(driver->host_data, NULL, &driver->error);
  pending_insert(driver, branch);
}

static Move wait_at_choice(Driver *driver, Alternatives rest, uint64_t serial) {
  if (driver_jumps(driver))
    put_aside(driver, BRANCH_CHOICE, rest, serial);
  else
    pending_push(driver, rest);
  return advance(driver);
}

static Move leave_path(Driver *driver) {
  g_set_error_literal(&driver->error, ND_ERROR, ND_ERROR_INPUT,
                      "the saved branch does not fit this program: its choices lead elsewhere");
  return stop(driver, LIMIT_NONE);
}

/* Answers a choice from the path of the branch being replayed, until that branch is reached. */
static Move replay(Driver *driver, Alternatives offered) {
  const Branch *branch = driver->replaying;
  if (driver->at.depth < branch->choice.at.depth) {
    uint64_t value = driver->path[driver->at.depth++];
    return alternatives_hold(&offered, value) ? (Move){.kind = MOVE_PROCEED, .value = value}
                                              : leave_path(driver);
  }
  Alternatives rest = branch->choice.rest;
  if (branch->kind != BRANCH_CHOICE || (rest.bits & ~offered.bits) || rest.end > offered.end)
    return leave_path(driver);
  uint64_t serial = branch->serial;
  driver->at = branch->choice.at;
  g_clear_pointer(&driver->replaying, branch_free);
  return wait_at_choice(driver, rest, serial);
}

Move driver_choose_among(Driver *driver, Alternatives alternatives) {
  if (alternatives_empty(&alternatives))
    return driver_fail(driver);
  if (driver->replaying)
    return replay(driver, alternatives);
  announce(driver, ND_EVENT_CHOICE, &driver->at, 0, alternatives_count(&alternatives));
  return wait_at_choice(driver, alternatives, ++driver->next_serial);
}

Move driver_choose(Driver *driver, uint64_t count) {
  Alternatives alternatives = {.end = count};
  Cursor cursor = quick_begin(driver);
  Move move;
  if (!count ||
      !quick_choose(driver, driver->host, driver->host_data, &cursor, alternatives, &move))
    return driver_choose_among(driver, alternatives);
  quick_end(driver, cursor);
  return move;
}

Move driver_fail(Driver *driver) {
  if (driver->replaying) {
    /* Only a bound that has tightened since can cut off a path that was once followed. */
    if (!driver_too_costly(driver, driver->at.cost))
      return leave_path(driver);
    g_clear_pointer(&driver->replaying, branch_free);
  } else {
    driver->statistics.failures++;
    announce(driver, ND_EVENT_FAILURE, &driver->at, 0, 0);
  }
  return driver_next(driver);
}

bool driver_remember(Driver *driver, GBytes *path) {
  if (!driver->reported)
    driver->reported = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, bytes_release, NULL);
  return g_hash_table_add(driver->reported, path);
}

/* Whether no earlier pass has reported the running branch. */
static inline bool is_new_solution(Driver *driver) {
  if (driver->strategy->restart_due)
    return driver_remember(driver, pending_path(driver, driver->at.depth));
  return driver->at.weight >= driver->pass.reported;
}

Move driver_succeed(Driver *driver) {
  bool waited = driver->solution_waited;
  driver->solution_waited = false;
  if (driver->replaying) {
    const Branch *branch = driver->replaying;
    if (branch->kind != BRANCH_SOLUTION || driver->at.depth != branch->choice.at.depth)
      return leave_path(driver);
    driver->at = branch->choice.at;
    g_clear_pointer(&driver->replaying, branch_free);
    waited = true;
  }
  if (driver->at.cost == -INFINITY)
    driver->at.cost = 0;
  if (driver_too_costly(driver, driver->at.cost) || !is_new_solution(driver)) {
    announce(driver, ND_EVENT_PRUNED, &driver->at, 0, 0);
    return advance(driver);
  }
  if (driver->strategy->queues_solutions && !waited && driver->frontier_length) {
    put_aside(driver, BRANCH_SOLUTION, (Alternatives){0}, ++driver->next_serial);
    return advance(driver);
  }
  if (driver->options.minimise)
    driver->bound = driver->at.cost;
  driver->statistics.solutions++;
  announce(driver, ND_EVENT_SOLUTION, &driver->at, 0, 0);
  return (Move){.kind = MOVE_FOUND};
}

bool driver_cost(Driver *driver, double cost) {
  driver->at.cost = isnan(cost) ? INFINITY : MAX(cost, -DBL_MAX); /* -INFINITY means none. */
  return !driver_too_costly(driver, driver->at.cost);
}

Limit driver_limit(const Driver *driver) {
  return driver->limit;
}

const GError *driver_error(const Driver *driver) {
  return driver->error;
}

NdStatistics driver_statistics(const Driver *driver) {
  return driver->statistics;
}

double driver_solution_cost(const Driver *driver) {
  return driver->at.cost;
}

const NdSearchOptions *driver_options(const Driver *driver) {
  return &driver->options;
}

bool driver_jumps(const Driver *driver) {
  return driver->strategy->compare != NULL;
}
