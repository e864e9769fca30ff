/* Calls a command whose words are known, in the way that its verb asks for. */
#include "suspendcore/tcl/engine/verbs.h"

static void begin_errand(Machine *machine, Words *words, const Verb *verb) {
  machine->errand = (Errand){.words = words_retain(words),
                             .verb = verb,
                             .level = call_level(machine->engine->interp),
                             .filter = method_begin_filter(machine->control.place.calls)};
}

static void end_errand(Machine *machine) {
  method_end_filter(machine->errand.filter);
  words_release(machine->errand.words);
  machine->errand = (Errand){0};
}

static int errand_done(ClientData data[], Tcl_Interp *interp, int code) {
  Machine *machine = data[0];
  if (code == TCL_SUSPEND) {
    code = signal_refuse(interp, signal_name_errand(machine));
  }
  end_errand(machine);
  return run_drive(machine, code);
}

/* Gives the mark of the step that brings the completion back. */
static CallMark *schedule(Machine *machine, Tcl_Command command, Words *words, const Verb *verb) {
  Tcl_Interp *interp = machine->engine->interp;
  begin_errand(machine, words, verb);
  Tcl_NRAddCallback(interp, errand_done, machine, NULL, NULL, NULL);
  CallMark *mark = call_mark(interp);
  call_schedule(interp, command, words);
  return mark;
}

static int hand_over(Machine *machine, int reach, int code) {
  if (reach > 0) {
    machine_touch(machine, reach);
  }
  machine->engine->transit.flow = FLOW_TCL;
  return code;
}

int dispatch_to_tcl(Machine *machine, Words *words, const Verb *verb) {
  schedule(machine, NULL, words, verb);
  return hand_over(machine, REACH_ALL, TCL_OK);
}

/* How far up the stack Tcl may write if it is to make this call; -1 if the call is the engine's. */
static int reach_of_body(Engine *engine, Procedure *procedure, Tcl_Namespace *space,
                         int arguments) {
  if (!layout_fits(procedure->layout, arguments)) {
    return 0;
  }
  if (!survey_is_pure(engine, procedure, space)) {
    return -1;
  }
  return procedure->reach < REACH_ALL ? MAX(procedure->reach - 1, 0) : REACH_ALL;
}

static int reach_in_tcl(Engine *engine, const Target *target, const Words *words) {
  const Verb *verb = target->verb;
  switch (verb->kind) {
  case VERB_PURE:
  case VERB_CONTAINED:
    return 0;
  case VERB_CONTROL:
    return verb->usage || !verb->accepts || verb->accepts(words) ? -1 : REACH_ALL;
  case VERB_PROCEDURE:
    return reach_of_body(engine, target->data, procedure_opening(target->data).space,
                         words->count - 1);
  case VERB_PRIMITIVE:
  case VERB_FOREIGN:
    return -1;
  default:
    return REACH_ALL;
  }
}

/* A continuation has only the words of a call, and its reader looks the first up from the current
 * frame. An alias or a tailcall has looked it up elsewhere. A procedure's frame has its own name.
 */
static bool needs_full_name(Tcl_Interp *interp, const Target *target, Tcl_Obj *name) {
  const Verb *verb = target->verb;
  bool is_named = verb->record || verb == &verb_foreign ||
                  (verb == &verb_primitive && ((OwnCommand *)target->data)->command->resume);
  return is_named && Tcl_GetCommandFromObj(interp, name) != target->command;
}

static int dispatch_from_afar(Machine *machine, const Target *target, Words *words) {
  Tcl_Interp *interp = machine->engine->interp;
  if (!needs_full_name(interp, target, words->items[0])) {
    return dispatch_target(machine, target, words);
  }
  Words *renamed = words_of(words->count, words->items);
  value_assign(&renamed->items[0], command_name(interp, target->command));
  int code = dispatch_target(machine, target, renamed);
  words_release(renamed);
  return code;
}

