/* The control structures, each as a verb and the record that runs it. Unless a file says
 * otherwise, a record's index is the number of the word that it is evaluating. */
#ifndef SUSPENDCORE_TCL_CONTROL_CONTROL_H
#define SUSPENDCORE_TCL_CONTROL_CONTROL_H

#include "suspendcore/tcl/engine/verbs.h"

extern const Verb verb_if, verb_switch;
extern const Verb verb_while, verb_for;
extern const Verb verb_foreach, verb_lmap, verb_dict_for, verb_dict_map, verb_dict_filter;
extern const Verb verb_dict_update, verb_dict_with;
extern const Verb verb_catch, verb_Catch, verb_handle, verb_try;
extern const Verb verb_eval, verb_uplevel, verb_namespace_eval, verb_namespace_inscope, verb_expr,
    verb_subst, verb_proccontext;
extern const Verb verb_cmdseq, verb_gamma, verb_While;

/* Those that are Tcl's own, ended by NULL. */
extern const Verb *const control_built_in[];

static inline Inner control_word(const Record *record, int index, int syntax) {
  Tcl_Obj *word = record->words->items[index];
  return (Inner){.text = word, .syntax = syntax, .word = word};
}

Inner control_indexed_script(const Record *record);
Inner control_last_script(const Record *record);

/* TAIL. Evaluates what the top record's `inner` gives. */
int control_evaluate(Machine *machine);
/* TAIL. Pushes a record, or changes the top one's index, and does the same. */
int control_start(Machine *machine, const RecordType *type, Words *words, int index);
int control_move(Machine *machine, int index);
/* TAIL. The same as control_start for a type whose `reenter` may make the record a guard. */
int control_start_guard(Machine *machine, const RecordType *type, Words *words, int index);

/* Brings an error's line and errorInfo out through a structure. Tcl compiles one whose script is
 * written in place into the script around it; otherwise it adds a line with `label`, if any. */
void control_trace_error(Machine *machine, const Record *record, const char *label);
void control_add_context(Tcl_Interp *interp, const char *label);
/* TAIL. That, if the code is an error; and pops the record. */
int control_finish(Machine *machine, const Record *record, const char *label, int code);

/* Takes the completion's value as a boolean. -1 and an error if it is none. */
int control_take_truth(Engine *engine);
int control_set(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *value);
/* A new list of the keys of a valid dict, or of its keys and values. */
Tcl_Obj *control_list_dict(Tcl_Obj *dict, bool with_values);
bool control_survey_last(Survey *survey, const Words *words);

#endif
