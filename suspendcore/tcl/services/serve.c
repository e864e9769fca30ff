/* `serve`. A handler that is one call of a Proc starts as a muThread. If the call is wrapped, as by
 * `namespace code`, it cannot be told from others: but Tcl hands the TCL_SUSPEND of an `after`
 * handler to the handler of background errors, and ours makes a muThread of it.
 *
 * That only happens when Tcl is idle, by when a variable that the handler waits for may have been
 * written. So such a wait begins at the suspension itself, in a task that is held until its
 * continuation arrives. One that does not arrive was caught by plain code, and is dropped. */
#include "suspendcore/tcl/services/muthreads.h"
#include "suspendcore/tcl/services/services.h"

#define ADOPT "::suspendable::serve::adopt"

typedef struct {
  Tcl_Interp *interp;
  /* Held tasks by continuation: those made since Tcl was last idle, and in the spell before. */
  GHashTable *recent;
  GHashTable *older;
  bool awaits_idle;
} Nursery;

static void release_continuation(void *continuation) {
  value_release(continuation);
}

static void drop_if_held(void *data) {
  Task *task = data;
  if (task->state == TASK_HELD) {
    task_end(task, (Outcome){0});
  }
  task_release(task);
}

static void age(ClientData data) {
  Nursery *nursery = data;
  GHashTable *spent = nursery->older;
  g_hash_table_remove_all(spent);
  nursery->older = nursery->recent;
  nursery->recent = spent;
  nursery->awaits_idle = g_hash_table_size(nursery->older) > 0;
  if (nursery->awaits_idle) {
    Tcl_DoWhenIdle(age, nursery);
  }
}

static Task *new_orphan(Tcl_Interp *interp) {
  Host *host = host_of(interp);
  Task *task = task_new(host, host);
  task->detached = true;
  return task;
}

/* One that ends without waiting gives Tcl its outcome, as if it had been no muThread. */
static int handle_event(void *data, int objc, Tcl_Obj *const objv[]) {
  Tcl_Interp *interp = ((Nursery *)data)->interp;
  Task *task = new_orphan(interp);
  machine_start(task->machine, Tcl_NewListObj(objc, objv), NULL);
  task->references++;
  task->observers++;
  task_run(task);
  task->observers--;
  Outcome outcome = task->state == TASK_ENDED ? outcome_copy(task->outcome) : (Outcome){0};
  task_release(task);
  return outcome_raise(interp, outcome);
}

static void notice_escape(void *data, Tcl_Obj *continuation) {
  Nursery *nursery = data;
  Tcl_Obj *request = value_item(continuation, 0);
  if (!request || value_length(request) < 2 || !value_is(value_item(request, 0), "vwait")) {
    return;
  }
  Tcl_InterpState state = Tcl_SaveInterpState(nursery->interp, TCL_OK);
  Task *task = new_orphan(nursery->interp);
  Words *words = words_of_list(request);
  if (variables_wait(task, words->count - 1, words->items + 1) != TCL_OK) {
    task_wake(task, outcome_capture(nursery->interp, TCL_ERROR));
  }
  words_release(words);
  Tcl_RestoreInterpState(nursery->interp, state);
  task->references++;
  g_hash_table_insert(nursery->recent, value_retain(continuation), task);
  if (!nursery->awaits_idle) {
    nursery->awaits_idle = true;
    Tcl_DoWhenIdle(age, nursery);
  }
}

static bool claim(GHashTable *held, Tcl_Obj *continuation) {
  Task *task = g_hash_table_lookup(held, continuation);
  if (!task || task->state != TASK_HELD) {
    return false;
  }
  machine_load(task->machine, continuation);
  task->state = TASK_WAITING;
  if (task->wait_count == 0) {
    scheduler_enqueue(task->host->scheduler, task);
  }
  return g_hash_table_remove(held, continuation);
}

/* The new muThread begins by throwing the suspension again, now to a handler that serves it. */
static void rethrow_in_task(Tcl_Interp *interp, Tcl_Obj *continuation) {
  Tcl_Obj *command = value_of("::return -level 0 -code suspend");
  value_append(command, continuation);
  Task *task = new_orphan(interp);
  machine_start(task->machine, command, NULL);
  task_run(task);
}

static bool is_suspension(Tcl_Obj *options) {
  int code = TCL_OK;
  Tcl_Obj *field = value_field(options, "-code");
  return field && Tcl_GetIntFromObj(NULL, field, &code) == TCL_OK && code == TCL_SUSPEND;
}

static int adopt(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  enum { PREVIOUS = 1, MESSAGE, OPTIONS, COUNT };
  Nursery *nursery = data;
  if (objc != COUNT || value_length(objv[PREVIOUS]) < 1) {
    Tcl_WrongNumArgs(interp, 1, objv, "handler message options");
    return TCL_ERROR;
  }
  if (!is_suspension(objv[OPTIONS])) {
    Tcl_Obj *call = Tcl_DuplicateObj(objv[PREVIOUS]);
    value_append(call, objv[MESSAGE]);
    value_append(call, objv[OPTIONS]);
    return Tcl_EvalObjEx(interp, call, TCL_EVAL_GLOBAL);
  }
  if (!claim(nursery->recent, objv[MESSAGE]) && !claim(nursery->older, objv[MESSAGE])) {
    rethrow_in_task(interp, objv[MESSAGE]);
  }
  Tcl_ResetResult(interp);
  return TCL_OK;
}

static void free_nursery(ClientData data) {
  Nursery *nursery = data;
  machine_set_server(nursery->interp, NULL, NULL);
  Tcl_CancelIdleCall(age, nursery);
  g_hash_table_unref(nursery->recent);
  g_hash_table_unref(nursery->older);
  g_free(nursery);
}

static void open_nursery(Tcl_Interp *interp) {
  static const MachineServer server = {handle_event, notice_escape};
  Nursery *nursery = g_new(Nursery, 1);
  *nursery =
      (Nursery){.interp = interp,
                .recent = g_hash_table_new_full(NULL, NULL, release_continuation, drop_if_held),
                .older = g_hash_table_new_full(NULL, NULL, release_continuation, drop_if_held)};
  Tcl_CreateObjCommand(interp, ADOPT, adopt, nursery, free_nursery);
  machine_set_server(interp, &server, nursery);
}

static int serve(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 1) {
    Tcl_WrongNumArgs(interp, 1, objv, NULL);
    return TCL_ERROR;
  }
  Tcl_Obj *command = value_retain(value_of("::interp bgerror {}"));
  int code = Tcl_EvalEx(interp, Tcl_GetString(command), -1, 0);
  Tcl_Obj *previous = Tcl_GetObjResult(interp);
  if (code == TCL_OK && !Tcl_FindCommand(interp, ADOPT, NULL, 0)) {
    open_nursery(interp);
  }
  if (code == TCL_OK && !g_str_has_prefix(Tcl_GetString(previous), ADOPT)) {
    Tcl_Obj *handler[] = {value_of(ADOPT), previous};
    value_append(command, Tcl_NewListObj(2, handler));
    code = Tcl_EvalObjEx(interp, command, 0);
  }
  value_release(command);
  return code == TCL_OK ? outcome_raise(interp, (Outcome){0}) : code;
}

void serve_create_commands(Tcl_Interp *interp) {
  Tcl_CreateObjCommand(interp, "::suspendable::serve", serve, NULL, NULL);
}
