/* muThreads: machines that take turns under Tcl's event loop.
 *
 * A family of interpreters shares one Scheduler. Each interpreter has a Host. A muThread is a
 * Task: it runs in its `host`, and its id and its outcome belong to its `owner`, which spawned it.
 * While it waits it has a timer, or is in the queue of each Source that may wake it. */
#ifndef SUSPENDCORE_TCL_SERVICES_MUTHREADS_H
#define SUSPENDCORE_TCL_SERVICES_MUTHREADS_H

#include "suspendcore/tcl/machine.h"
#include "suspendcore/tcl/services/outcome.h"
#include "suspendcore/tcl/services/timers.h"

typedef struct Source Source;
typedef struct Task Task;

typedef struct {
  GQueue ready;
  Timers timers;
  Tcl_TimerToken alarm; /* the one Tcl timer, which starts a turn */
  int64_t alarm_due;
  bool awaits_idle;
  size_t tasks_made;
  int references;
} Scheduler;

typedef struct {
  Tcl_Interp *interp; /* NULL once it has been deleted */
  Scheduler *scheduler;
  GQueue residents;      /* the tasks that run here and have not ended */
  GHashTable *owned;     /* by number */
  GQueue collected;      /* owned ones that have been awaited, oldest first */
  GHashTable *variables; /* sources, by name */
  GQueue endpoints;      /* sources that are channels */
  int references;
} Host;

struct Source {
  GQueue waits;
  void (*vacated)(Source *source); /* optional: its last waiter has gone; may free it */
};

typedef struct {
  GList link; /* in the source's queue; its data is the task */
  Source *source;
} Wait;

typedef enum {
  TASK_HELD, /* not to be scheduled yet */
  TASK_READY,
  TASK_RUNNING,
  TASK_WAITING,
  TASK_ENDED
} TaskState;

struct Task {
  Timer timer; /* first, so that a timer is its task */
  GList turn;  /* in `ready`, and after the end in `collected` */
  TaskState state;
  bool returned;      /* its computation is over */
  bool cancelled;     /* at any time */
  bool cancel_is_due; /* it was running, so it hears at its next wait */
  bool collected;
  bool detached;
  int references;
  Machine *machine;
  Host *host;
  Outcome outcome; /* the answer to its wait; after the end, its own */
  Wait *waits;
  int wait_count;
  int observers; /* callers further down the C stack that will take its outcome */
  Task *awaited;
  Source ending;
  GList residence;
  Host *owner;
  size_t number;
};

/* scheduler.c */
Scheduler *scheduler_acquire(Tcl_Interp *interp);
void scheduler_release(Scheduler *scheduler);
void scheduler_enqueue(Scheduler *scheduler, Task *task);
void scheduler_sleep(Scheduler *scheduler, Task *task, Tcl_WideInt milliseconds);

/* hosts.c */
Host *host_of(Tcl_Interp *interp);
Host *host_retain(Host *host);
void host_release(Host *host);
Tcl_Obj *host_name_task(const Task *task);
/* NULL and an error unless this interpreter spawned it or runs it. */
Task *host_find_task(Tcl_Interp *interp, Tcl_Obj *id);
void host_forget_task(Task *task);
/* Somebody has had its outcome, which need not be kept for ever. */
void host_collect_task(Task *task);

/* tasks.c */
/* It is held, and its machine is empty. It lives until it ends. */
Task *task_new(Host *owner, Host *host);
void task_release(void *task);
/* Gives it `task->outcome`, and returns when it waits or ends. */
void task_run(Task *task);
/* Ends its wait with this answer, and queues it unless it is held. */
void task_wake(Task *task, Outcome answer);
/* Ends it, without running it any further. It must not be running. */
void task_end(Task *task, Outcome outcome);
void task_cancel(Task *task);
Outcome task_cancellation(const Task *task);
Outcome task_deletion(const Task *task);
/* The one that `caller` runs in, or NULL. */
Task *task_of(Machine *caller);

/* waits.c */
/* Makes room for `count` calls of waits_add. */
void waits_begin(Task *task, int count);
void waits_add(Task *task, Source *source);
void waits_end(Task *task);
/* Wakes all its waiters with copies of `answer`. The source may be gone afterwards. */
void waits_wake_all(Source *source, Outcome answer);

/* These begin a wait, or give an error. */
int variables_wait(Task *task, int count, Tcl_Obj *const names[]);
int channels_wait(Task *task, Tcl_Obj *name, int mask);

/* requests.c */
extern const char *const request_services[];
/* TAIL. A MachineHandler's `serve`. */
int request_serve(void *data, Machine *machine, int objc, Tcl_Obj *const objv[]);
/* The end of the chain of awaits that starts at `task`. */
const Task *request_last_awaited(const Task *task);
int request_refuse_deadlock(Tcl_Interp *interp, const Task *task);

#endif