/* Takes back a call that has been scheduled, once its next step has been cancelled. */
static int withdraw(Machine *machine, CallMark *below, CallMark *mark, int code) {
  call_cancel(mark);
  code = call_finish(machine->engine->interp, below, code);
  end_errand(machine);
  return code;
}

static int adopt_body(Machine *machine, CallMark *below, CallMark *mark) {
  Engine *engine = machine->engine;
  Opening opening = call_opening(engine->interp);
  Procedure *procedure = verbs_procedure(engine, opening.definition, opening.space);
  if (survey_is_pure(engine, procedure, opening.space)) {
    /* After `next`, level 1 is not the current frame but the one above it. */
    return hand_over(machine, procedure->reach, TCL_OK);
  }
  Words *words = call_take_body(engine->interp, &opening);
  int code = withdraw(machine, below, mark, TCL_OK);
  if (code == TCL_OK) {
    code = procedure_call(machine, procedure, &opening, words);
  } else if (opening.method) {
    method_free(opening.method);
  }
  words_release(words);
  return code;
}

static int adopt_command(Machine *machine, CallMark *below, CallMark *mark, const Target *target) {
  Tcl_Interp *interp = machine->engine->interp;
  Words *words = call_words(interp);
  int reach = reach_in_tcl(machine->engine, target, words);
  int code = TCL_OK;
  if (place_current(interp).variables != machine->control.place.variables) {
    code = hand_over(machine, REACH_ALL, TCL_OK);
  } else if (reach >= 0) {
    machine->errand.verb = target->verb;
    code = hand_over(machine, reach, TCL_OK);
  } else {
    call_take_command(interp);
    code = withdraw(machine, below, mark, TCL_OK);
    code = code == TCL_OK ? dispatch_from_afar(machine, target, words) : code;
  }
  words_release(words);
  return code;
}

static int forward(Machine *machine, Tcl_Command command, Words *words) {
  Engine *engine = machine->engine;
  CallMark *below = call_mark(engine->interp);
  CallMark *mark = schedule(machine, command, words, &verb_forwarder);
  int code = call_advance(engine->internals);
  while (code == TCL_OK) {
    CallStage stage = call_stage(engine->internals, machine->control.place.calls);
    if (stage == CALL_BODY) {
      return adopt_body(machine, below, mark);
    }
    if (stage == CALL_OTHER) {
      break;
    }
    Target target = verbs_classify(engine, call_command(engine->interp));
    if (target.verb != &verb_forwarder) {
      return adopt_command(machine, below, mark, &target);
    }
    code = call_advance(engine->internals);
  }
  return hand_over(machine, REACH_ALL, code);
}

bool dispatch_find_body(Machine *machine, Tcl_Command command, Words *words, bool marks_filter,
                        Opening *opening) {
  Engine *engine = machine->engine;
  CallMark *below = call_mark(engine->interp);
  CallMark *mark = schedule(machine, command, words, &verb_forwarder);
  if (!marks_filter) {
    method_end_filter(g_steal_pointer(&machine->errand.filter));
  }
  int code = call_advance(engine->internals);
  CallStage stage =
      code == TCL_OK ? call_stage(engine->internals, machine->control.place.calls) : CALL_OTHER;
  if (stage == CALL_BODY) {
    *opening = call_opening(engine->interp);
    words_release(call_take_body(engine->interp, opening));
  } else if (stage == CALL_COMMAND) {
    call_take_command(engine->interp);
  }
  withdraw(machine, below, mark, code);
  Tcl_ResetResult(engine->interp);
  return stage == CALL_BODY;
}

int dispatch_primitive(Machine *machine, const OwnCommand *own, Tcl_Obj *name, Tcl_Obj *arguments) {
  machine->call_name = value_retain(name);
  machine->call_arguments = value_retain(arguments);
  int code = own->command->run(own->data, machine, arguments);
  machine->call_name = NULL;
  value_release(name);
  value_release(arguments);
  return code;
}

