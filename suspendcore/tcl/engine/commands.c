/* How plain Tcl gets into the engine: each of our commands starts a machine for its call. */
#include "suspendcore/tcl/engine/verbs.h"
#include "suspendcore/tcl/internals/scripts.h"

static int resume_entry(Machine *machine, Record *record, int code) {
  const Target *target = record->link;
  Words *words = words_retain(record->words);
  record_pop(machine);
  if (code == TCL_OK) {
    engine_drop(machine->engine);
    code = dispatch_target(machine, target, words);
  }
  words_release(words);
  return code;
}

static const RecordType entry_record = {.resume = resume_entry};

/* The first step uses `target` up, before run_root returns. */
static Machine *prepare(Tcl_Interp *interp, Target *target, int objc, Tcl_Obj *const objv[]) {
  Machine *machine = machine_new(interp, MACHINE_IN_CALLER, NULL, NULL);
  Record *record = record_push(machine, &entry_record, NULL);
  record->words = words_of(objc, objv);
  record->link = target;
  return machine;
}

static int enter_command(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  OwnCommand *own = data;
  if (!engine_require(interp)) {
    return TCL_ERROR;
  }
  Target target = {own->verb, NULL, own};
  bool signals = own->verb == &verb_primitive && !own->command->resume;
  return run_root(prepare(interp, &target, objc, objv), signals ? ROOT_SIGNAL : ROOT_COMMAND);
}

static int call_command_now(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  call_enter_level(interp);
  int code = Tcl_NRCallObjProc(interp, enter_command, data, objc, objv);
  call_leave_level(interp);
  return code;
}

static void delete_command(ClientData data) {
  OwnCommand *own = data;
  if (own->command && own->command->release) {
    own->command->release(own->data);
  } else if (own->deletion) {
    own->deletion(own->data);
  }
  g_free(own);
}

Tcl_Command commands_create(Tcl_Interp *interp, const char *name, OwnCommand command) {
  OwnCommand *own = g_memdup2(&command, sizeof command);
  Tcl_Command created =
      Tcl_NRCreateCommand(interp, name, call_command_now, enter_command, own, delete_command);
  if (!created) {
    g_free(own);
  }
  return created;
}

OwnCommand *commands_own(Tcl_Command command) {
  return command_key(command) == (void *)(uintptr_t)enter_command ? command_data(command) : NULL;
}

Tcl_Command machine_create_command(Tcl_Interp *interp, const char *name,
                                   const MachineCommand *command, void *data) {
  return commands_create(interp, name,
                         (OwnCommand){.verb = &verb_primitive, .command = command, .data = data});
}

/* Whether the script that is running was started by `vwait` or the like, called by us or by Tcl. */
static bool is_under_event_loop(Engine *engine) {
  Machine *root = run_newest(engine);
  const Errand *errand = root ? &machine_innermost(root)->errand : NULL;
  /* One level is the errand's own command, and one is the call that it has made. */
  if (errand && errand->verb && errand->level + 2 == call_level(engine->interp)) {
    return errand->verb->runs_events;
  }
  return verbs_classify(engine, scripts_outer_command(engine->interp)).verb->runs_events;
}

static bool is_event_handler(Engine *engine, Tcl_Command procedure) {
  Tcl_Command called = scripts_sole_command(engine->interp);
  return called && command_origin(called) == procedure &&
         verbs_classify(engine, called).verb == &verb_procedure && is_under_event_loop(engine);
}

static int enter_procedure(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  Tcl_Command command = definition_command(data);
  Engine *engine = engine_require(interp);
  if (!engine) {
    return TCL_ERROR;
  }
  Procedure *procedure = verbs_procedure(engine, data, command_namespace(command));
  engine_check_commands(engine);
  if (!layout_fits(procedure->layout, objc - 1) ||
      survey_is_pure(engine, procedure, command_namespace(command))) {
    return definition_call(interp, data, objc, objv);
  }
  if (engine->server && is_event_handler(engine, command)) {
    return engine->server->handle_event(engine->server_data, objc, objv);
  }
  Target target = {&verb_procedure, command, procedure};
  return run_root(prepare(interp, &target, objc, objv), ROOT_COMMAND);
}

void commands_capture(Tcl_Command procedure) {
  command_set_entry(procedure, enter_procedure);
}
