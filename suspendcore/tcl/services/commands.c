/* `spawn`, `await` and `cancel`. */
#include "suspendcore/tcl/engine/verbs.h"
#include "suspendcore/tcl/services/muthreads.h"
#include "suspendcore/tcl/services/services.h"

typedef struct {
  Tcl_Interp *target;
  bool detached;
  int first; /* of the command's words */
} Spawning;

static int read_options(Tcl_Interp *interp, int objc, Tcl_Obj *const objv[], Spawning *spawning) {
  static const char *const options[] = {"-detached", "-interp", "--", NULL};
  enum { DETACHED, INTERP, LAST };
  int i = 1;
  for (int option = 0; option != LAST && i < objc && value_text(objv[i])[0] == '-'; i++) {
    if (Tcl_GetIndexFromObj(interp, objv[i], options, "option", TCL_EXACT, &option) != TCL_OK) {
      return TCL_ERROR;
    }
    spawning->detached |= option == DETACHED;
    if (option == INTERP && ++i < objc) {
      spawning->target = Tcl_GetSlave(interp, Tcl_GetString(objv[i]));
    }
    if (!spawning->target) {
      return TCL_ERROR;
    }
  }
  if (i >= objc) {
    Tcl_WrongNumArgs(interp, 1, objv, "?-interp path? ?-detached? ?--? cmd ?arg ...?");
    return TCL_ERROR;
  }
  spawning->first = i;
  return TCL_OK;
}

static int spawn(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  Spawning spawning = {.target = interp};
  if (read_options(interp, objc, objv, &spawning) != TCL_OK) {
    return TCL_ERROR;
  }
  Tcl_Interp *target = spawning.target;
  if (target != interp && !engine_of(target) && Suspendable_SafeInit(target) != TCL_OK) {
    Tcl_TransferResult(target, TCL_ERROR, interp);
    return TCL_ERROR;
  }
  Task *task = task_new(host_of(interp), host_of(target));
  task->detached = spawning.detached;
  const Tcl_Namespace *space = Tcl_GetCurrentNamespace(interp);
  machine_start(task->machine, Tcl_NewListObj(objc - spawning.first, objv + spawning.first),
                target == interp && space->parentPtr ? value_of(space->fullName) : NULL);
  scheduler_enqueue(task->host->scheduler, task);
  Tcl_SetObjResult(interp, host_name_task(task));
  return TCL_OK;
}

static bool has_one_argument(Machine *caller, Tcl_Obj *arguments) {
  if (value_length(arguments) != 1) {
    Tcl_WrongNumArgs(machine_interp(caller), 1, &caller->call_name, "id");
    return false;
  }
  return true;
}

/* Other scripts are about to run above `caller`, as under `update`: they are not part of it. */
static Errand begin_interlude(Machine *caller) {
  static const Verb interlude = {.kind = VERB_OPAQUE, .runs_events = true};
  Errand before = caller->errand;
  machine_touch(caller, REACH_ALL);
  caller->errand = (Errand){.verb = &interlude, .level = call_level(machine_interp(caller)) - 1};
  return before;
}

static void end_interlude(Machine *caller, Errand before) {
  caller->errand = before;
  engine_refresh(caller);
}

/* Tcl_LimitCheck would only do so on every tenth call. */
static int report_limit(Tcl_Interp *interp) {
  bool is_time = Tcl_LimitTypeExceeded(interp, TCL_LIMIT_TIME);
  Tcl_SetObjResult(interp, Tcl_ObjPrintf("%s limit exceeded", is_time ? "time" : "command count"));
  Tcl_SetErrorCode(interp, "TCL", "LIMIT", is_time ? "TIME" : "COMMANDS", NULL);
  return TCL_ERROR;
}

static int run_events_until_end(Tcl_Interp *interp, const Task *task) {
  int code = TCL_OK;
  while (code == TCL_OK && task->state != TASK_ENDED) {
    if (!Tcl_DoOneEvent(TCL_ALL_EVENTS)) {
      return outcome_refuse(interp, "DEADLOCK", value_of("await would wait for ever"));
    }
    Tcl_ResetResult(interp);
    code = interp_poll(interp, 0);
    if (code == TCL_OK && Tcl_LimitExceeded(interp)) {
      code = report_limit(interp);
    }
  }
  return code;
}

static int await_in_event_loop(Machine *caller, Task *task) {
  Tcl_Interp *interp = machine_interp(caller);
  if (request_last_awaited(task)->state == TASK_RUNNING) {
    return request_refuse_deadlock(interp, task);
  }
  task->references++;
  task->observers++;
  Errand before = begin_interlude(caller);
  int code = run_events_until_end(interp, task);
  end_interlude(caller, before);
  task->observers--;
  if (code == TCL_OK) {
    host_collect_task(task);
    code = outcome_raise(interp, outcome_copy(task->outcome));
  }
  task_release(task);
  return code;
}

static int run_await(void *data, Machine *caller, Tcl_Obj *arguments) {
  (void)data;
  if (!has_one_argument(caller, arguments)) {
    return TCL_ERROR;
  }
  Tcl_Obj *id = value_item(arguments, 0);
  if (machine_reach(caller, "await") != MACHINE_DECLARED) {
    Task *task = host_find_task(machine_interp(caller), id);
    return task ? await_in_event_loop(caller, task) : TCL_ERROR;
  }
  Tcl_Obj *request[] = {value_retain(value_of("await")), value_retain(id)};
  int code = machine_signal(caller, 2, request);
  value_release(request[0]);
  value_release(request[1]);
  return code;
}

static int run_cancel(void *data, Machine *caller, Tcl_Obj *arguments) {
  (void)data;
  Tcl_Interp *interp = machine_interp(caller);
  Task *task =
      has_one_argument(caller, arguments) ? host_find_task(interp, value_item(arguments, 0)) : NULL;
  if (!task || machine_check_depth(caller) != TCL_OK) {
    return TCL_ERROR;
  }
  if (task == task_of(caller)) {
    task->cancelled = true;
    return outcome_raise(interp, task_cancellation(task));
  }
  task->references++;
  Errand before = begin_interlude(caller);
  task_cancel(task);
  end_interlude(caller, before);
  if (task->state == TASK_ENDED) {
    host_collect_task(task);
  }
  task_release(task);
  return outcome_raise(interp, (Outcome){0});
}

void services_create_commands(Tcl_Interp *interp) {
  static const MachineCommand await = {.run = run_await};
  static const MachineCommand cancel = {.run = run_cancel};
  Tcl_CreateObjCommand(interp, "::suspendable::spawn", spawn, NULL, NULL);
  machine_create_command(interp, "::suspendable::await", &await, NULL);
  machine_create_command(interp, "::suspendable::cancel", &cancel, NULL);
  serve_create_commands(interp);
  editing_create_command(interp);
}
