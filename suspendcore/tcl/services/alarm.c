/* A thread keeps the time for an interpreter, from when its first alarm is set. All it does is mark
 * an asynchronous handler, so alarms are only ever touched by the interpreter's own thread. */
#include "suspendcore/tcl/services/alarm.h"

#include "suspendcore/support/condition.h"
#include "suspendcore/tcl/engine/engine.h"
#include "suspendcore/tcl/internals/unwinding.h"

#define WATCHDOG_KEY "nondet alarms"
#define NEVER G_MAXINT64

/* Counted by g_rc_box: alarms may outlive the interpreter's data. */
struct Watchdog {
  Tcl_Interp *interp;
  GQueue alarms;
  const Alarm *ringing;
  int holds;
  Tcl_AsyncHandler handler; /* NULL if there is no thread */
  pthread_t thread;

  pthread_mutex_t lock; /* for all that follows */
  pthread_cond_t changed;
  gint64 due;
  bool closing;
};

static void *keep_time(void *data) {
  Watchdog *watchdog = data;
  pthread_mutex_lock(&watchdog->lock);
  while (!watchdog->closing) {
    gint64 left = watchdog->due - g_get_monotonic_time();
    if (watchdog->due == NEVER) {
      pthread_cond_wait(&watchdog->changed, &watchdog->lock);
    } else if (left > 0) {
      condition_wait_for(&watchdog->changed, &watchdog->lock, left);
    } else {
      watchdog->due = NEVER;
      Tcl_AsyncMark(watchdog->handler);
    }
  }
  pthread_mutex_unlock(&watchdog->lock);
  return NULL;
}

static void wake_by(Watchdog *watchdog, gint64 due) {
  pthread_mutex_lock(&watchdog->lock);
  if (due < watchdog->due) {
    watchdog->due = due;
    pthread_cond_signal(&watchdog->changed);
  }
  pthread_mutex_unlock(&watchdog->lock);
}

/* Whether an error raised now would reach the machine. */
static bool is_on_the_stack(const Machine *machine) {
  const Machine *root = machine;
  while (root->parent) {
    root = root->parent;
  }
  void *coroutine = interp_coroutine(machine_interp(machine));
  while (coroutine && coroutine != root->root.coroutine) {
    coroutine = interp_calling_coroutine(coroutine);
  }
  return machine->running && coroutine == root->root.coroutine;
}

static void fall_due(Watchdog *watchdog, Alarm *alarm) {
  bool runs = watchdog->holds == 0 && is_on_the_stack(alarm->machine);
  alarm->warn(alarm->data);
  if (runs && alarm->seen_running && unwinding_begin(watchdog->interp)) {
    watchdog->ringing = alarm;
  }
  alarm->seen_running = runs;
}

static int check_alarms(ClientData data, Tcl_Interp *interp, int code) {
  (void)interp;
  Watchdog *watchdog = data;
  if (Tcl_InterpDeleted(watchdog->interp)) {
    return code;
  }
  gint64 now = g_get_monotonic_time(), next = NEVER;
  for (const GList *link = watchdog->alarms.head; link; link = link->next) {
    Alarm *alarm = link->data;
    if (alarm->due <= now) {
      fall_due(watchdog, alarm);
      alarm->due = now + alarm->grace;
    }
    next = MIN(next, alarm->due);
  }
  wake_by(watchdog, next);
  return code;
}

static void stop_thread(ClientData data) {
  Watchdog *watchdog = data;
  if (!watchdog->handler) {
    return;
  }
  pthread_mutex_lock(&watchdog->lock);
  watchdog->closing = true;
  pthread_cond_signal(&watchdog->changed);
  pthread_mutex_unlock(&watchdog->lock);
  pthread_join(watchdog->thread, NULL);
  Tcl_AsyncDelete(g_steal_pointer(&watchdog->handler));
  Tcl_DeleteThreadExitHandler(stop_thread, watchdog);
}

/* If it cannot be started, the next alarm tries again. `exit` deletes no interpreter. */
static void start_thread(Watchdog *watchdog) {
  watchdog->handler = Tcl_AsyncCreate(check_alarms, watchdog);
  if (pthread_create(&watchdog->thread, NULL, keep_time, watchdog) == 0) {
    Tcl_CreateThreadExitHandler(stop_thread, watchdog);
  } else {
    Tcl_AsyncDelete(g_steal_pointer(&watchdog->handler));
  }
}

static void interp_deleted(ClientData data, Tcl_Interp *interp) {
  (void)interp;
  stop_thread(data);
  g_rc_box_release(data);
}

static Watchdog *watchdog_of(Tcl_Interp *interp) {
  Watchdog *watchdog = Tcl_GetAssocData(interp, WATCHDOG_KEY, NULL);
  if (!watchdog) {
    watchdog = g_rc_box_new(Watchdog);
    *watchdog = (Watchdog){.interp = interp, .lock = PTHREAD_MUTEX_INITIALIZER, .due = NEVER};
    condition_init(&watchdog->changed);
    Tcl_SetAssocData(interp, WATCHDOG_KEY, interp_deleted, watchdog);
  }
  return watchdog;
}

static gint64 microseconds(double seconds) {
  const double century = 3.2e9;
  return (gint64)(CLAMP(seconds, 0, century) * G_USEC_PER_SEC);
}

void alarm_set(Alarm *alarm, double delay, double grace) {
  alarm_clear(alarm);
  Watchdog *watchdog = watchdog_of(machine_interp(alarm->machine));
  if (!watchdog->handler && !watchdog->closing) {
    start_thread(watchdog);
  }
  alarm->watchdog = g_rc_box_acquire(watchdog);
  alarm->link.data = alarm;
  alarm->due = g_get_monotonic_time() + microseconds(delay);
  alarm->grace = microseconds(grace);
  alarm->seen_running = false;
  g_queue_push_tail_link(&watchdog->alarms, &alarm->link);
  wake_by(watchdog, alarm->due);
}

bool alarm_clear(Alarm *alarm) {
  Watchdog *watchdog = g_steal_pointer(&alarm->watchdog);
  if (!watchdog) {
    return false;
  }
  bool rang = watchdog->ringing == alarm;
  if (rang) {
    watchdog->ringing = NULL;
    rang = unwinding_end(watchdog->interp);
  }
  g_queue_unlink(&watchdog->alarms, &alarm->link);
  g_rc_box_release(watchdog);
  return rang;
}

Watchdog *alarms_hold(Tcl_Interp *interp) {
  Watchdog *watchdog = Tcl_GetAssocData(interp, WATCHDOG_KEY, NULL);
  if (!watchdog) {
    return NULL;
  }
  if (watchdog->holds++ == 0 && watchdog->ringing && !unwinding_end(interp)) {
    watchdog->ringing = NULL;
  }
  return g_rc_box_acquire(watchdog);
}

void alarms_release(Watchdog *held) {
  if (!held) {
    return;
  }
  if (--held->holds == 0 && held->ringing && !unwinding_begin(held->interp)) {
    held->ringing = NULL;
  }
  g_rc_box_release(held);
}