int dispatch_foreign(Machine *machine, const OwnCommand *own, Words *words, int index,
                     Words *data) {
  Tcl_Interp *interp = machine->engine->interp;
  bool resumable = own->resume != NULL;
  int code = machine_check_depth(machine);
  if (code != TCL_OK) {
    return code;
  }
  machine_touch(machine, REACH_ALL);
  Tcl_ResetResult(interp);
  call_enter_level(interp);
  begin_errand(machine, words, resumable ? &verb_foreign : &verb_opaque);
  code = data && resumable
             ? own->resume(own->data, interp, words->count, words->items, index, data->items)
             : own->call(own->data, interp, words->count, words->items);
  if (code == TCL_SUSPEND && !resumable) {
    code = signal_refuse(interp, signal_name_errand(machine));
  }
  end_errand(machine);
  call_leave_level(interp);
  engine_refresh(machine);
  return code == TCL_SUSPEND ? signal_rethrow_call(machine, words) : code;
}

static int start_control(Machine *machine, const Verb *verb, Words *words) {
  if (verb->usage && !verb->accepts(words)) {
    Tcl_WrongNumArgs(machine->engine->interp, 1, words->items, verb->usage);
    return TCL_ERROR;
  }
  int code = machine_check_depth(machine);
  return code == TCL_OK ? verb->start(machine, words) : code;
}

int dispatch_target(Machine *machine, const Target *target, Words *words) {
  Engine *engine = machine->engine;
  const Verb *verb = target->verb;
  if (verb->kind == VERB_FORWARDER) {
    return forward(machine, target->command, words);
  }
  if (verb->kind == VERB_PURE) {
    Tcl_ResetResult(engine->interp);
    return command_call(engine->interp, target->data, words);
  }
  int reach = reach_in_tcl(engine, target, words);
  if (reach >= 0) {
    schedule(machine, target->command, words, verb);
    return hand_over(machine, reach, TCL_OK);
  }
  if (verb->kind == VERB_PROCEDURE) {
    Opening opening = procedure_opening(target->data);
    return procedure_call(machine, target->data, &opening, words);
  }
  if (verb->kind == VERB_PRIMITIVE) {
    return dispatch_primitive(machine, target->data, words->items[0],
                              Tcl_NewListObj(words->count - 1, words->items + 1));
  }
  if (verb->kind == VERB_FOREIGN) {
    return dispatch_foreign(machine, target->data, words, 0, NULL);
  }
  return start_control(machine, verb, words);
}

int dispatch_words(Machine *machine, Words *words, Tcl_Namespace *space) {
  Engine *engine = machine->engine;
  if (words->count == 0) {
    return engine_give(engine, engine->empty);
  }
  Tcl_Command command = space
                            ? Tcl_FindCommand(engine->interp, value_text(words->items[0]), space, 0)
                            : Tcl_GetCommandFromObj(engine->interp, words->items[0]);
  Target target = verbs_classify(engine, command);
  if (!space) {
    return dispatch_target(machine, &target, words);
  }
  if (!command) {
    call_look_up_in(engine->interp, space);
  }
  return dispatch_from_afar(machine, &target, words);
}

static bool still_holds(const Target *target) {
  if (!target->verb || !target->command) {
    return target->verb != NULL;
  }
  const Procedure *procedure = target->verb == &verb_procedure ? target->data : NULL;
  return command_is_ordinary(target->command) &&
         !(procedure && command_is_traced(definition_command(procedure->definition)));
}

int dispatch_node(Machine *machine, Node *command, Words *words) {
  const Facts *facts = facts_of(machine, command);
  if (!still_holds(&facts->target)) {
    return dispatch_words(machine, words, NULL);
  }
  if (facts_is_edit(facts) && edits_apply(machine, facts, words)) {
    return TCL_OK;
  }
  Target target = facts->target;
  return facts->accepted ? start_control(machine, target.verb, words)
                         : dispatch_target(machine, &target, words);
}

int machine_delegate(Machine *caller, int objc, Tcl_Obj *const objv[]) {
  Words *words = words_of(objc, objv);
  int code = dispatch_words(caller, words, NULL);
  words_release(words);
  return code;
}
