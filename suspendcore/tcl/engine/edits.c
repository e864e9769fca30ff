/* The commands that change part of a local variable, which boxes.c can trail. Each function gives
 * NULL, having changed nothing, if the job needs Tcl. */
#include "suspendcore/tcl/engine/verbs.h"

static bool read_integer(const Engine *engine, Tcl_Obj *value, long *number) {
  return Tcl_GetLongFromObj(NULL, value, number) == TCL_OK &&
         value->typePtr == engine->integer_type;
}

/* Of a key that is missing, Tcl may keep the step as it was written. */
static Tcl_Obj *incremented(const Engine *engine, Tcl_Obj *old, Tcl_Obj *step) {
  long number = 0;
  long amount = 0;
  if (!read_integer(engine, step, &amount) || (old && !read_integer(engine, old, &number)) ||
      __builtin_add_overflow(number, amount, &number)) {
    return NULL;
  }
  Tcl_Obj *sum = Tcl_NewLongObj(number);
  if (!old && step->bytes && !value_equal(sum, step)) {
    value_release(value_retain(sum));
    return NULL;
  }
  return sum;
}

/* What the command makes of the item that the dict has under its key. */
static Tcl_Obj *new_item(const Engine *engine, Shortcut shortcut, Tcl_Obj *old,
                         const Words *words) {
  if (shortcut == SHORTCUT_DICT_INCR) {
    return incremented(engine, old, words->count == 5 ? words->items[4] : engine->truth[1]);
  }
  if (shortcut == SHORTCUT_DICT_LAPPEND && old && value_length(old) < 0) {
    return NULL;
  }
  Tcl_Obj *item = old ? Tcl_DuplicateObj(old) : Tcl_NewObj();
  if (shortcut == SHORTCUT_DICT_LAPPEND) {
    value_append(item, words_last(words));
  } else {
    Tcl_AppendObjToObj(item, words_last(words));
  }
  return item;
}

static Tcl_Obj *edit_dict(Machine *machine, const Facts *facts, const Words *words) {
  Tcl_Obj **cell = slot_cell(&machine->scope.slots[facts->slot]);
  Tcl_Obj *key = words->items[3];
  Tcl_Obj *item = words_last(words);
  if (facts->shortcut != SHORTCUT_DICT_SET) {
    bool is_dict = cell && *cell && Tcl_DictObjGet(NULL, *cell, key, &item) == TCL_OK;
    item = is_dict ? new_item(machine->engine, facts->shortcut, item, words) : NULL;
  }
  return item ? frame_edit(machine->control.place.variables, facts->slot, -1, key, item) : NULL;
}

static Tcl_Obj *edit(Machine *machine, const Facts *facts, const Words *words) {
  Frame *frame = machine->control.place.variables;
  if (facts->shortcut >= SHORTCUT_DICT_SET) {
    return edit_dict(machine, facts, words);
  }
  if (facts->shortcut == SHORTCUT_LSET) {
    long index = 0;
    bool plain =
        read_integer(machine->engine, words->items[2], &index) && index >= 0 && index <= G_MAXINT;
    return plain ? frame_edit(frame, facts->slot, (int)index, NULL, words_last(words)) : NULL;
  }
  /* If the first word can be added, so can the others. */
  Tcl_Obj *value = NULL;
  for (int i = 2; i < words->count && (value || i == 2); i++) {
    value = facts->shortcut == SHORTCUT_APPEND
                ? frame_append(frame, facts->slot, words->items[i])
                : frame_edit(frame, facts->slot, -1, NULL, words->items[i]);
  }
  return value;
}

bool edits_are_needed(const Machine *machine, const Facts *facts) {
  Tcl_Obj **cell = facts_is_edit(facts) ? slot_cell(&machine->scope.slots[facts->slot]) : NULL;
  Tcl_Obj *value = cell ? *cell : NULL;
  if (!value) {
    return false;
  }
  int size = 0;
  if (value->typePtr == machine->engine->dict_type) {
    Tcl_DictObjSize(NULL, value, &size);
  } else if (value->typePtr == machine->engine->list_type) {
    size = value_length(value);
  }
  return size >= SMALLEST_BOXED || (value->bytes && value->length >= SHORTEST_BOXED_TEXT);
}

bool edits_apply(Machine *machine, const Facts *facts, const Words *words) {
  Tcl_Obj *value = edit(machine, facts, words);
  return value && engine_give(machine->engine, value) == TCL_OK;
}

int edits_run(Machine *machine, Node *command) {
  Engine *engine = machine->engine;
  Words *words = words_new(command->count);
  int code = TCL_OK;
  while (code == TCL_OK && words->count < command->count) {
    code = evaluate_node(machine, command->children[words->count]);
    if (code == TCL_OK) {
      words->items[words->count++] = engine_take(engine);
    }
  }
  const Facts *facts = facts_of(machine, command);
  if (code == TCL_OK && !(facts_is_edit(facts) && edits_apply(machine, facts, words))) {
    CallMark *mark = call_mark(engine->interp);
    code = call_finish(engine->interp, mark, call_schedule(engine->interp, NULL, words));
  }
  words_release(words);
  if (code == TCL_ERROR) {
    evaluate_log_error(engine->interp, command);
  }
  return code;
}
