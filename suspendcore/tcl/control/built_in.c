/* The built-in commands that the engine knows by heart, and those of them that need no record. */
#include "suspendcore/tcl/control/control.h"
#include "suspendcore/tcl/stored/stored.h"

static int start_return(Machine *machine, Words *words) {
  Engine *engine = machine->engine;
  if (words->count > 2) {
    return stored_return(engine->interp, words->count - 1, words->items + 1);
  }
  engine_give(engine, words->count == 2 ? words->items[1] : engine->empty);
  return TCL_RETURN;
}

static bool survey_return(Survey *survey, const Words *words) {
  survey_note_return(survey);
  for (int i = 1; i + 1 < words->count; i += 2) {
    int code = 0;
    Tcl_Obj *value = words->items[i + 1];
    bool may_suspend = !survey_is_literal(survey, value) || value_is(value, "suspend") ||
                       (Tcl_GetIntFromObj(NULL, value, &code) == TCL_OK && code == TCL_SUSPEND);
    if (!survey_is_literal(survey, words->items[i]) || value_is(words->items[i], "-options") ||
        (value_is(words->items[i], "-code") && may_suspend)) {
      return false;
    }
  }
  return true;
}

static bool survey_upvar(Survey *survey, const Words *words) {
  int reach = 1;
  if (words->count % 2 == 0) {
    Tcl_Obj *level = words->items[1];
    if (value_is(level, "#0")) {
      reach = 0;
    } else if (Tcl_GetIntFromObj(NULL, level, &reach) != TCL_OK || reach < 0 || reach > REACH_ALL) {
      reach = REACH_ALL;
    }
  }
  survey_note_reach(survey, reach);
  return true;
}

static bool survey_lsort(Survey *survey, const Words *words) {
  for (int i = 1; i < words->count - 1; i++) {
    Tcl_Obj *option = words->items[i];
    if (!survey_is_literal(survey, option) || g_str_has_prefix(value_text(option), "-c")) {
      return false;
    }
    i += value_is(option, "-index") || value_is(option, "-stride");
  }
  return true;
}

/* With a pattern it does not look its elements up, so the trail has to be warned. */
static bool survey_array_unset(Survey *survey, const Words *words) {
  Tcl_Obj *pattern = words->count > 2 ? words->items[2] : NULL;
  if (pattern && (!survey_is_literal(survey, pattern) || strpbrk(value_text(pattern), "*?[\\"))) {
    survey_note_reach(survey, REACH_ALL);
  }
  return true;
}

static const Verb verb_vwait;
static const Verb verb_after;

static int start_wait(Machine *machine, Words *words, const Verb *verb) {
  if (!signal_waits_are_served(machine, verb->name)) {
    return dispatch_to_tcl(machine, words, verb);
  }
  Tcl_Obj *request[] = {value_retain(value_of(verb->name)), words->items[1]};
  int code = machine_signal(machine, 2, request);
  value_release(request[0]);
  return code;
}

static int start_vwait(Machine *machine, Words *words) {
  return start_wait(machine, words, &verb_vwait);
}

static int start_after(Machine *machine, Words *words) {
  return start_wait(machine, words, &verb_after);
}

static bool accepts_vwait(const Words *words) {
  return words->count == 2;
}

static bool accepts_after(const Words *words) {
  Tcl_WideInt delay = 0;
  return words->count == 2 && Tcl_GetWideIntFromObj(NULL, words->items[1], &delay) == TCL_OK;
}

static const Verb verb_vwait = {"vwait", VERB_CONTROL, .runs_events = true,
                                .accepts = accepts_vwait, .start = start_vwait};
static const Verb verb_after = {"after", VERB_CONTROL, .accepts = accepts_after,
                                .start = start_after};
static const Verb verb_return = {"return", VERB_CONTROL, SHORTCUT_RETURN, .start = start_return,
                                 .survey = survey_return};
static const Verb verb_upvar = {"upvar", VERB_OPAQUE, .survey = survey_upvar};
static const Verb verb_lsort = {"lsort", VERB_OPAQUE, .survey = survey_lsort};
static const Verb verb_array_unset = {"::tcl::array::unset", VERB_OPAQUE,
                                      .survey = survey_array_unset};
static const Verb verb_dict_get = {"::tcl::dict::get", VERB_PURE, .shortcut = SHORTCUT_DICT_GET};
static const Verb verb_abs = {"::tcl::mathfunc::abs", VERB_PURE, .shortcut = SHORTCUT_ABS};
static const Verb verb_set = {"set", VERB_PURE, .shortcut = SHORTCUT_SET};
static const Verb verb_incr = {"incr", VERB_PURE, .shortcut = SHORTCUT_INCR};
static const Verb verb_llength = {"llength", VERB_PURE, .shortcut = SHORTCUT_LLENGTH};
static const Verb verb_lindex = {"lindex", VERB_PURE, .shortcut = SHORTCUT_LINDEX};

static const Verb verb_lset = {"lset", VERB_PURE, .shortcut = SHORTCUT_LSET};
static const Verb verb_lappend = {"lappend", VERB_PURE, .shortcut = SHORTCUT_LAPPEND};
static const Verb verb_append = {"append", VERB_PURE, .shortcut = SHORTCUT_APPEND};
static const Verb verb_dict_set = {"::tcl::dict::set", VERB_PURE, .shortcut = SHORTCUT_DICT_SET};
static const Verb verb_dict_incr = {"::tcl::dict::incr", VERB_PURE, .shortcut = SHORTCUT_DICT_INCR};
static const Verb verb_dict_lappend = {"::tcl::dict::lappend", VERB_PURE,
                                       .shortcut = SHORTCUT_DICT_LAPPEND};
static const Verb verb_dict_append = {"::tcl::dict::append", VERB_PURE,
                                      .shortcut = SHORTCUT_DICT_APPEND};

/* clang-format off */
const Verb *const control_built_in[] = {
    &verb_if, &verb_switch, &verb_while, &verb_for, &verb_foreach, &verb_lmap,
    &verb_dict_for, &verb_dict_map, &verb_dict_filter, &verb_dict_update, &verb_dict_with,
    &verb_catch, &verb_try, &verb_return, &verb_vwait, &verb_after, &verb_upvar, &verb_lsort,
    &verb_eval, &verb_uplevel, &verb_namespace_eval, &verb_namespace_inscope, &verb_expr,
    &verb_subst, &verb_set, &verb_incr, &verb_llength, &verb_lindex, &verb_lset, &verb_lappend,
    &verb_append, &verb_dict_get, &verb_dict_set, &verb_dict_incr, &verb_dict_lappend,
    &verb_dict_append, &verb_array_unset, &verb_abs, NULL};
/* clang-format on */
