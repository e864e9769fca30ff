/* A procedure run by hand, with no driver. */
#include "suspendcore/procedure/continuation.h"

#include <stdlib.h>

typedef struct {
  NdTask task; /* First, so that the two convert. */
  NdProcedure procedure;
  void *saved, *frame;
} HandTask;

NdTask *nd_task_new(const NdProcedure *procedure, void *data) {
  g_return_val_if_fail(procedure->start && procedure->resume, NULL);
  HandTask *self = g_new(HandTask, 1);
  *self = (HandTask){.task.data = data,
                     .procedure = *procedure,
                     .saved = frames_allocate(procedure->frame_size),
                     .frame = frames_allocate(procedure->frame_size)};
  return &self->task;
}

void nd_task_free(NdTask *task) {
  HandTask *self = (HandTask *)task;
  if (!self)
    return;
  nd_trail_clear(&task->trail);
  free(self->saved);
  free(self->frame);
  g_free(self);
}

NdStep nd_task_start(NdTask *task) {
  HandTask *self = (HandTask *)task;
  nd_trail_undo(&task->trail, 0);
  return self->procedure.start(task, self->frame);
}

const void *nd_task_frame(const NdTask *task) {
  return ((const HandTask *)task)->frame;
}

NdContinuation *nd_task_keep(const NdTask *task, GError **error) {
  const HandTask *self = (const HandTask *)task;
  return continuation_new(&task->trail, self->frame, self->procedure.frame_size, error);
}

NdStep nd_task_resume(NdTask *task, const NdContinuation *continuation, uint64_t value) {
  HandTask *self = (HandTask *)task;
  continuation_restore(continuation, &task->trail, self->saved);
  return self->procedure.resume(task, self->saved, self->frame, value);
}
