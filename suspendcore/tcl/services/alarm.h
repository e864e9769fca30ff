/* Ends a machine's computation when its time is up, wherever it has got to.
 *
 * First the alarm is up, and its owner may stop the machine in good order. If the machine is still
 * running after a period of grace, its scripts are unwound, past every catch, until its handler
 * clears the alarm. A parked machine, or one in a coroutine that has yielded, is left alone.
 *
 * Tcl's own time limit would not do: it is the parent interpreter's to set, and children inherit
 * it. */
#ifndef SUSPENDCORE_TCL_SERVICES_ALARM_H
#define SUSPENDCORE_TCL_SERVICES_ALARM_H

#include "suspendcore/tcl/machine.h"

#include <glib.h>
#include <stdatomic.h>

typedef struct Watchdog Watchdog;

/* Its owner fills in the machine, and zeroes the rest. */
typedef struct {
  Machine *machine;
  Watchdog *watchdog; /* NULL unless it is set */
  atomic_bool is_up;
  /* While it is set, the watchdog's lock guards these. */
  GList link;
  gint64 due, grace;
  bool running;
  void *coroutine;   /* that the machine is running in */
  bool seen_running; /* when it last fell due */
  bool overran;      /* and the time before too */
} Alarm;

static inline bool alarm_is_up(const Alarm *alarm) {
  return atomic_load_explicit(&alarm->is_up, memory_order_relaxed);
}

/* The machine must be parked. Both times are in seconds. */
void alarm_set(Alarm *alarm, double delay, double grace);
/* Unsets it if it is set. True if its machine was being unwound: scripts can now run again. */
bool alarm_clear(Alarm *alarm);

/* Between these two, scripts run undisturbed by any alarm, even during an unwinding. */
Watchdog *alarms_hold(Tcl_Interp *interp);
void alarms_release(Watchdog *held);

#endif
