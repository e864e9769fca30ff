/* What the control structures share. */
#include "suspendcore/tcl/control/control.h"

Inner control_indexed_script(const Record *record) {
  return control_word(record, record->index, SYNTAX_SCRIPT);
}

Inner control_last_script(const Record *record) {
  return control_word(record, record->words->count - 1, SYNTAX_SCRIPT);
}

int control_evaluate(Machine *machine) {
  const Record *record = machine->control.top;
  Inner inner = record->type->inner(record);
  return evaluate_text(machine, inner.text, inner.syntax);
}

int control_start(Machine *machine, const RecordType *type, Words *words, int index) {
  record_push(machine, type, words)->index = index;
  return control_evaluate(machine);
}

int control_start_guard(Machine *machine, const RecordType *type, Words *words, int index) {
  Record *record = record_push(machine, type, words);
  record->index = index;
  type->reenter(machine, record);
  return control_evaluate(machine);
}

int control_move(Machine *machine, int index) {
  if (machine->control.top->index != index) {
    record_own(machine)->index = index;
  }
  return control_evaluate(machine);
}

void control_add_context(Tcl_Interp *interp, const char *label) {
  if (label) {
    Tcl_AppendObjToErrorInfo(interp,
                             Tcl_ObjPrintf("\n    (%s line %d)", label, Tcl_GetErrorLine(interp)));
  }
  interp_set_error_logged(interp, false);
}

void control_trace_error(Machine *machine, const Record *record, const char *label) {
  Tcl_Interp *interp = machine->engine->interp;
  if (!interp_error_is_logged(interp)) {
    return;
  }
  int line = record_inner_line(record);
  if (line >= 0) {
    Tcl_SetErrorLine(interp, Tcl_GetErrorLine(interp) + line);
  } else {
    control_add_context(interp, label);
  }
}

int control_finish(Machine *machine, const Record *record, const char *label, int code) {
  if (code == TCL_ERROR) {
    control_trace_error(machine, record, label);
  }
  record_pop(machine);
  return code;
}

int control_take_truth(Engine *engine) {
  int truth = 0;
  Tcl_Obj *value = engine_take(engine);
  int code = Tcl_GetBooleanFromObj(engine->interp, value, &truth);
  value_release(value);
  return code == TCL_OK ? truth != 0 : -1;
}

int control_set(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *value) {
  value_retain(name);
  bool done = Tcl_ObjSetVar2(interp, name, NULL, value_retain(value), TCL_LEAVE_ERR_MSG) != NULL;
  value_release(value);
  value_release(name);
  return done ? TCL_OK : TCL_ERROR;
}

Tcl_Obj *control_list_dict(Tcl_Obj *dict, bool with_values) {
  Tcl_Obj *list = Tcl_NewObj();
  Tcl_DictSearch search;
  Tcl_Obj *key = NULL;
  Tcl_Obj *item = NULL;
  int done = 0;
  for (Tcl_DictObjFirst(NULL, dict, &search, &key, &item, &done); !done;
       Tcl_DictObjNext(&search, &key, &item, &done)) {
    value_append(list, key);
    if (with_values) {
      value_append(list, item);
    }
  }
  return list;
}

bool control_survey_last(Survey *survey, const Words *words) {
  return survey_text(survey, words_last(words), SYNTAX_SCRIPT);
}
