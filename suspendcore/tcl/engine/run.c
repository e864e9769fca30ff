/* The loop of steps, and how control enters and leaves a machine. */
#include "suspendcore/tcl/engine/engine.h"

enum { STEPS_BETWEEN_POLLS = 128 };

static int poll(Engine *engine) {
  engine->fuel = STEPS_BETWEEN_POLLS;
  int code = interp_poll(engine->interp, STEPS_BETWEEN_POLLS / 2);
  if (code != TCL_OK) {
    engine_drop(engine);
  }
  return code;
}

/* Tcl gives an error from a variable's trace an errorCode of its own. */
static void restore_error_code(Engine *engine) {
  const char *message = Tcl_GetStringResult(engine->interp);
  if (g_str_has_suffix(message, Tcl_GetString(engine->blockage))) {
    Tcl_SetErrorCode(engine->interp, "SUSPEND", "UNSUSPENDABLE", NULL);
  } else {
    value_assign(&engine->blockage, NULL);
  }
}

static int step(Engine *engine, Machine *machine, int code) {
  if (code == TCL_OK) {
    /* Options such as those of `return -name value` stay with the result, for a catch to see. */
    if (!engine->transit.value && !interp_has_options(engine->interp)) {
      engine->transit.value = interp_take_result(engine->interp);
    }
    if (--engine->fuel < 0) {
      code = poll(engine);
    }
  } else if (code == TCL_SUSPEND) {
    return signal_rethrow(machine);
  } else if (code == TCL_ERROR && engine->blockage) {
    restore_error_code(engine);
  }
  Record *top = machine->control.top;
  engine->transit.nesting = 0;
  return top->type->resume(machine, top, code);
}

int run_drive(Machine *machine, int code) {
  Engine *engine = machine->engine;
  Transit outer = engine->transit;
  engine->transit = (Transit){0};
  machine->references++;
  engine_refresh(machine);
  while (engine->transit.flow != FLOW_TCL) {
    code = step(engine, machine, code);
    if (engine->transit.flow == FLOW_SWITCH) {
      Machine *previous = machine;
      machine = engine->transit.next;
      engine->transit.flow = FLOW_STAY;
      machine->references++;
      machine_release(previous);
      engine_refresh(machine);
    }
  }
  engine->transit = outer;
  machine_release(machine);
  return code;
}

int run_continue_in(Machine *machine, int code) {
  Transit *transit = &machine->engine->transit;
  if (transit->flow == FLOW_STAY) {
    transit->flow = FLOW_SWITCH;
    transit->next = machine_innermost(machine);
  }
  return code;
}

static Machine *newest_root(const Engine *engine, void *coroutine) {
  return coroutine ? g_hash_table_lookup(engine->coroutine_roots, coroutine) : engine->main_root;
}

static void set_newest_root(Engine *engine, void *coroutine, Machine *root) {
  if (!coroutine) {
    engine->main_root = root;
  } else if (root) {
    g_hash_table_insert(engine->coroutine_roots, coroutine, root);
  } else {
    g_hash_table_remove(engine->coroutine_roots, coroutine);
  }
}

Machine *run_newest(const Engine *engine) {
  return newest_root(engine, interp_coroutine(engine->interp));
}

Machine *run_enclosing(const Machine *root) {
  if (root->root.kind == ROOT_ISOLATED) {
    return NULL;
  }
  Machine *below = root->root.below;
  for (void *coroutine = root->root.coroutine; !below && coroutine;) {
    coroutine = interp_calling_coroutine(coroutine);
    below = newest_root(root->engine, coroutine);
  }
  return below;
}

/* Gives the innermost machine, whose step is next. */
static Machine *wake(Machine *machine) {
  machine->references++;
  machine_set_running(machine, true);
  while (machine->child) {
    machine = machine->child;
    machine_set_running(machine, true);
  }
  place_enter(machine->engine->interp, machine->control.place);
  return machine;
}

