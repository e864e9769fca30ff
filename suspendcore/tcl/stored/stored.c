/* Where machines meet continuations: for the engine, and for the users of machine.h. */
#include "suspendcore/tcl/stored/stored.h"

#include "suspendcore/tcl/engine/verbs.h"

static int resume_stored(Machine *machine, Record *record, int code) {
  Tcl_Obj *continuation = value_retain(record->value);
  Tcl_Obj *own_answer = record->index && code == TCL_OK ? value_item(continuation, 0) : NULL;
  record_pop(machine);
  if (own_answer) {
    engine_drop(machine->engine);
  }
  code = stored_resume(machine, continuation,
                       own_answer ? own_answer : stored_take_answer(machine->engine, code));
  value_release(continuation);
  return code;
}

const RecordType stored_record = {.resume = resume_stored};

static void push_unread(Machine *machine, Tcl_Obj *continuation, bool answered) {
  Record *record = record_push(machine, &stored_record, NULL);
  record->value = value_retain(continuation);
  record->index = answered;
}

/* The last element, if it has this tag. */
static Tcl_Obj *ending(Tcl_Obj *continuation, const char *tag) {
  int count = value_length(continuation);
  Tcl_Obj *last = count > 1 ? value_item(continuation, count - 1) : NULL;
  return last && value_length(last) > 1 && value_is(value_item(last, 0), tag) ? last : NULL;
}

static bool ends_with_frame(Tcl_Obj *continuation) {
  Tcl_Obj *last = ending(continuation, procedure_record.tag);
  return last && value_field(last, "digest");
}

static Words *adopt(Machine *machine, Tcl_Obj *continuation) {
  Tcl_Interp *interp = machine->engine->interp;
  Tcl_Obj *blocked = ending(continuation, STORED_BLOCKED);
  if (blocked) {
    signal_refuse(interp, Tcl_DuplicateObj(value_item(blocked, 1)));
    return NULL;
  }
  Tcl_Obj *first = value_item(continuation, 0);
  Words *arguments = first ? words_of_list(first) : NULL;
  if (!arguments) {
    stored_refuse(interp, "it does not start with a list of arguments");
  } else if (value_length(continuation) > 1) {
    push_unread(machine, continuation, false);
  }
  return arguments;
}

const Format stored_format = {stored_write, adopt, ends_with_frame};

static void load(Machine *machine, Tcl_Obj *continuation, bool answered) {
  value_retain(continuation);
  machine_rewind(machine);
  push_unread(machine, continuation, answered);
  value_release(continuation);
}

void machine_load(Machine *machine, Tcl_Obj *continuation) {
  load(machine, continuation, false);
}

void machine_load_answered(Machine *machine, Tcl_Obj *inner) {
  load(machine, inner, true);
}

Tcl_Obj *machine_continuation(Machine *machine, Tcl_Obj *arguments) {
  Machine *inner = machine_innermost(machine);
  return stored_write(inner, inner->control.top, machine->base, arguments, EXTENT_WHOLE);
}

/* The choices from `first` up to `end` are still to be written. */
typedef struct {
  Machine *machine;
  size_t first;
  size_t end;
  Tcl_Obj *arguments;
  Tcl_Obj **continuations;
} Visit;

static void write_choices(void *data, size_t position) {
  Visit *visit = data;
  Machine *machine = visit->machine;
  while (visit->end > visit->first && machine->choices[visit->end - 1].mark.position == position) {
    const Record *top = machine->choices[--visit->end].control.top;
    visit->continuations[visit->end - visit->first] =
        stored_write(machine, top, machine->base, visit->arguments, EXTENT_WHOLE);
  }
}

Tcl_Obj *machine_choice_continuation(Machine *machine, size_t choice, Tcl_Obj *arguments) {
  Tcl_Obj *continuation = NULL;
  Visit visit = {machine, choice, choice + 1, arguments, &continuation};
  trail_visit(&machine->trail, machine->choices[choice].mark, write_choices, &visit);
  return continuation;
}

void machine_choice_continuations(Machine *machine, size_t count, Tcl_Obj *continuations[]) {
  if (count > 0) {
    Visit visit = {machine, 0, count, NULL, continuations};
    trail_visit(&machine->trail, machine->choices[0].mark, write_choices, &visit);
  }
}
