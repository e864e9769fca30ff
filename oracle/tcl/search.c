#include "oracle/tcl/search.h"

#include "oracle/tcl/errors.h"
#include "oracle/tcl/host.h"
#include "oracle/tcl/objects.h"
#include "oracle/tcl/viewer.h"
#include "suspendcore/tcl/services/outcome.h"

#include <math.h>

/* What comes of a move: the program goes on with `answer`; or, with none, the search stops. */
typedef struct {
  Tcl_Obj *answer;
  SearchEnd end;
} Sequel;

static const Sequel BROKEN = {.end = SEARCH_BROKEN};

/* The driver reads the clock rarely while nodes are quick, and they may have turned slow. */
static inline void heed_deadline(Search *search) {
  if (G_UNLIKELY(alarm_is_up(&search->alarm)))
    search_allow_until(search, 0, search->deadline);
}

Search *search_new(Tcl_Interp *interp, Settings *settings, Tcl_Obj *scope, const SearchOwner *owner,
                   void *owner_data) {
  Search *search = g_new(Search, 1);
  *search = (Search){.interp = interp,
                     .undos = g_ptr_array_new_with_free_func(object_release),
                     .settings = *settings,
                     .scope = value_retain(scope),
                     .owner = owner,
                     .owner_data = owner_data};
  *settings = (Settings){0};
  search->machine =
      machine_new(interp, scope ? MACHINE_AT_GLOBAL : MACHINE_IN_CALLER, &search_handler, search);
  search->alarm.machine = search->machine;
  NdSearchOptions options = search->settings.options;
  if (search->settings.html && !(search->viewer = viewer_new(search, &options))) {
    search_free(search);
    return NULL;
  }
  search->driver = driver_new(&tcl_host, search, &options);
  return search;
}

void search_free(Search *search) {
  alarm_clear(&search->alarm);
  driver_free(search->driver);
  machine_free(search->machine);
  g_clear_pointer(&search->viewer, viewer_free);
  g_clear_pointer(&search->fault, Tcl_DiscardInterpState);
  g_ptr_array_unref(search->undos);
  value_release(search->offer.source);
  value_release(search->result);
  value_release(search->scope);
  settings_clear(&search->settings);
  nd_stop_free(search->deadline);
  g_free(search);
}

void search_allow_until(Search *search, uint64_t max_nodes, const NdStop *stop) {
  /* Lower than the driver's own, as a Tcl branch takes far more memory than one of C. */
  enum { DEFAULT_FRONTIER = 250000, DEFAULT_STACK = 3000000 };
  uint64_t frontier = search->settings.max_frontier;
  if (frontier == 0)
    frontier = driver_jumps(search->driver) ? DEFAULT_FRONTIER : DEFAULT_STACK;
  driver_allow(search->driver, &(NdLimits){max_nodes, frontier, stop});
}

/* How long a branch may overrun. A search object has more to lose, as it could have gone on. */
static double grace(const Settings *settings) {
  const double least = 0.25;
  return settings->goal == GOAL_LAZY ? MAX(2 * least, settings->seconds) : least;
}

void search_allow(Search *search, uint64_t max_nodes, double seconds) {
  nd_stop_free(search->deadline);
  search->deadline = isinf(seconds) ? NULL : nd_stop_new(seconds);
  search_allow_until(search, max_nodes, search->deadline);
  if (search->deadline)
    alarm_set(&search->alarm, seconds, grace(&search->settings));
}

/* For a script that has no caller: `return` ends it, and `break` and the like are errors. */
static int complete_at_top_level(Tcl_Interp *interp, int code) {
  return code == TCL_OK || code == TCL_ERROR ? code
                                             : outcome_raise(interp, outcome_capture(interp, code));
}

static int run_undo_script(Search *search, Tcl_Obj *script) {
  if (Tcl_InterpDeleted(search->interp))
    return TCL_OK;
  return complete_at_top_level(search->interp, machine_evaluate_cleanup(search->machine, script));
}

/* Runs every script above `mark`, whatever becomes of the others, and keeps the first error. */
static int undo_down_to(Search *search, size_t mark, int code) {
  Tcl_Interp *interp = search->interp;
  Tcl_InterpState state = Tcl_SaveInterpState(interp, code);
  Watchdog *held = alarms_hold(interp);
  while (search->undos->len > mark) {
    g_autoptr(Held) script = g_ptr_array_steal_index(search->undos, search->undos->len - 1);
    if (run_undo_script(search, script) != TCL_ERROR || code == TCL_ERROR)
      continue;
    Tcl_AddErrorInfo(interp, "\n    (\"undo\" script)");
    Tcl_DiscardInterpState(state);
    state = Tcl_SaveInterpState(interp, code = TCL_ERROR);
  }
  alarms_release(held);
  return Tcl_RestoreInterpState(interp, state);
}

static inline bool rewind_to(Search *search, size_t mark) {
  return G_LIKELY(search->undos->len <= mark) || undo_down_to(search, mark, TCL_OK) == TCL_OK;
}

