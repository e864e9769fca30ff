#include "suspendcore/procedure/continuation.h"

#include "suspendcore/procedure/trail.h"

#include <stdlib.h>

struct NdContinuation {
  NdTrail writes; /* The task's trail, with each place's new value instead of its old one. */
  size_t frame_size;
  unsigned char frame[];
};

NdContinuation *continuation_new(const NdTrail *trail, const void *frame, size_t frame_size,
                                 GError **error) {
  g_autoptr(NdContinuation) kept = g_malloc(sizeof *kept + frame_size);
  kept->writes = (NdTrail){g_memdup2(trail->bytes, trail->used), trail->used, trail->used};
  kept->frame_size = frame_size;
  memcpy(kept->frame, frame, frame_size);
  for (size_t top = trail->used; top > 0;) {
    TrailEntry entry = trail_step_down(&kept->writes, &top);
    if (!entry.address) {
      g_set_error_literal(error, ND_ERROR, ND_ERROR_USAGE,
                          "a branch with a pending undo action cannot be kept for later");
      return NULL;
    }
    memcpy(entry.value, entry.address, entry.size);
  }
  return g_steal_pointer(&kept);
}

void continuation_restore(const NdContinuation *continuation, NdTrail *trail, void *out_frame) {
  nd_trail_undo(trail, 0);
  for (size_t top = continuation->writes.used; top > 0;) {
    TrailEntry entry = trail_step_down(&continuation->writes, &top);
    nd_trail_save(trail, entry.address, entry.size);
    memcpy(entry.address, entry.value, entry.size);
  }
  memcpy(out_frame, continuation->frame, continuation->frame_size);
}

void nd_continuation_free(NdContinuation *continuation) {
  if (continuation)
    g_free(continuation->writes.bytes);
  g_free(continuation);
}

void *frames_allocate(size_t bytes) {
  const size_t alignment = 64;
  void *frames = aligned_alloc(alignment, (bytes / alignment + 1) * alignment);
  if (!frames)
    g_error("failed to allocate %zu bytes", bytes);
  return frames;
}
