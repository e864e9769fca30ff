/* The command `nondeterministic`: a search that runs to its end within one call. */
#include "oracle/tcl/commands.h"

#include "oracle/tcl/harvest.h"
#include "oracle/tcl/objects.h"
#include "oracle/tcl/saved.h"
#include "oracle/tcl/threads.h"
#include "suspendcore/tcl/services/outcome.h"

typedef struct {
  Harvest harvest;
  int64_t began;     /* By the monotonic clock. */
  bool undos_passed; /* A continuation holds the undo scripts, and runs them when it is resumed. */
} Eager;

/* When another service suspends the search, its frame in the continuation is this list. */
enum { FIELD_SEARCH, FIELD_RESULTS, FIELD_UNDOS, FIELD_MICROSECONDS, FIELDS };

static void eager_free(Search *search) {
  Eager *eager = search->owner_data;
  harvest_clear(&eager->harvest);
  g_free(eager);
  search_free(search);
}

static bool found(Search *search, Tcl_Obj *result) {
  Eager *eager = search->owner_data;
  harvest_add(&eager->harvest, result);
  return eager->harvest.count < search->settings.wanted;
}

static bool nodes_used_up(const Search *search) {
  uint64_t allowed = search->settings.max_nodes;
  return allowed && driver_statistics(search->driver).nodes >= allowed;
}

static int conclude(Search *search, SearchEnd end, int code) {
  Eager *eager = search->owner_data;
  code = search_close(search, end, code);
  if (code == TCL_OK) {
    Limit limit =
        end == SEARCH_LIMITED && nodes_used_up(search) ? LIMIT_NODES : search_limit(search, end);
    code =
        harvest_answer(&eager->harvest, search->interp, limit, driver_statistics(search->driver));
  }
  eager_free(search);
  return code;
}

static void abandon(Search *search) {
  const Eager *eager = search->owner_data;
  if (!eager->undos_passed) {
    Tcl_InterpState state = Tcl_SaveInterpState(search->interp, TCL_OK);
    if (search_close(search, SEARCH_BROKEN, TCL_OK) != TCL_OK)
      Tcl_BackgroundException(search->interp, TCL_ERROR);
    Tcl_RestoreInterpState(search->interp, state);
  }
  eager_free(search);
}

static Tcl_Obj *save(Search *search) {
  Eager *eager = search->owner_data;
  if (search->viewer) {
    outcome_refuse(search->interp, "UNSUSPENDABLE",
                   value_of("\"nondeterministic -html\" cannot be suspended"));
    return NULL;
  }
  Tcl_Obj *text = saved_write(search);
  if (!text)
    return NULL;
  eager->undos_passed = true;
  Tcl_Obj *undos = Tcl_NewListObj((int)search->undos->len, (Tcl_Obj **)search->undos->pdata);
  return Tcl_NewListObj(FIELDS, (Tcl_Obj *[]){text, eager->harvest.results, undos,
                                              object_count(g_get_monotonic_time() - eager->began)});
}

static const SearchOwner owner = {
    .found = found, .conclude = conclude, .abandon = abandon, .save = save};

static Search *eager_new(Tcl_Interp *interp, Settings *settings) {
  Search *search = search_new(interp, settings, NULL, &owner, NULL);
  if (!search)
    return NULL;
  Eager *eager = search->owner_data = g_new(Eager, 1);
  *eager = (Eager){.harvest = harvest_new(search->settings.goal), .began = g_get_monotonic_time()};
  return search;
}

static int run(void *interp, Machine *caller, Tcl_Obj *arguments) {
  g_auto(Settings) settings = {0};
  if (settings_parse(interp, arguments, false, &settings) != TCL_OK)
    return TCL_ERROR;
  if (settings.threads && settings.wanted > 0)
    return threads_search(interp, &settings);
  Search *search = eager_new(interp, &settings);
  if (!search)
    return TCL_ERROR;
  if (search->settings.wanted == 0)
    return conclude(search, SEARCH_SATISFIED, TCL_OK);
  search_allow(search, search->settings.max_nodes, search->settings.seconds);
  return search_run(search, caller);
}

static bool restore(Search *search, Tcl_Obj *state) {
  Eager *eager = search->owner_data;
  Tcl_Obj **fields = object_fields(state, FIELDS), **undos;
  int results, undo_count;
  Tcl_WideInt spent;
  if (!fields || saved_read(search, fields[FIELD_SEARCH]) != TCL_OK ||
      Tcl_ListObjLength(NULL, fields[FIELD_RESULTS], &results) != TCL_OK ||
      Tcl_GetWideIntFromObj(NULL, fields[FIELD_MICROSECONDS], &spent) != TCL_OK || spent < 0 ||
      spent > INT64_MAX / 2 ||
      Tcl_ListObjGetElements(NULL, fields[FIELD_UNDOS], &undo_count, &undos) != TCL_OK)
    return false;
  for (int i = 0; i < undo_count; i++)
    g_ptr_array_add(search->undos, value_retain(undos[i]));
  NdStatistics statistics = driver_statistics(search->driver);
  value_assign(&eager->harvest.results, fields[FIELD_RESULTS]);
  eager->harvest.count = statistics.solutions;
  eager->began -= spent;

  /* An allowance of no nodes would mean any number, so a deadline that has passed stands in. */
  const Settings *settings = &search->settings;
  if (nodes_used_up(search))
    search_allow(search, 0, 0);
  else
    search_allow(search, settings->max_nodes ? settings->max_nodes - statistics.nodes : 0,
                 settings->seconds - (double)spent / G_USEC_PER_SEC);
  return true;
}

static int resume(void *interp, Machine *caller, Tcl_Obj *arguments, Tcl_Obj *state,
                  Tcl_Obj *inner) {
  g_auto(Settings) settings = {0};
  bool parsed = settings_parse(interp, arguments, false, &settings) == TCL_OK;
  Search *search = parsed && !settings.html ? eager_new(interp, &settings) : NULL;
  if (!search || !restore(search, state)) {
    g_clear_pointer(&search, eager_free);
    return outcome_refuse(interp, "CONTINUATION",
                          value_of("the search in this continuation is damaged"));
  }
  machine_load_answered(search->machine, inner);
  return machine_run(search->machine, caller, TCL_OK);
}

void eager_create_command(Tcl_Interp *interp) {
  static const MachineCommand command = {.run = run, .resume = resume};
  machine_create_command(interp, "::oracle::nondeterministic", &command, interp);
}