int search_close(Search *search, SearchEnd end, int code) {
  if (search->undos->len > 0)
    code = undo_down_to(search, 0, code);
  return search->viewer ? viewer_write(search->viewer, end, code) : code;
}

static inline Sequel answer_with(Search *search, Offer offer, uint64_t position) {
  Tcl_Obj *value = offer_value(search->interp, offer, position);
  if (G_LIKELY(value))
    return (Sequel){.answer = value_retain(value)};
  errors_raise(search->interp, "DAMAGED", "a saved choice has lost its alternatives");
  return BROKEN;
}

static inline Sequel backtrack(Search *search, Move move) {
  const ChoicePoint *point = move.continuation;
  Sequel sequel = BROKEN;
  if (rewind_to(search, point->undo_mark)) {
    machine_restore(search->machine, point->number);
    sequel = answer_with(search, point->offer, move.value);
  }
  if (move.last) {
    machine_keep_choices(search->machine, point->number);
    value_release(point->offer.source);
  }
  return sequel;
}

/* For a move that does not come from the stack, which is then empty. */
static bool leave_stack(Search *search, size_t undo_mark) {
  machine_keep_choices(search->machine, 0);
  return rewind_to(search, undo_mark);
}

static Sequel stopped(Search *search) {
  if (driver_limit(search->driver) != LIMIT_NONE)
    return (Sequel){.end = SEARCH_LIMITED};
  host_raise(search, driver_error(search->driver));
  return BROKEN;
}

/* Carries out moves until the program has to run, or the search stops. */
static Sequel follow(Search *search, Move move) {
  for (;;) {
    const Kept *kept = move.continuation;
    switch (move.kind) {
    case MOVE_PROCEED:
      return answer_with(search, search->offer, move.value);
    case MOVE_BACKTRACK:
      return backtrack(search, move);
    case MOVE_ENTER:
      if (!leave_stack(search, kept->undo_mark))
        return BROKEN;
      if (kept->offer.source) {
        machine_load(search->machine, kept->state);
        return answer_with(search, kept->offer, move.value);
      }
      value_assign(&search->result, kept->state);
      move = driver_succeed(search->driver);
      break;
    case MOVE_START:
      if (!leave_stack(search, 0))
        return BROKEN;
      machine_start(search->machine, search->settings.command, search->scope);
      return (Sequel){.answer = value_retain(Tcl_NewObj())};
    case MOVE_FOUND:
      if (!search->owner->found(search, search->result))
        return (Sequel){.end = SEARCH_SATISFIED};
      move = driver_next(search->driver);
      break;
    case MOVE_EXHAUSTED:
      return (Sequel){.end = SEARCH_EXHAUSTED};
    default:
      return stopped(search);
    }
  }
}

/* The error of the limit takes over the trace of the unwinding, which shows where it was stuck. */
static int conclude_cut_off(Search *search, int code) {
  Tcl_Interp *interp = search->interp;
  g_autoptr(Held) options = value_retain(Tcl_GetReturnOptions(interp, code));
  Tcl_Obj *info = value_field(options, "-errorinfo");
  const char *trace = info ? strchr(value_text(info), '\n') : NULL;
  Tcl_ResetResult(interp);
  code = search->owner->conclude(search, SEARCH_CUT_OFF, TCL_OK);
  if (trace)
    Tcl_AddErrorInfo(interp, trace);
  return code;
}

static int conclude_with(Search *search, SearchEnd end, int code) {
  return alarm_clear(&search->alarm) ? conclude_cut_off(search, code)
                                     : search->owner->conclude(search, end, code);
}

static int conclude(Search *search, SearchEnd end) {
  return conclude_with(search, end, end == SEARCH_BROKEN ? TCL_ERROR : TCL_OK);
}

static inline int carry_on(Search *search, Move move) {
  Machine *machine = search->machine;
  Sequel sequel = move.kind == MOVE_BACKTRACK ? backtrack(search, move) : follow(search, move);
  value_assign(&search->result, NULL);
  if (G_UNLIKELY(!sequel.answer))
    return machine_leave(machine, conclude(search, sequel.end));
  int code = machine_answer(machine, sequel.answer);
  value_release(sequel.answer);
  return code;
}

int search_run(Search *search, Machine *caller) {
  Sequel sequel = follow(search, driver_next(search->driver));
  value_assign(&search->result, NULL);
  if (!sequel.answer) {
    int (*returned)(Search *, int) = search->owner->returned;
    int code = conclude(search, sequel.end);
    return returned ? returned(search, code) : code;
  }
  Tcl_SetObjResult(search->interp, sequel.answer);
  value_release(sequel.answer);
  return caller ? machine_run(search->machine, caller, TCL_OK)
                : machine_run_now(search->machine, TCL_OK);
}

int search_fail(Search *search) {
  heed_deadline(search);
  return carry_on(search, driver_fail(search->driver));
}

