/* C procedures that can be suspended, and continuations that resume them.
 *
 * A procedure keeps its locals in an explicit frame and has two entry points. It suspends by
 * returning a request to whoever runs it. Resuming reads the saved frame and writes a new one, so
 * one continuation can be resumed any number of times. State too large for a frame stays where it
 * is, and each write to it is recorded on the trail. */
#ifndef NONDET_SUSPEND_H
#define NONDET_SUSPEND_H

#include <nondet/base.h>
#include <string.h>

G_BEGIN_DECLS

/* A log of writes that can be taken back. Its fields are private; all zeros is an empty trail. */
typedef struct {
  unsigned char *bytes;
  size_t used, capacity;
} NdTrail;

/* Private: nd_trail_save calls it. */
ND_API void nd_trail_reserve(NdTrail *trail, size_t bytes);

/* Call before changing `size` bytes at `address`. */
static inline void nd_trail_save(NdTrail *trail, void *address, size_t size) {
  size_t entry = size + sizeof address + sizeof size;
  if (G_UNLIKELY(trail->capacity - trail->used < entry))
    nd_trail_reserve(trail, entry);
  unsigned char *top = trail->bytes + trail->used;
  trail->used += entry;
  memcpy(top, address, size);
  memcpy(top + size, &address, sizeof address);
  memcpy(top + size + sizeof address, &size, sizeof size);
}

/* Calls `action(data)`, once, when the trail is taken back past this point. */
ND_API void nd_trail_call(NdTrail *trail, void (*action)(void *data), void *data);

static inline size_t nd_trail_mark(const NdTrail *trail) {
  return trail->used;
}

/* Takes back everything since `mark`, latest first. */
ND_API void nd_trail_undo(NdTrail *trail, size_t mark);
/* Takes back everything, and frees the trail's memory. */
ND_API void nd_trail_clear(NdTrail *trail);

/* Why a procedure came back: it has finished, or it asks for a service. */
typedef struct {
  uint32_t service;
  uint64_t argument;
} NdStep;

/* Services below ND_FIRST_SERVICE belong to nondet. */
enum { ND_RETURNED = 0, ND_FIRST_SERVICE = 16 };

static inline NdStep nd_suspend(uint32_t service, uint64_t argument) {
  NdStep step = {service, argument};
  return step;
}

/* The procedure has finished. Its result is its frame, and whatever it wrote through the trail. */
static inline NdStep nd_return(void) {
  return nd_suspend(ND_RETURNED, 0);
}

/* What a running procedure has besides its frame. Only nondet creates these. */
typedef struct {
  void *data;
  NdTrail trail;
  void *runner; /* Private. */
} NdTask;

/* Assigns to `place`, so that backtracking restores it. Evaluates `place` twice. */
#define nd_set(task, place, value)                                                                 \
  (nd_trail_save(&(task)->trail, &(place), sizeof(place)), (void)((place) = (value)))

/* Both entry points fill `frame`, which starts with no defined content and is aligned for any
 * type up to 64 bytes' alignment. Frames are copied and moved: none may point into itself. */
typedef struct {
  size_t frame_size;
  NdStep (*start)(NdTask *task, void *frame);
  NdStep (*resume)(NdTask *task, const void *saved, void *frame, uint64_t value);
} NdProcedure;

/* A suspended procedure as a value: its frame, and its writes to the trail. */
typedef struct NdContinuation NdContinuation;

ND_API NdTask *nd_task_new(const NdProcedure *procedure, void *data);
/* Takes back the task's trail. Free its continuations too: no other task can resume them. */
ND_API void nd_task_free(NdTask *task);
/* Runs the procedure from its beginning. */
ND_API NdStep nd_task_start(NdTask *task);
/* The frame as the last start or resume left it. */
ND_API const void *nd_task_frame(const NdTask *task);
/* The task as it stands. Fails if an nd_trail_call is pending, since that cannot be done again. */
ND_API NdContinuation *nd_task_keep(const NdTask *task, GError **error);
/* Puts the task back as it was when `continuation` was kept, and continues it with `value`. */
ND_API NdStep nd_task_resume(NdTask *task, const NdContinuation *continuation, uint64_t value);
ND_API void nd_continuation_free(NdContinuation *continuation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdTask, nd_task_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdContinuation, nd_continuation_free)

G_END_DECLS

#endif
