/* The commands that evaluate their arguments once: `eval`, `uplevel`, `namespace eval` and
 * `inscope`, `proccontext`, `expr` and `subst`. The record's index is the first such argument. */
#include "suspendcore/tcl/control/control.h"

static Inner joined(const Record *record, int syntax) {
  const Words *words = record->words;
  if (record->index == words->count - 1) {
    return control_word(record, record->index, syntax);
  }
  return (Inner){.text = Tcl_ConcatObj(words->count - record->index, words->items + record->index),
                 .syntax = syntax};
}

static Inner inner_script(const Record *record) {
  return joined(record, SYNTAX_SCRIPT);
}

static Inner inner_expression(const Record *record) {
  return joined(record, SYNTAX_EXPRESSION);
}

static bool has_arguments(const Words *words) {
  return words->count >= 2;
}

static bool reenter_first(Machine *machine, Record *record) {
  (void)machine;
  return record->index == 1;
}

static int resume_in_place(Machine *machine, Record *record, int code) {
  return control_finish(machine, record, NULL, code);
}

static int resume_level(Machine *machine, Record *record, int code) {
  if (code == TCL_ERROR) {
    g_autofree char *label = g_strdup_printf("\"%s\" body", record->type->tag);
    control_add_context(machine->engine->interp, label);
  }
  record_pop(machine);
  return code;
}

static const RecordType eval_record = {.tag = "eval",
                                       .weight = WEIGHT_OF_LEVEL,
                                       .resume = resume_level,
                                       .inner = inner_script,
                                       .reenter = reenter_first};

static int start_eval(Machine *machine, Words *words) {
  return control_start(machine, &eval_record, words, 1);
}

const Verb verb_eval = {"eval", VERB_CONTROL, .accepts = has_arguments, .start = start_eval,
                        .record = &eval_record};

static const RecordType proccontext_record = {.tag = "proccontext",
                                              .weight = 1,
                                              .resume = resume_in_place,
                                              .inner = inner_script,
                                              .reenter = reenter_first};

static bool accepts_proccontext(const Words *words) {
  return words->count == 2;
}

static int start_proccontext(Machine *machine, Words *words) {
  return control_start(machine, &proccontext_record, words, 1);
}

const Verb verb_proccontext = {"proccontext",
                               VERB_CONTROL,
                               .accepts = accepts_proccontext,
                               .start = start_proccontext,
                               .record = &proccontext_record,
                               .usage = "script"};

/* Gives the first word of the script; or 0, and an error, if there is no such level. */
static int enter_level(Machine *machine, Record *record) {
  const Words *words = record->words;
  Tcl_Obj *first = words->items[1];
  bool is_command = !first->bytes && value_length(first) > 1;
  Frame *frame = NULL;
  int given = frame_at_level(machine->engine->interp, is_command ? NULL : first, &frame);
  if (given < 0) {
    return 0;
  }
  record->link = machine->control.place.variables;
  machine_move(machine, (Place){machine->control.place.calls, frame});
  return 1 + given;
}

static void exit_level(Machine *machine, Record *record) {
  if (record->link) {
    machine_move(machine, (Place){machine->control.place.calls, record->link});
  }
}

static bool reenter_uplevel(Machine *machine, Record *record) {
  return record->index > 0 && enter_level(machine, record) == record->index &&
         record->index < record->words->count;
}

static const RecordType uplevel_record = {.tag = "uplevel",
                                          .weight = WEIGHT_OF_LEVEL,
                                          .resume = resume_level,
                                          .exit = exit_level,
                                          .inner = inner_script,
                                          .reenter = reenter_uplevel};

static int start_uplevel(Machine *machine, Words *words) {
  Record *record = record_push(machine, &uplevel_record, words);
  record->index = enter_level(machine, record);
  if (record->index > 0 && record->index < words->count) {
    return control_evaluate(machine);
  }
  bool has_level = record->index > 0;
  record_pop(machine);
  return has_level ? dispatch_to_tcl(machine, words, &verb_opaque) : TCL_ERROR;
}

const Verb verb_uplevel = {"uplevel", VERB_CONTROL, .accepts = has_arguments,
                           .start = start_uplevel, .record = &uplevel_record};

enum { NAMESPACE_NAME = 1, NAMESPACE_SCRIPT };

static const RecordType inscope_record;

/* `info level` shows the ensemble's words, not those of the command that it maps to. The frame
 * points into them, so the record's node keeps them. */
static bool enter_namespace(Machine *machine, Record *record) {
  Tcl_Interp *interp = machine->engine->interp;
  bool creates = record->type != &inscope_record;
  const char *name = Tcl_GetString(record->words->items[NAMESPACE_NAME]);
  Tcl_Namespace *space = NULL;
  if (frame_find_namespace(interp, record->words->items[NAMESPACE_NAME], &space) != TCL_OK &&
      creates) {
    Tcl_ResetResult(interp);
    space = Tcl_CreateNamespace(interp, name, NULL, NULL);
  }
  if (!space) {
    return false;
  }
  Tcl_Obj *ensemble[] = {value_of("namespace"), value_of(creates ? "eval" : "inscope")};
  Tcl_Obj *shown = words_list(record->words);
  Tcl_ListObjReplace(NULL, shown, 0, 1, 2, ensemble);
  record->node = node_of_list(shown);
  Frame *frame = frame_open_namespace(&machine->trail, space, record->node->children[0]->words);
  record->link = frame;
  machine_move(machine, (Place){frame, frame});
  return true;
}

