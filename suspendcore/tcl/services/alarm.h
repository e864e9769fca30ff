/* Ends a machine's computation when its time is up, wherever it has got to.
 *
 * An alarm first warns its owner, who may stop the machine in good order. If the machine is still
 * running after a period of grace, its scripts are unwound, past every catch, until its handler
 * clears the alarm. A parked machine, or one in a coroutine that has yielded, is left alone.
 *
 * Tcl's own time limit would not do: it is the parent interpreter's to set, and children inherit
 * it. */
#ifndef SUSPENDCORE_TCL_SERVICES_ALARM_H
#define SUSPENDCORE_TCL_SERVICES_ALARM_H

#include "suspendcore/tcl/machine.h"

#include <glib.h>

typedef struct Watchdog Watchdog;

/* Its owner fills in the first three fields, and zeroes the rest. */
typedef struct {
  Machine *machine;
  void (*warn)(void *data); /* may be called again, and must run no script */
  void *data;
  Watchdog *watchdog; /* NULL unless it is set */
  GList link;
  gint64 due, grace;
  bool seen_running; /* when it last fell due */
} Alarm;

/* Both times are in seconds. */
void alarm_set(Alarm *alarm, double delay, double grace);
/* Unsets it if it is set. True if its machine was being unwound: scripts can now run again. */
bool alarm_clear(Alarm *alarm);

/* Between these two, scripts run undisturbed by any alarm, even during an unwinding. */
Watchdog *alarms_hold(Tcl_Interp *interp);
void alarms_release(Watchdog *held);

#endif
