/* A thread keeps the time for an interpreter, from when its first alarm is set.
 *
 * It marks an asynchronous handler only for a machine that is about to be unwound. Tcl 8.6 raises
 * an error again if any such handler runs while a compiled `catch` is taking it, so a needless mark
 * would now and then break code that has nothing to do with the alarm. */
#include "suspendcore/tcl/services/alarm.h"

#include "suspendcore/support/condition.h"
#include "suspendcore/tcl/engine/engine.h"
#include "suspendcore/tcl/internals/unwinding.h"

#define WATCHDOG_KEY "nondet alarms"
#define NEVER G_MAXINT64

/* Counted by g_rc_box: alarms may outlive the interpreter's data. */
struct Watchdog {
  Tcl_Interp *interp;
  const Alarm *ringing;
  atomic_int holds;
  Tcl_AsyncHandler handler; /* NULL if there is no thread */
  pthread_t thread;

  pthread_mutex_t lock; /* for all that follows */
  pthread_cond_t changed;
  GQueue alarms;
  gint64 waking_at;
  bool closing;
};

/* Whether an error raised now would reach the machine, and may. */
static bool can_unwind(const Watchdog *watchdog, const Alarm *alarm) {
  return watchdog->holds == 0 && alarm->running &&
         !(alarm->coroutine && interp_coroutine_has_yielded(alarm->coroutine));
}

static void fall_due(Watchdog *watchdog, Alarm *alarm) {
  bool runs = can_unwind(watchdog, alarm);
  alarm->is_up = true;
  alarm->overran = runs && alarm->seen_running;
  alarm->seen_running = runs;
  if (alarm->overran) {
    Tcl_AsyncMark(watchdog->handler);
  }
}

static void *keep_time(void *data) {
  Watchdog *watchdog = data;
  pthread_mutex_lock(&watchdog->lock);
  while (!watchdog->closing) {
    gint64 now = g_get_monotonic_time();
    watchdog->waking_at = NEVER;
    for (const GList *link = watchdog->alarms.head; link; link = link->next) {
      Alarm *alarm = link->data;
      if (alarm->due <= now) {
        fall_due(watchdog, alarm);
        alarm->due = now + alarm->grace;
      }
      watchdog->waking_at = MIN(watchdog->waking_at, alarm->due);
    }
    if (watchdog->waking_at == NEVER) {
      pthread_cond_wait(&watchdog->changed, &watchdog->lock);
    } else {
      condition_wait_for(&watchdog->changed, &watchdog->lock, watchdog->waking_at - now);
    }
  }
  pthread_mutex_unlock(&watchdog->lock);
  return NULL;
}

static int check_alarms(ClientData data, Tcl_Interp *interp, int code) {
  (void)interp;
  Watchdog *watchdog = data;
  if (Tcl_InterpDeleted(watchdog->interp)) {
    return code;
  }
  pthread_mutex_lock(&watchdog->lock);
  for (const GList *link = watchdog->alarms.head; link; link = link->next) {
    const Alarm *alarm = link->data;
    if (alarm->overran && can_unwind(watchdog, alarm) && unwinding_begin(watchdog->interp)) {
      watchdog->ringing = alarm;
    }
  }
  pthread_mutex_unlock(&watchdog->lock);
  return code;
}

/* A machine stops before its coroutine ends, so the thread never reads one that is gone. */
static void note_switch(void *data) {
  Alarm *alarm = data;
  pthread_mutex_lock(&alarm->watchdog->lock);
  alarm->running = alarm->machine->running;
  alarm->coroutine = alarm->running ? interp_coroutine(alarm->watchdog->interp) : NULL;
  pthread_mutex_unlock(&alarm->watchdog->lock);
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
    *watchdog = (Watchdog){.interp = interp, .lock = PTHREAD_MUTEX_INITIALIZER, .waking_at = NEVER};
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
  alarm->running = alarm->seen_running = alarm->overran = false;
  alarm->machine->on_switch = note_switch;
  alarm->machine->switch_data = alarm;
  pthread_mutex_lock(&watchdog->lock);
  g_queue_push_tail_link(&watchdog->alarms, &alarm->link);
  if (alarm->due < watchdog->waking_at) {
    watchdog->waking_at = alarm->due;
    pthread_cond_signal(&watchdog->changed);
  }
  pthread_mutex_unlock(&watchdog->lock);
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
  pthread_mutex_lock(&watchdog->lock);
  g_queue_unlink(&watchdog->alarms, &alarm->link);
  pthread_mutex_unlock(&watchdog->lock);
  alarm->machine->on_switch = NULL;
  alarm->is_up = false;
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
