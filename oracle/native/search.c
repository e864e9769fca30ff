/* Runs a C procedure under the driver.
 *
 * The frame of the node at depth d is frames[d], and resuming it writes frames[d + 1]. A frame is
 * therefore intact for as long as its choice is pending, and a continuation on the stack needs
 * nothing but a mark on the trail. */
#include "oracle/native/search.h"

#include "oracle/driver/quick.h"
#include "suspendcore/procedure/continuation.h"

#include <stdlib.h>

struct NdSearch {
  NdTask task;
  Driver *driver;
  NdProcedure procedure;
  unsigned char *frames;
  uint64_t frame_capacity;
};

static void *frame_at(const NdSearch *search, uint64_t depth) {
  return search->frames + depth * search->procedure.frame_size;
}

static void grow_frames(NdSearch *search, uint64_t depth) {
  size_t size = search->procedure.frame_size;
  uint64_t capacity = MAX(2 * depth, 16);
  unsigned char *frames = frames_allocate(capacity * size);
  if (search->frames)
    memcpy(frames, search->frames, search->frame_capacity * size);
  free(search->frames);
  search->frames = frames;
  search->frame_capacity = capacity;
}

static void capture(void *host, void *continuation) {
  *(size_t *)continuation = nd_trail_mark(&((NdSearch *)host)->task.trail);
}

/* Only ever asked for the running branch: branches on the stack travel as paths. */
static void *keep(void *host, G_GNUC_UNUSED const void *continuation, GError **error) {
  NdSearch *search = host;
  return continuation_new(&search->task.trail, nd_search_frame(search),
                          search->procedure.frame_size, error);
}

static void release(G_GNUC_UNUSED void *host, void *kept) {
  nd_continuation_free(kept);
}

static const Host native_host = {
    .size = sizeof(size_t), .capture = capture, .keep = keep, .release = release};

NdSearch *nd_search_new(const NdProcedure *procedure, void *data, const NdSearchOptions *options) {
  g_return_val_if_fail(procedure->start && procedure->resume, NULL);
  NdSearch *search = g_new0(NdSearch, 1);
  search->task.data = data;
  search->procedure = *procedure;
  search->task.runner = search->driver = driver_new(&native_host, search, options);
  grow_frames(search, 0);
  return search;
}

void nd_search_free(NdSearch *search) {
  if (!search)
    return;
  driver_free(search->driver);
  nd_trail_clear(&search->task.trail);
  free(search->frames);
  g_free(search);
}

static inline void undo_to(NdSearch *search, const size_t *mark) {
  if (G_UNLIKELY(nd_trail_mark(&search->task.trail) != *mark))
    nd_trail_undo(&search->task.trail, *mark);
}

/* Runs the node that the driver has just made, from its parent's frame. */
static inline NdStep resume(NdSearch *search, uint64_t depth, uint64_t value) {
  if (G_UNLIKELY(depth >= search->frame_capacity))
    grow_frames(search, depth);
  unsigned char *saved = frame_at(search, depth - 1);
  return search->procedure.resume(&search->task, saved, saved + search->procedure.frame_size,
                                  value);
}

static NdStep enter(NdSearch *search, const Move *move) {
  const Driver *driver = search->driver;
  uint64_t depth = driver->at.depth - !driver->solution_waited;
  if (depth >= search->frame_capacity)
    grow_frames(search, depth);
  continuation_restore(move->continuation, &search->task.trail, frame_at(search, depth));
  return driver->solution_waited ? nd_return() : resume(search, depth + 1, move->value);
}

static inline bool move_quickly(NdSearch *search, Driver *driver, Cursor *cursor, NdStep step,
                                Move *out) {
  if (G_UNLIKELY(step.service != ND_SERVICE_CHOOSE && step.service != ND_SERVICE_CHOOSE_BIT))
    return false;
  if (step.argument && step.service == ND_SERVICE_CHOOSE_BIT)
    return quick_choose(driver, &native_host, search, cursor, (Alternatives){.bits = step.argument},
                        out);
  if (step.argument)
    return quick_choose(driver, &native_host, search, cursor, (Alternatives){.end = step.argument},
                        out);
  if (!quick_backtrack(driver, &native_host, cursor, out))
    return false;
  driver->statistics.failures++;
  undo_to(search, out->continuation);
  return true;
}

