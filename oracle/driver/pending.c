/* Where a driver's work waits: the backtrack stack, and behind it the frontier. */
#include "oracle/driver/state.h"

enum { FIRST_CAPACITY = 16 };

/* In small steps, since a full stack is what ends the quick moves for a look at the memory. */
static void grow_stack(Driver *driver) {
  size_t height = driver_stack_height(driver);
  size_t capacity = height + height / 8 + FIRST_CAPACITY;
  driver->stack = g_realloc_n(driver->stack, capacity, driver->stride);
  driver->top = driver->stack + height * driver->stride;
  driver->stack_end = driver->stack + capacity * driver->stride;
}

void pending_push(Driver *driver, Alternatives alternatives) {
  if (driver->top == driver->stack_end)
    grow_stack(driver);
  Choice *choice = (Choice *)driver->top;
  driver->top += driver->stride;
  *choice = (Choice){alternatives, driver->at};
  driver->host->capture(driver->host_data, choice_continuation(choice));
}

void pending_drop_top(Driver *driver) {
  driver->top -= driver->stride;
  if (driver->host->drop)
    driver->host->drop(driver->host_data, choice_continuation((Choice *)driver->top));
}

static int compare_branches(const void *a, const void *b, void *strategy) {
  int (*compare)(const Branch *, const Branch *) = ((const Strategy *)strategy)->compare;
  return compare ? compare(a, b)
                 : STRATEGY_ORDER(((const Branch *)a)->serial, ((const Branch *)b)->serial);
}

void pending_insert(Driver *driver, Branch *branch) {
  g_sequence_insert_sorted(driver->frontier, branch, compare_branches, (void *)driver->strategy);
  driver->frontier_length++;
}

Branch *pending_first(const Driver *driver) {
  return driver->frontier_length ? g_sequence_get(g_sequence_get_begin_iter(driver->frontier))
                                 : NULL;
}

Branch *pending_take_first(Driver *driver) {
  GSequenceIter *first = g_sequence_get_begin_iter(driver->frontier);
  Branch *branch = g_sequence_get(first);
  g_sequence_remove(first);
  driver->frontier_length--;
  return branch;
}

void pending_release(Driver *driver, Branch *branch) {
  if (branch->kept)
    driver->host->release(driver->host_data, branch->kept);
  branch_free(branch);
}

void pending_clear(Driver *driver) {
  while (driver->top != driver->stack)
    pending_drop_top(driver);
  while (driver->frontier_length)
    pending_release(driver, pending_take_first(driver));
}

void pending_reserve_path(Driver *driver, uint64_t depth) {
  if (!driver->tracks_path) {
    driver->path_capacity = UINT64_MAX;
  } else if (!driver->path || depth >= driver->path_capacity) {
    driver->path_capacity = MAX(2 * depth, FIRST_CAPACITY);
    driver->path = g_renew(uint64_t, driver->path, driver->path_capacity);
  }
}

GBytes *pending_path(const Driver *driver, uint64_t depth) {
  return driver->tracks_path ? g_bytes_new(driver->path, depth * sizeof *driver->path) : NULL;
}