static Machine *wake_root(Machine *machine, RootKind kind) {
  Engine *engine = machine->engine;
  Tcl_Interp *interp = engine->interp;
  void *coroutine = interp_coroutine(interp);
  machine->root = (Root){.kind = kind,
                         .level = call_level(interp),
                         .outside = place_current(interp),
                         .coroutine = coroutine,
                         .trace = interp_active_trace(interp),
                         .below = newest_root(engine, coroutine)};
  machine->outer_depth = 0;
  set_newest_root(engine, coroutine, machine);
  return wake(machine);
}

int run_root(Machine *machine, RootKind kind) {
  wake_root(machine, kind);
  machine_free(machine);
  call_forget_rewrite(machine->engine->interp);
  return run_drive(machine, TCL_OK);
}

static int drive_to_the_end(Machine *machine, int code) {
  Tcl_Interp *interp = machine->engine->interp;
  CallMark *mark = call_mark(interp);
  call_enter_level(interp);
  code = call_finish(interp, mark, run_drive(machine, code));
  call_leave_level(interp);
  return code;
}

int run_root_now(Machine *machine, RootKind kind) {
  wake_root(machine, kind);
  machine_free(machine);
  return drive_to_the_end(machine, TCL_OK);
}

int machine_run_now(Machine *machine, int code) {
  return drive_to_the_end(wake_root(machine, ROOT_ISOLATED), code);
}

static int resume_nested(Machine *machine, Record *record, int code) {
  (void)record;
  record_pop(machine);
  return code;
}

const RecordType nested_record = {
    .tag = "machine", .weight = WEIGHT_OF_LEVEL, .resume = resume_nested};

int machine_run(Machine *machine, Machine *caller, int code) {
  Record *record = record_push(caller, &nested_record, NULL);
  if (caller->call_name) {
    int count = 0;
    Tcl_Obj **arguments = NULL;
    Tcl_ListObjGetElements(NULL, caller->call_arguments, &count, &arguments);
    record->words = words_new(count + 1);
    words_add(record->words, 1, &caller->call_name);
    words_add(record->words, count, arguments);
  }
  /* What the machine writes in the frames below it is for their own trail to undo. */
  if (machine->home.variables != place_global(caller->engine->interp).variables) {
    machine_touch(caller, REACH_ALL);
  }
  caller->child = machine;
  machine->parent = caller;
  machine->outer_depth = caller->outer_depth + caller->control.depth;
  wake(machine);
  return run_continue_in(machine, code);
}

int machine_leave(Machine *machine, int code) {
  Engine *engine = machine->engine;
  Machine *parent = machine->parent;
  engine_publish(engine);
  interp_set_error_logged(engine->interp, false);
  for (Machine *at = machine; at; at = at->child) {
    machine_set_running(at, false);
  }
  if (parent) {
    parent->child = NULL;
    machine->parent = NULL;
    place_enter(engine->interp, parent->control.place);
    run_continue_in(parent, code);
  } else {
    set_newest_root(engine, machine->root.coroutine, machine->root.below);
    place_enter(engine->interp, machine->root.outside);
    engine->transit.flow = FLOW_TCL;
  }
  if (machine->handler && machine->handler->returned) {
    code = machine->handler->returned(machine->data, code);
  }
  machine_release(machine);
  return code;
}

void machine_set_server(Tcl_Interp *interp, const MachineServer *server, void *data) {
  Engine *engine = engine_of(interp);
  if (engine) {
    engine->server = server;
    engine->server_data = data;
  }
}

static int resume_base(Machine *machine, Record *record, int code) {
  (void)record;
  Engine *engine = machine->engine;
  if (!machine->handler) {
    if (code == TCL_SUSPEND && engine->server && machine->root.kind == ROOT_COMMAND) {
      engine->server->escape(engine->server_data, Tcl_GetObjResult(engine->interp));
    }
    return machine_leave(machine, code);
  }
  engine_publish(engine);
  interp_set_error_logged(engine->interp, false);
  code = machine->handler->finish(machine->data, machine, code);
  if (engine->transit.value) {
    Tcl_ResetResult(engine->interp);
  }
  return code;
}

const RecordType base_record = {.resume = resume_base};