static bool reenter_namespace(Machine *machine, Record *record) {
  return record->index == NAMESPACE_SCRIPT && enter_namespace(machine, record);
}

static int resume_namespace(Machine *machine, Record *record, int code) {
  if (code == TCL_ERROR) {
    g_autofree char *label = g_strdup_printf("in namespace %s \"%.200s\" script",
                                             record->type == &inscope_record ? "inscope" : "eval",
                                             frame_namespace(record->link)->fullName);
    control_add_context(machine->engine->interp, label);
  }
  record_pop(machine);
  return code;
}

static Inner inner_inscope(const Record *record) {
  const Words *words = record->words;
  int first = NAMESPACE_SCRIPT + 1;
  if (words->count == first) {
    return control_last_script(record);
  }
  Tcl_Obj *parts[] = {words->items[NAMESPACE_SCRIPT],
                      value_retain(Tcl_NewListObj(words->count - first, words->items + first))};
  Inner inner = {.text = Tcl_ConcatObj(2, parts), .syntax = SYNTAX_SCRIPT};
  value_release(parts[1]);
  return inner;
}

#define NAMESPACE_TYPE(name, inner_function)                                                       \
  {                                                                                                \
    .tag = (name), .weight = WEIGHT_OF_LEVEL, .resume = resume_namespace, .exit = procedure_exit,  \
    .release = procedure_release, .inner = (inner_function), .reenter = reenter_namespace          \
  }

static const RecordType namespace_record = NAMESPACE_TYPE("namespace-eval", inner_script);
static const RecordType inscope_record = NAMESPACE_TYPE("namespace-inscope", inner_inscope);

static int start_in_namespace(Machine *machine, const RecordType *type, Words *words) {
  Record *record = record_push(machine, type, words);
  record->index = NAMESPACE_SCRIPT;
  if (!enter_namespace(machine, record)) {
    record_pop(machine);
    return TCL_ERROR;
  }
  return control_evaluate(machine);
}

static int start_namespace_eval(Machine *machine, Words *words) {
  return start_in_namespace(machine, &namespace_record, words);
}

static int start_inscope(Machine *machine, Words *words) {
  return start_in_namespace(machine, &inscope_record, words);
}

static bool accepts_namespace(const Words *words) {
  return words->count > NAMESPACE_SCRIPT;
}

const Verb verb_namespace_eval = {"::tcl::namespace::eval", VERB_CONTROL,
                                  .accepts = accepts_namespace, .start = start_namespace_eval,
                                  .record = &namespace_record};
const Verb verb_namespace_inscope = {"::tcl::namespace::inscope", VERB_CONTROL,
                                     .accepts = accepts_namespace, .start = start_inscope,
                                     .record = &inscope_record};

static const RecordType expr_record = {.tag = "expr",
                                       .weight = 1,
                                       .resume = resume_in_place,
                                       .inner = inner_expression,
                                       .reenter = reenter_first};

static int start_expr(Machine *machine, Words *words) {
  return control_start(machine, &expr_record, words, 1);
}

static bool survey_expr(Survey *survey, const Words *words) {
  return words->count == 2 && survey_text(survey, words->items[1], SYNTAX_EXPRESSION);
}

const Verb verb_expr = {"expr",
                        VERB_CONTROL,
                        SHORTCUT_EXPR,
                        .accepts = has_arguments,
                        .start = start_expr,
                        .survey = survey_expr,
                        .record = &expr_record};

/* -1 if an option is unknown. */
static int subst_flags(const Words *words) {
  static const char *const options[] = {"-nobackslashes", "-nocommands", "-novariables", NULL};
  static const int flags[] = {TCL_SUBST_BACKSLASHES, TCL_SUBST_COMMANDS, TCL_SUBST_VARIABLES};
  int all = TCL_SUBST_ALL;
  for (int i = 1; i < words->count - 1; i++) {
    int option = 0;
    if (Tcl_GetIndexFromObj(NULL, words->items[i], options, "", 0, &option) != TCL_OK) {
      return -1;
    }
    all &= ~flags[option];
  }
  return all;
}

static Inner inner_subst(const Record *record) {
  return control_word(record, record->index, subst_flags(record->words));
}

static bool reenter_subst(Machine *machine, Record *record) {
  (void)machine;
  return record->index == record->words->count - 1;
}

static const RecordType subst_record = {.tag = "subst",
                                        .weight = 1,
                                        .resume = resume_in_place,
                                        .inner = inner_subst,
                                        .reenter = reenter_subst};

static bool accepts_subst(const Words *words) {
  return has_arguments(words) && subst_flags(words) >= 0;
}

static int start_subst(Machine *machine, Words *words) {
  if (engine_syntax(machine->engine, words_last(words), subst_flags(words))->kind ==
      NODE_UNPARSED) {
    return dispatch_to_tcl(machine, words, &verb_opaque);
  }
  return control_start(machine, &subst_record, words, words->count - 1);
}

static bool survey_subst(Survey *survey, const Words *words) {
  return survey_text(survey, words_last(words), subst_flags(words));
}

const Verb verb_subst = {"subst",
                         VERB_CONTROL,
                         .accepts = accepts_subst,
                         .start = start_subst,
                         .survey = survey_subst,
                         .record = &subst_record};
