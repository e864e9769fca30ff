/* Finds who gets a suspension, and takes it there. */
#include "suspendcore/tcl/engine/verbs.h"

/* A record, or with none the machine's handler. */
typedef struct {
  Machine *machine;
  Record *record;
} Recipient;

typedef struct {
  Recipient first;    /* the nearest that wants the service */
  Recipient declarer; /* no machine if there is none */
  Machine *root;      /* of the machine that suspends */
  bool is_outside;    /* `first` is beyond that root */
  Machine *blocked;   /* a root on the way to `first` that it cannot leave */
} Route;

/* The machine that called Tcl or C, which then started this root. */
static Machine *caller_of(const Machine *root) {
  Machine *outer = run_enclosing(root);
  outer = outer ? machine_innermost(outer) : NULL;
  return outer && outer->errand.verb && outer->errand.verb->runs_events ? NULL : outer;
}

static bool is_in_trace(const Machine *root) {
  const Machine *outer = run_enclosing(root);
  return outer && outer->root.trace != root->root.trace;
}

static bool can_leave(const Machine *root, const Machine *caller) {
  return root->root.kind == ROOT_SCRIPT && caller->errand.verb == &verb_foreign &&
         root->root.level == caller->errand.level && !is_in_trace(root);
}

static bool handler_declares(const Machine *machine, const char *service) {
  const char *const *name = machine->handler ? machine->handler->services : NULL;
  while (name && *name && strcmp(*name, service) != 0) {
    name++;
  }
  return name && *name;
}

static void note(Route *route, Machine *machine, Record *record, bool declares) {
  if (!route->first.machine) {
    route->first = (Recipient){machine, record};
    route->is_outside = route->root != NULL;
  }
  if (declares) {
    route->declarer = (Recipient){machine, record};
  }
}

static Route find_route(Machine *machine, const char *service) {
  Route route = {0};
  while (machine) {
    for (Record *guard = machine->control.guard; guard; guard = guard->link) {
      if (!guard->type->declares) {
        note(&route, machine, guard, false);
      } else if (guard->type->declares(guard, service)) {
        note(&route, machine, guard, true);
        return route;
      }
    }
    if (handler_declares(machine, service)) {
      note(&route, machine, NULL, true);
      return route;
    }
    Machine *outer = machine->parent ? machine->parent : caller_of(machine);
    if (!machine->parent) {
      route.root = route.root ? route.root : machine;
      bool stops = outer && !route.first.machine && !route.blocked && !can_leave(machine, outer);
      route.blocked = stops ? machine : route.blocked;
    }
    machine = outer;
  }
  return route;
}

/* The nearest that takes what nobody has declared; in the end, the root's base. */
static Recipient find_catcher(Machine *machine) {
  for (;; machine = machine->parent) {
    for (Record *record = machine->control.top; record; record = record->parent) {
      if (record->type->catches && record->type->catches(record)) {
        return (Recipient){machine, record};
      }
    }
    if (machine->handler && machine->handler->serves_all) {
      return (Recipient){machine, NULL};
    }
    if (!machine->parent) {
      return (Recipient){machine, machine->base};
    }
  }
}

int signal_refuse(Tcl_Interp *interp, Tcl_Obj *obstacle) {
  Tcl_AppendToObj(obstacle, " cannot be suspended", -1);
  Tcl_ResetResult(interp);
  Tcl_SetObjResult(interp, obstacle);
  Tcl_SetErrorCode(interp, "SUSPEND", "UNSUSPENDABLE", NULL);
  return TCL_ERROR;
}

Tcl_Obj *signal_name_errand(const Machine *machine) {
  const Words *words = machine->errand.words;
  if (!words) {
    return value_of("a callback from C");
  }
  Tcl_Command command = Tcl_GetCommandFromObj(machine->engine->interp, words->items[0]);
  const char *name = Tcl_GetString(words->items[0]);
  if (command && (command_is_traced(command) || command_is_traced(command_origin(command)))) {
    return Tcl_ObjPrintf("\"%s\", which has an execution trace,", name);
  }
  if (machine->errand.verb == &verb_procedure) {
    return Tcl_ObjPrintf("a callback from C, inside \"%s\",", name);
  }
  if (words->count > 1 && verbs_classify(machine->engine, command).verb == &verb_forwarder) {
    return Tcl_ObjPrintf("\"%s %.40s\"", name, Tcl_GetString(words->items[1]));
  }
  return Tcl_ObjPrintf("\"%s\"", name);
}

Tcl_Obj *signal_name_caller(const Machine *machine) {
  const Machine *caller = machine->parent ? NULL : caller_of(machine);
  return caller ? signal_name_errand(caller) : NULL;
}

