/* When a driver must stop, and how often it has to look. */
#include "oracle/driver/state.h"

#include "suspendcore/support/resources.h"

enum {
  DEFAULT_FRONTIER = 1000000,
  DEFAULT_STACK = 10000000,
  POLL_MICROSECONDS = 50,
  LONGEST_POLL_INTERVAL = 8192,
  FIRST_WEIGHING = 128 /* Pending choices. */
};

void driver_allow(Driver *driver, const NdLimits *limits) {
  const NdLimits *before = &driver->limits;
  if (!limits && !before->max_nodes && !before->max_frontier && !before->stop)
    return; /* The usual case between two solutions: keep to the quick moves. */
  uint64_t nodes = driver->statistics.nodes;
  driver->limits = limits ? *limits : (NdLimits){0};
  uint64_t allowed = driver->limits.max_nodes;
  driver->node_limit = allowed && allowed < UINT64_MAX - nodes ? nodes + allowed : UINT64_MAX;
  driver->next_poll = driver->quick_until = 0;
  driver->poll_interval = 1;
}

static size_t most_pending(const Driver *driver) {
  if (driver->limits.max_frontier)
    return driver->limits.max_frontier;
  return driver_jumps(driver) ? DEFAULT_FRONTIER : DEFAULT_STACK;
}

/* A node may take nanoseconds or seconds, so the number between two polls follows the clock. */
static void plan_next_poll(Driver *driver) {
  int64_t now = g_get_monotonic_time(), elapsed = now - driver->polled_at;
  if (elapsed < POLL_MICROSECONDS)
    driver->poll_interval = MIN(2 * driver->poll_interval, LONGEST_POLL_INTERVAL);
  else
    driver->poll_interval = driver->poll_interval * POLL_MICROSECONDS / (uint64_t)elapsed + 1;
  driver->polled_at = now;
  driver->next_poll = driver->statistics.nodes + driver->poll_interval;
}

static Limit poll(Driver *driver) {
  if (!driver->limits.stop && !driver->sharing) {
    driver->next_poll = UINT64_MAX;
    return LIMIT_NONE;
  }
  if (nd_stop_due(driver->limits.stop))
    return LIMIT_STOP;
  plan_next_poll(driver);
  return driver->sharing ? driver->sharing->poll(driver->member) : LIMIT_NONE;
}

/* A pending choice may hold any amount of memory, so counting them is not enough. This looks at the
 * process whenever they have grown by a sixteenth, and leaves a quarter of what was free at first.
 */
static bool memory_is_short(Driver *driver, size_t pending) {
  if (pending < FIRST_WEIGHING || pending <= driver->weighed_at + driver->weighed_at / 16 ||
      driver->limits.max_frontier == ND_ENDLESS)
    return false;
  double free_bytes = resources_free_memory();
  if (driver->memory_floor == 0)
    driver->memory_floor = free_bytes / 4;
  if (free_bytes < driver->memory_floor)
    return true;
  driver->weighed_at = pending;
  return false;
}

Limit limits_check(Driver *driver) {
  uint64_t nodes = driver->statistics.nodes;
  driver->quick_until = 0;
  if (nodes >= driver->node_limit)
    return LIMIT_NODES;
  size_t height = driver_stack_height(driver), most = most_pending(driver);
  if (height + driver->frontier_length > most)
    return LIMIT_FRONTIER;
  if (memory_is_short(driver, height + driver->frontier_length))
    return LIMIT_MEMORY;
  Limit limit = nodes >= driver->next_poll ? poll(driver) : LIMIT_NONE;
  if (limit != LIMIT_NONE) {
    driver->next_poll = 0;
  } else if (driver->options.strategy == ND_DFS && !driver->options.observer) {
    /* A node adds one pending choice at most. */
    uint64_t room = MIN(most - height - driver->frontier_length, UINT64_MAX - nodes);
    driver->quick_until = MIN(MIN(driver->node_limit, driver->next_poll), nodes + room);
  }
  return limit;
}