/* Nearly all the time is spent here. Not inlined, so that the loop has the registers to itself. */
G_GNUC_NO_INLINE static NdStep run_quickly(NdSearch *search, NdStep step) {
  Driver *driver = search->driver;
  Cursor cursor = quick_begin(driver);
  for (Move move; move_quickly(search, driver, &cursor, step, &move);)
    step = resume(search, cursor.depth, move.value);
  quick_end(driver, cursor);
  return step;
}

/* None if the step is no choice. */
static Alternatives offered_by(NdStep step) {
  return (Alternatives){.bits = step.service == ND_SERVICE_CHOOSE_BIT ? step.argument : 0,
                        .end = step.service == ND_SERVICE_CHOOSE ? step.argument : 0};
}

static Move report(NdSearch *search, NdStep step) {
  Driver *driver = search->driver;
  if (step.service == ND_RETURNED)
    return driver_succeed(driver);
  if (step.service == ND_SERVICE_CHOOSE || step.service == ND_SERVICE_CHOOSE_BIT)
    return driver_choose_among(driver, offered_by(step));
  g_set_error(&driver->error, ND_ERROR, ND_ERROR_USAGE,
              "the procedure asked for service %u, which a search lacks", step.service);
  driver->quick_until = 0;
  return driver_next(driver);
}

NdResult search_continue(NdSearch *search, GError **error) {
  NdStep step;
  for (Move move = driver_next(search->driver);; move = report(search, run_quickly(search, step))) {
    switch (move.kind) {
    case MOVE_START:
      nd_trail_undo(&search->task.trail, 0);
      step = search->procedure.start(&search->task, frame_at(search, 0));
      break;
    case MOVE_BACKTRACK:
      undo_to(search, move.continuation);
      step = resume(search, search->driver->at.depth, move.value);
      break;
    case MOVE_PROCEED:
      step = resume(search, search->driver->at.depth, move.value);
      break;
    case MOVE_ENTER:
      step = enter(search, &move);
      break;
    case MOVE_FOUND:
      return ND_FOUND;
    case MOVE_EXHAUSTED:
      nd_trail_undo(&search->task.trail, 0);
      return ND_EXHAUSTED;
    case MOVE_STOPPED:
      if (driver_error(search->driver))
        g_propagate_error(error, g_error_copy(driver_error(search->driver)));
      return ND_STOPPED;
    }
  }
}

GArray *search_shares_along(NdSearch *search, Branch *branch) {
  const double negligible = 1e-18; /* Less no longer changes a sum near 1. */
  const uint64_t *path = g_bytes_get_data(branch->path, NULL);
  GArray *shares = g_array_new(false, false, sizeof(double));
  search->driver->replaying = branch;
  Alternatives offered = offered_by(search->procedure.start(&search->task, frame_at(search, 0)));
  double share = 1;
  for (uint64_t depth = 0; !alternatives_empty(&offered) && share > negligible; depth++) {
    share /= (double)alternatives_count(&offered);
    g_array_append_val(shares, share);
    if (depth == branch->choice.at.depth || !alternatives_hold(&offered, path[depth]))
      break;
    offered = offered_by(resume(search, depth + 1, path[depth]));
  }
  search->driver->replaying = NULL;
  nd_trail_undo(&search->task.trail, 0);
  return shares;
}

NdResult nd_search_next(NdSearch *search, const NdLimits *limits, GError **error) {
  driver_allow(search->driver, limits);
  return search_continue(search, error);
}

bool nd_cost(NdTask *task, double cost) {
  return !task->runner || driver_cost(task->runner, cost);
}

bool nd_replaying(const NdTask *task) {
  return task->runner && ((const Driver *)task->runner)->replaying;
}

const void *nd_search_frame(const NdSearch *search) {
  return frame_at(search, search->driver->at.depth);
}

double nd_search_cost(const NdSearch *search) {
  return driver_solution_cost(search->driver);
}

NdStatistics nd_search_statistics(const NdSearch *search) {
  return driver_statistics(search->driver);
}

GBytes *nd_search_save(NdSearch *search, GError **error) {
  return driver_save(search->driver, NULL, error);
}

bool nd_search_load(NdSearch *search, GBytes *saved, GError **error) {
  if (search->driver->next_node > 0) {
    g_set_error_literal(error, ND_ERROR, ND_ERROR_USAGE, "only a new search can be loaded into");
    return false;
  }
  return driver_load(search->driver, saved, NULL, error);
}

Driver *search_driver(const NdSearch *search) {
  return search->driver;
}