static int refuse_to_leave(Machine *root) {
  Engine *engine = root->engine;
  if (!is_in_trace(root)) {
    return signal_refuse(engine->interp, signal_name_errand(caller_of(root)));
  }
  int code = signal_refuse(engine->interp, value_of("a trace"));
  value_assign(&engine->blockage, Tcl_GetObjResult(engine->interp));
  return code;
}

/* Unwinds to a record, which gets TCL_SUSPEND and the continuation. */
static int unwind(Machine *machine, Recipient to, Tcl_Obj *arguments) {
  bool to_c = to.record == to.machine->base && to.machine->root.kind == ROOT_SCRIPT;
  Tcl_Obj *continuation = value_retain(machine->engine->format->write(
      machine, machine->control.top, to.record, arguments, to_c ? EXTENT_PART : EXTENT_WHOLE));
  if (!continuation) {
    return TCL_ERROR;
  }
  machine_abandon_child(to.machine);
  while (to.machine->control.top != to.record) {
    record_pop(to.machine);
  }
  Tcl_ResetResult(machine->engine->interp);
  Tcl_SetObjResult(machine->engine->interp, continuation);
  value_release(continuation);
  return to.record->type->resume(to.machine, to.record, TCL_SUSPEND);
}

static int deliver(Machine *machine, Recipient to, int objc, Tcl_Obj *const objv[]) {
  Machine *receiver = to.machine;
  int code = TCL_OK;
  receiver->references++;
  if (to.record) {
    Tcl_Obj *arguments = value_retain(Tcl_NewListObj(objc, objv));
    code = unwind(machine, to, arguments);
    value_release(arguments);
  } else {
    code = receiver->handler->serve(receiver->data, receiver, objc, objv);
  }
  if (receiver != machine) {
    run_continue_in(receiver, code);
  }
  machine_release(receiver);
  return code;
}

int machine_signal(Machine *caller, int objc, Tcl_Obj *const objv[]) {
  Route route = find_route(caller, objc > 0 ? value_text(objv[0]) : "");
  if (route.declarer.machine && route.blocked) {
    return refuse_to_leave(route.blocked);
  }
  if (route.declarer.machine) {
    Recipient to = route.is_outside ? (Recipient){route.root, route.root->base} : route.first;
    return deliver(caller, to, objc, objv);
  }
  Recipient to = find_catcher(caller);
  /* A Proc gives plain code a whole continuation, which it may catch; a bare `suspend` does not. */
  bool is_stuck = to.record == to.machine->base && route.blocked == to.machine &&
                  (to.machine->root.kind == ROOT_SIGNAL || is_in_trace(to.machine));
  return is_stuck ? refuse_to_leave(to.machine) : deliver(caller, to, objc, objv);
}

int signal_rethrow(Machine *machine) {
  Tcl_Obj *continuation = interp_take_result(machine->engine->interp);
  Words *arguments = machine->engine->format->adopt(machine, continuation);
  int code = arguments ? machine_signal(machine, arguments->count, arguments->items) : TCL_ERROR;
  words_release(arguments);
  value_release(continuation);
  return code;
}

int signal_rethrow_call(Machine *machine, const Words *words) {
  Tcl_Interp *interp = machine->engine->interp;
  Tcl_Obj *continuation = Tcl_GetObjResult(interp);
  if (value_length(continuation) > 0) {
    continuation = Tcl_IsShared(continuation) ? Tcl_DuplicateObj(continuation) : continuation;
    value_append(continuation, words_list(words));
    Tcl_SetObjResult(interp, continuation);
  }
  return TCL_SUSPEND;
}

bool signal_waits_are_served(Machine *machine, const char *service) {
  Route route = find_route(machine, service);
  const Machine *declarer = route.declarer.machine;
  if (!declarer || route.blocked) {
    return false;
  }
  /* A `handle` may stand in for the service, but only a handler makes a plain wait one. */
  while (declarer && !(declarer->handler && declarer->handler->serves_waits)) {
    declarer = declarer->parent ? declarer->parent : caller_of(declarer);
  }
  return declarer != NULL;
}

MachineReach machine_reach(Machine *caller, const char *service) {
  Route route = find_route(caller, service);
  if (route.declarer.machine) {
    return route.blocked ? MACHINE_BLOCKED : MACHINE_DECLARED;
  }
  return route.first.machine ? MACHINE_CAUGHT : MACHINE_UNDECLARED;
}

void *machine_direct(const Machine *caller, const MachineHandler *handler) {
  return caller->handler == handler && !caller->control.guard ? caller->data : NULL;
}

void *machine_find(Machine *caller, const MachineHandler *handler) {
  while (caller && caller->handler != handler) {
    caller = caller->parent ? caller->parent : caller_of(caller);
  }
  return caller ? caller->data : NULL;
}
