/* A machine's state, and its choice points. */
#include "suspendcore/tcl/engine/verbs.h"

Machine *machine_new(Tcl_Interp *interp, MachinePlace place, const MachineHandler *handler,
                     void *data) {
  Engine *engine = engine_of(interp);
  Place home = place == MACHINE_AT_GLOBAL ? place_global(interp) : place_current(interp);
  Machine *machine = g_new(Machine, 1);
  *machine = (Machine){.engine = engine,
                       .control.place = home,
                       .trail = {.internals = engine->internals, .base = home.calls},
                       .handler = handler,
                       .data = data,
                       .references = 1,
                       .home = home};
  engine->references++;
  machine->base = record_push(machine, &base_record, NULL);
  return machine;
}

void machine_release(Machine *machine) {
  if (--machine->references > 0) {
    return;
  }
  Engine *engine = machine->engine;
  machine_abandon_child(machine);
  machine_keep_choices(machine, 0);
  trail_clear(&machine->trail);
  record_release(engine, machine->control.top);
  g_free(machine->choices);
  g_free(machine);
  engine_release(engine);
}

void machine_free(Machine *machine) {
  if (machine) {
    machine->handler = NULL;
    machine_release(machine);
  }
}

Tcl_Interp *machine_interp(const Machine *machine) {
  return machine->engine->interp;
}

int machine_evaluate_cleanup(Machine *machine, Tcl_Obj *script) {
  return interp_evaluate_cleanup(machine->engine->interp, script);
}

Machine *machine_innermost(Machine *machine) {
  while (machine->child) {
    machine = machine->child;
  }
  return machine;
}

static void enter_place(Machine *machine) {
  if (machine->running) {
    place_enter(machine->engine->interp, machine->control.place);
  }
  machine->scope = frame_scope(machine->control.place.variables);
}

void machine_move(Machine *machine, Place place) {
  machine->control.place = place;
  enter_place(machine);
  machine_touch(machine, 0);
}

void machine_abandon_child(Machine *machine) {
  if (!machine->child) {
    return;
  }
  if (machine->running) {
    place_enter(machine->engine->interp, machine->control.place);
  }
  for (Machine *at = machine->child; at; at = at->child) {
    machine_set_running(at, false);
  }
  for (Machine *at = machine_innermost(machine); at != machine;) {
    Machine *parent = at->parent;
    parent->child = NULL;
    at->parent = NULL;
    if (at->handler && at->handler->abandon) {
      at->handler->abandon(at->data, at);
    }
    machine_release(at);
    at = parent;
  }
}

static void replace_control(Machine *machine, const Control *control) {
  Record *old = machine->control.top;
  bool moved = machine->control.place.variables != control->place.variables ||
               machine->control.place.calls != control->place.calls;
  machine->control = *control;
  control->top->references++;
  if (moved) {
    enter_place(machine);
  }
  record_release(machine->engine, old);
}

void machine_rewind(Machine *machine) {
  machine_abandon_child(machine);
  replace_control(machine, &(Control){.top = machine->base, .place = machine->home});
}

int machine_check_depth(Machine *machine) {
  Tcl_Interp *interp = machine->engine->interp;
  if ((machine->control.depth + machine->outer_depth) / WEIGHT_OF_LEVEL <
      interp_levels_left(interp)) {
    return TCL_OK;
  }
  Tcl_SetObjResult(interp, value_of("too many nested evaluations (infinite loop?)"));
  Tcl_SetErrorCode(interp, "TCL", "LIMIT", "STACK", NULL);
  return TCL_ERROR;
}

static int resume_start(Machine *machine, Record *record, int code) {
  Words *words = words_retain(record->words);
  Tcl_Namespace *space = NULL;
  if (record->value) {
    space = Tcl_FindNamespace(machine->engine->interp, Tcl_GetString(record->value), NULL, 0);
  }
  record_pop(machine);
  if (code == TCL_OK) {
    engine_drop(machine->engine);
    code = dispatch_words(machine, words, space);
  }
  words_release(words);
  return code;
}

static const RecordType start_record = {.resume = resume_start};

void machine_start(Machine *machine, Tcl_Obj *command, Tcl_Obj *scope) {
  Words *words = words_of_list(value_retain(command));
  words = words ? words : words_of(1, &command);
  value_release(command);
  value_retain(scope);
  machine_rewind(machine);
  record_push(machine, &start_record, words)->value = scope;
  words_release(words);
}

int machine_answer(Machine *machine, Tcl_Obj *value) {
  return engine_give(machine->engine, value);
}

static bool is_twin(const Record *first, const Record *second) {
  return first->type == second->type && first->node == second->node &&
         first->index == second->index && first->words == second->words &&
         first->value == second->value && !first->link && !second->link;
}

/* A loop makes its choices at the same place each time round, so they can share their records. */
static void share_records(Machine *machine, const Control *earlier) {
  enum { MOST_COMPARED = 12 };
  const Record *mine = machine->control.top;
  const Record *theirs = earlier->top;
  for (int i = 0; i < MOST_COMPARED && mine != theirs && is_twin(mine, theirs); i++) {
    mine = mine->parent;
    theirs = theirs->parent;
  }
  if (mine == theirs && machine->control.guard == earlier->guard) {
    replace_control(machine, earlier);
  }
}

void machine_push_choice(Machine *machine) {
  if (machine->choice_count > 0) {
    share_records(machine, &machine->choices[machine->choice_count - 1].control);
  }
  if (machine->choice_count == machine->choice_capacity) {
    machine->choice_capacity = MAX(8, 2 * machine->choice_capacity);
    machine->choices = g_renew(Choice, machine->choices, machine->choice_capacity);
  }
  machine->control.top->references++;
  machine->choices[machine->choice_count++] =
      (Choice){machine->control, trail_begin(&machine->trail)};
  machine_touch(machine, 0);
}

static void release_choices(Machine *machine, size_t count) {
  while (machine->choice_count > count) {
    record_release(machine->engine, machine->choices[--machine->choice_count].control.top);
  }
}

void machine_restore(Machine *machine, size_t choice) {
  if (machine->child) {
    machine_abandon_child(machine);
  }
  /* The trail first: it refers to frames that only the records keep alive. */
  trail_undo(&machine->trail, machine->choices[choice].mark);
  release_choices(machine, choice + 1);
  replace_control(machine, &machine->choices[choice].control);
  machine_touch(machine, 0);
}

void machine_keep_choices(Machine *machine, size_t count) {
  if (count < machine->choice_count) {
    trail_commit(&machine->trail, machine->choices[count].mark,
                 count > 0 ? machine->choices[count - 1].mark.stamp : 0);
    release_choices(machine, count);
  }
}

size_t machine_choice_count(const Machine *machine) {
  return machine->choice_count;
}