int search_choose(Search *search, Offer offer, uint64_t count) {
  if (count == 0)
    return search_fail(search);
  value_assign(&search->offer.source, offer.source);
  search->offer.is_range = offer.is_range;
  heed_deadline(search);
  return carry_on(search, driver_choose(search->driver, count));
}

static int serve(void *data, Machine *machine, int objc, Tcl_Obj *const objv[]) {
  (void)machine;
  Search *search = data;
  if (strcmp(Tcl_GetString(objv[0]), "choose") == 0) {
    int length;
    if (objc != 2)
      return errors_usage(search->interp, "suspend choose list");
    if (Tcl_ListObjLength(search->interp, objv[1], &length) != TCL_OK)
      return TCL_ERROR;
    return search_choose(search, (Offer){objv[1], false}, length);
  }
  uint64_t count;
  if (objc != 3)
    return errors_usage(search->interp, "suspend between low high");
  if (offer_count_range(search->interp, objv[1], objv[2], &count) != TCL_OK)
    return TCL_ERROR;
  return search_choose(search, (Offer){objv[1], true}, count);
}

/* A script in place of the command is an easy slip, and Tcl's own message does not explain it.
 * `eval` would be bad advice: the variables of the caller's frame are not backtracked. */
static void explain_script(const Search *search) {
  Tcl_Obj *command = search->settings.command;
  const char *name = value_text(value_item(command, 0));
  g_autofree char *unknown = g_strdup_printf("invalid command name \"%s\"", name);
  if (value_length(command) == 1 && strpbrk(name, " \n;") &&
      value_is(Tcl_GetObjResult(search->interp), unknown))
    errors_raise(search->interp, "VALUE", "%s: to search a script, write \"%s apply {{} script}\"",
                 unknown, search->settings.goal == GOAL_LAZY ? "search" : "nondeterministic");
}

static int finish(void *data, Machine *machine, int code) {
  Search *search = data;
  if (search->settings.goal == GOAL_LAZY)
    code = complete_at_top_level(search->interp, code);
  if (code == TCL_ERROR)
    explain_script(search);
  if (code != TCL_OK)
    return machine_leave(machine, conclude_with(search, SEARCH_BROKEN, code));
  value_assign(&search->result, Tcl_GetObjResult(search->interp));
  heed_deadline(search);
  return carry_on(search, driver_succeed(search->driver));
}

static int returned(void *data, int code) {
  Search *search = data;
  return search->owner->returned ? search->owner->returned(search, code) : code;
}

static void abandon(void *data, Machine *machine) {
  (void)machine;
  Search *search = data;
  if (search->owner->abandon)
    search->owner->abandon(search);
}

static Tcl_Obj *save(void *data, Machine *machine) {
  (void)machine;
  Search *search = data;
  return search->owner->save(search);
}

static const char *const services[] = {"choose", "between", NULL};

const MachineHandler search_handler = {.services = services,
                                       .serve = serve,
                                       .finish = finish,
                                       .returned = returned,
                                       .abandon = abandon,
                                       .save = save};

Tcl_Obj *search_statistics_dict(NdStatistics statistics) {
  Tcl_Obj *dict = Tcl_NewDictObj();
  object_put(dict, "nodes", object_count(statistics.nodes));
  object_put(dict, "failures", object_count(statistics.failures));
  object_put(dict, "solutions", object_count(statistics.solutions));
  return dict;
}

Limit search_limit(const Search *search, SearchEnd end) {
  return end == SEARCH_CUT_OFF   ? LIMIT_STOP
         : end == SEARCH_LIMITED ? driver_limit(search->driver)
                                 : LIMIT_NONE;
}

int search_limit_error(Tcl_Interp *interp, Limit limit, NdStatistics statistics, Tcl_Obj *found) {
  static const struct {
    const char *code, *message;
  } limits[] = {
      [LIMIT_NODES] = {"ORACLE LIMIT nodes", "the search reached its limit of nodes"},
      [LIMIT_STOP] = {"ORACLE LIMIT time", "the search reached its time limit"},
      [LIMIT_FRONTIER] = {"ORACLE LIMIT frontier",
                          "the search reached its limit of pending choices (-max-frontier)"},
      [LIMIT_MEMORY] = {"ORACLE LIMIT memory",
                        "the search's pending choices have nearly filled the memory"}};
  Tcl_Obj *options = Tcl_NewDictObj();
  object_put(options, "-code", Tcl_NewIntObj(TCL_ERROR));
  object_put(options, "-level", Tcl_NewIntObj(0));
  object_put(options, "-errorcode", value_of(limits[limit].code));
  object_put(options, "-stats", search_statistics_dict(statistics));
  if (found)
    object_put(options, "-found", found);
  Tcl_ResetResult(interp);
  Tcl_SetObjResult(interp, value_of(limits[limit].message));
  return Tcl_SetReturnOptions(interp, options);
}
