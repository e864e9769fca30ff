/* The trail, and continuations resumed by hand. */
#include <nondet/suspend.h>

enum { ASK = ND_FIRST_SERVICE };

static void append_mark(void *log) {
  g_string_append_c(log, '!');
}

static void trail_restores_every_size(void) {
  struct {
    uint8_t small;
    uint32_t medium;
    uint64_t large;
    char text[21];
  } state = {1, 2, 3, "before"};
  g_autoptr(GString) log = g_string_new(NULL);
  NdTask task = {0};
  nd_set(&task, state.large, 30);
  size_t mark = nd_trail_mark(&task.trail);
  for (uint8_t i = 0; i < 200; i++) {
    nd_set(&task, state.small, i);
    nd_set(&task, state.medium, i);
    nd_set(&task, state.large, i);
  }
  nd_trail_call(&task.trail, append_mark, log);
  nd_trail_save(&task.trail, state.text, sizeof state.text);
  g_strlcpy(state.text, "after, and longer", sizeof state.text);

  nd_trail_undo(&task.trail, mark);
  g_assert_cmpuint(state.small, ==, 1);
  g_assert_cmpuint(state.medium, ==, 2);
  g_assert_cmpuint(state.large, ==, 30);
  g_assert_cmpstr(state.text, ==, "before");
  nd_trail_clear(&task.trail);
  g_assert_cmpuint(state.large, ==, 3);
  g_assert_cmpstr(log->str, ==, "!");
}

/* Asks for three digits. The frame counts them, and the number that they make is on the trail. */
static NdStep start(G_GNUC_UNUSED NdTask *task, void *frame) {
  *(uint64_t *)frame = 0;
  return nd_suspend(ASK, 0);
}

static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t digit) {
  uint64_t *number = task->data, asked = *(const uint64_t *)saved + 1;
  *(uint64_t *)frame = asked;
  nd_set(task, *number, *number * 10 + digit);
  return asked < 3 ? nd_suspend(ASK, asked) : nd_return();
}

static const NdProcedure digits = {sizeof(uint64_t), start, resume};

static void continuations_resume_in_any_order(void) {
  uint64_t number = 0;
  NdTask *task = nd_task_new(&digits, &number);
  g_assert_cmpuint(nd_task_start(task).service, ==, ASK);
  g_autoptr(NdContinuation) none = nd_task_keep(task, NULL);
  nd_task_resume(task, none, 1);
  g_autoptr(NdContinuation) one = nd_task_keep(task, NULL);
  g_assert_cmpuint(nd_task_resume(task, one, 2).argument, ==, 2);
  g_autoptr(NdContinuation) twelve = nd_task_keep(task, NULL);

  nd_task_resume(task, none, 7);
  g_assert_cmpuint(number, ==, 7);
  g_assert_cmpuint(nd_task_resume(task, twelve, 3).service, ==, ND_RETURNED);
  g_assert_cmpuint(number, ==, 123);
  nd_task_resume(task, one, 9);
  g_assert_cmpuint(number, ==, 19);
  nd_task_resume(task, twelve, 4);
  g_assert_cmpuint(number, ==, 124);
  g_assert_cmpuint(*(const uint64_t *)nd_task_frame(task), ==, 3);
  nd_task_free(task);
  g_assert_cmpuint(number, ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/trail/restores-every-size", trail_restores_every_size);
  g_test_add_func("/continuation/any-order", continuations_resume_in_any_order);
  return g_test_run();
}
