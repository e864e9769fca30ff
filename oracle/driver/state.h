/* The inside of the driver, for the files of this layer that work on it. */
#ifndef ORACLE_DRIVER_STATE_H
#define ORACLE_DRIVER_STATE_H

#include "oracle/driver/driver.h"
#include "oracle/strategy/strategy.h"

/* How a driver shares its search with others. Both are called between moves, when all of the
 * driver's work is on its stack or in its frontier, and return the limit that stops it, if any. */
typedef struct {
  Limit (*poll)(void *member);
  /* The driver has no work. If it has none afterwards either, the search is exhausted. */
  Limit (*fetch)(void *member);
} Sharing;

struct Driver {
  /* The backtrack stack. Each entry is a Choice and then the host's continuation. */
  unsigned char *stack, *top, *stack_end; /* `top` is the first free entry. */
  size_t stride;
  Position at; /* Of the running branch. */
  /* The value taken at each depth. Tracked only where needed, as it grows with forced choices. */
  uint64_t *path;
  uint64_t path_capacity;
  bool tracks_path;
  NdStatistics statistics;
  double bound; /* What a solution must cost less than, when minimising. */
  /* Until there have been this many nodes, only the moves of quick.h are needed. */
  uint64_t quick_until;

  const Host *host;
  void *host_data;
  NdSearchOptions options; /* Owns its label. */
  const Strategy *strategy;
  Pass pass;
  /* Paths (GBytes) of the solutions so far, under a strategy that restarts. */
  GHashTable *reported;

  GSequence *frontier; /* Of Branch, in the order of their turn, which comes after the stack's. */
  size_t frontier_length;
  uint64_t next_serial, next_node;
  Branch *replaying; /* The branch whose path the program is being led along. */
  void *lent;        /* A kept continuation that only the host's current move still needs. */
  bool solution_waited;

  NdLimits limits;
  uint64_t node_limit, next_poll, poll_interval;
  int64_t polled_at;
  size_t weighed_at;   /* The number of pending choices at the last look at memory. */
  double memory_floor; /* The free bytes that the search must leave; 0 before the first look. */
  Limit limit;
  GError *error;

  const Sharing *sharing;
  void *member;
};

static inline size_t driver_stride(const Host *host) {
  return sizeof(Choice) + (host->size + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
}

static inline size_t driver_stack_height(const Driver *driver) {
  return (size_t)(driver->top - driver->stack) / driver->stride;
}

static inline Choice *driver_stack_entry(const Driver *driver, size_t index) {
  return (Choice *)(driver->stack + index * driver->stride);
}

static inline void *choice_continuation(Choice *stack_entry) {
  return stack_entry + 1;
}

static inline bool driver_too_costly(const Driver *driver, double cost) {
  return driver->options.minimise && cost >= driver->bound;
}

/* driver.c */
void driver_set_strategy(Driver *driver, NdStrategy name);
/* driver_choose for any set of alternatives. */
Move driver_choose_among(Driver *driver, Alternatives alternatives);
/* Takes the path of a solution. False if it was known already. */
bool driver_remember(Driver *driver, GBytes *path);

/* pending.c: where work waits. */
void pending_push(Driver *driver, Alternatives alternatives);
void pending_drop_top(Driver *driver);
/* Takes the branch, with its serial as it is. */
void pending_insert(Driver *driver, Branch *branch);
Branch *pending_first(const Driver *driver);
Branch *pending_take_first(Driver *driver);
void pending_release(Driver *driver, Branch *branch);
void pending_clear(Driver *driver);
void pending_reserve_path(Driver *driver, uint64_t depth);
/* A copy of the first `depth` values of the running branch's path, or NULL if it is not tracked. */
GBytes *pending_path(const Driver *driver, uint64_t depth);

/* limits.c */
Limit limits_check(Driver *driver);

/* transfer.c: work as pieces. On failure these give NULL or false, and set `error`. */
GBytes *driver_export(Driver *driver, GError **error);
bool driver_adopt(Driver *driver, GBytes *piece, GError **error);
/* Gives away part of the oldest pending choice. NULL with no error if there is too little. */
GBytes *driver_split(Driver *driver, GError **error);
/* The path to the node that would be tried next. Empty for the root, or if there is none. */
GBytes *driver_next_path(const Driver *driver);

#endif
