/* `catch` and `Catch`. A catch's index is 0 once what it caught has been thrown again
 * with its `backVar`: it is then running the command that the inner continuation ends with. */
#include "suspendcore/tcl/control/control.h"
#include "suspendcore/tcl/stored/stored.h"

enum { CATCH_SCRIPT = 1, CATCH_RESULT, CATCH_OPTIONS, CATCH_BACK };

static int set_variables(Tcl_Interp *interp, const Words *words, Tcl_Obj *const values[]) {
  int code = TCL_OK;
  for (int i = CATCH_RESULT; i < words->count; i++) {
    code = code == TCL_OK ? control_set(interp, words->items[i], values[i]) : code;
  }
  return code;
}

static int resume_catch(Machine *machine, Record *record, int code) {
  Engine *engine = machine->engine;
  Tcl_Interp *interp = engine->interp;
  if (code == TCL_ERROR && interp_is_unwinding(interp)) {
    return control_finish(machine, record, "\"catch\" body", code);
  }
  Words *words = words_retain(record->words);
  Tcl_Obj *values[CATCH_BACK + 1] = {NULL};
  if (words->count > CATCH_OPTIONS) {
    if (code == TCL_ERROR) {
      control_trace_error(machine, record, NULL);
    }
    values[CATCH_OPTIONS] = value_retain(Tcl_GetReturnOptions(interp, code));
  }
  values[CATCH_RESULT] = engine_take(engine);
  if (words->count > CATCH_BACK) {
    values[CATCH_BACK] =
        value_retain(code == TCL_SUSPEND ? stored_write_back(machine) : engine->empty);
  }
  record_pop(machine);
  int outcome = set_variables(interp, words, values);
  for (int i = CATCH_RESULT; i <= CATCH_BACK; i++) {
    value_release(values[i]);
  }
  words_release(words);
  return outcome == TCL_OK ? engine_give(engine, Tcl_NewIntObj(code)) : outcome;
}

static Inner inner_catch(const Record *record) {
  return record->index == CATCH_SCRIPT ? control_indexed_script(record) : (Inner){0};
}

static bool catches_all(const Record *record) {
  (void)record;
  return true;
}

static bool reenter_Catch(Machine *machine, Record *record) {
  record_make_guard(machine, record);
  return record->index <= CATCH_SCRIPT;
}

static bool reenter_catch(Machine *machine, Record *record) {
  return record->words->count > CATCH_BACK ? reenter_Catch(machine, record)
                                           : record->index == CATCH_SCRIPT;
}

#define CATCH_TYPE(reenter_function)                                                               \
  {                                                                                                \
    .tag = "catch", .weight = 1, .resume = resume_catch, .exit = record_exit_guard,                \
    .inner = inner_catch, .reenter = (reenter_function), .catches = catches_all                    \
  }

static const RecordType catch_record = CATCH_TYPE(reenter_catch);
static const RecordType Catch_record = CATCH_TYPE(reenter_Catch);

static int start_catch(Machine *machine, Words *words) {
  return control_start_guard(machine, &catch_record, words, CATCH_SCRIPT);
}

static int start_Catch(Machine *machine, Words *words) {
  return control_start_guard(machine, &Catch_record, words, CATCH_SCRIPT);
}

static bool accepts_catch(const Words *words) {
  return words->count > CATCH_SCRIPT && words->count <= CATCH_BACK + 1;
}

static bool survey_catch(Survey *survey, const Words *words) {
  return words->count <= CATCH_BACK &&
         survey_text(survey, words->items[CATCH_SCRIPT], SYNTAX_SCRIPT);
}

const Verb verb_catch = {"catch",
                         VERB_CONTROL,
                         .accepts = accepts_catch,
                         .start = start_catch,
                         .survey = survey_catch,
                         .record = &catch_record};
const Verb verb_Catch = {"Catch",
                         VERB_CONTROL,
                         .accepts = accepts_catch,
                         .start = start_Catch,
                         .record = &Catch_record,
                         .usage = "script ?resVar? ?optVar? ?backVar?"};
