/* The command `search`, and the objects that it makes. */
#include "oracle/tcl/commands.h"

#include "oracle/tcl/errors.h"
#include "oracle/tcl/objects.h"
#include "oracle/tcl/saved.h"
#include "suspendcore/tcl/services/outcome.h"

#include <math.h>

typedef enum {
  LAZY_READY,
  LAZY_BUSY,      /* Its program or its undo scripts are running. */
  LAZY_SUSPENDED, /* Another service has taken the running branch away in a continuation. */
  LAZY_OVER,
  LAZY_BROKEN
} LazyState;

typedef struct {
  Search *search;
  Tcl_Command token;           /* NULL once the command is deleted; a busy search outlives it. */
  LazyState state, next_state; /* The second holds once the running `next` has returned. */
  Tcl_Obj *variable;           /* That the running `next` is to set. */
  Tcl_Obj *found;
  double cost;     /* Of the latest solution. */
  Tcl_Obj *ticket; /* Names the one continuation that may carry the running `next` on. */
} Lazy;

typedef struct {
  Tcl_Interp *interp;
  uint64_t made;
} Factory;

static void lazy_free(Lazy *lazy) {
  Tcl_Interp *interp = lazy->search->interp;
  Tcl_InterpState state = Tcl_SaveInterpState(interp, TCL_OK);
  if (search_close(lazy->search, SEARCH_SATISFIED, TCL_OK) != TCL_OK && !Tcl_InterpDeleted(interp))
    Tcl_BackgroundException(interp, TCL_ERROR);
  Tcl_RestoreInterpState(interp, state);
  search_free(lazy->search);
  value_release(lazy->variable);
  value_release(lazy->found);
  value_release(lazy->ticket);
  g_free(lazy);
}

static void release(void *data) {
  Lazy *lazy = data;
  lazy->token = NULL;
  if (lazy->state != LAZY_BUSY)
    lazy_free(lazy);
}

/* Ends a busy spell. */
static void settle(Lazy *lazy, LazyState state) {
  lazy->state = state;
  if (!lazy->token)
    lazy_free(lazy);
}

static bool found(Search *search, Tcl_Obj *result) {
  Lazy *lazy = search->owner_data;
  value_assign(&lazy->found, result);
  lazy->cost = driver_solution_cost(search->driver);
  return false;
}

static int conclude(Search *search, SearchEnd end, int code) {
  Lazy *lazy = search->owner_data;
  bool can_go_on = end == SEARCH_SATISFIED || end == SEARCH_LIMITED;
  lazy->next_state = can_go_on ? LAZY_READY : end == SEARCH_EXHAUSTED ? LAZY_OVER : LAZY_BROKEN;
  if (!can_go_on)
    code = search_close(search, end, code);
  Limit limit = search_limit(search, end);
  if (code != TCL_OK || limit == LIMIT_NONE)
    return code;
  return search_limit_error(search->interp, limit, driver_statistics(search->driver), NULL);
}

/* Back in the caller's frame, where the variable is. */
static int returned(Search *search, int code) {
  Lazy *lazy = search->owner_data;
  Tcl_Interp *interp = search->interp;
  g_autoptr(Held) result = g_steal_pointer(&lazy->found);
  g_autoptr(Held) variable = g_steal_pointer(&lazy->variable);
  settle(lazy, lazy->next_state);
  if (code != TCL_OK)
    return code;
  if (result && !Tcl_ObjSetVar2(interp, variable, NULL, result, TCL_LEAVE_ERR_MSG))
    return TCL_ERROR;
  Tcl_SetObjResult(interp, Tcl_NewBooleanObj(result != NULL));
  return TCL_OK;
}

static Tcl_Obj *save(Search *search) {
  Lazy *lazy = search->owner_data;
  g_autofree char *ticket = g_uuid_string_random();
  value_assign(&lazy->ticket, value_of(ticket));
  return value_of(ticket);
}

static void abandon(Search *search) {
  Lazy *lazy = search->owner_data;
  settle(lazy, lazy->ticket ? LAZY_SUSPENDED : LAZY_BROKEN);
}

static const SearchOwner owner = {found, conclude, returned, abandon, save};

static int check_idle(const Lazy *lazy) {
  Tcl_Interp *interp = lazy->search->interp;
  if (lazy->state == LAZY_BUSY || lazy->state == LAZY_SUSPENDED)
    return errors_raise(interp, "BUSY", "this search is in the middle of a \"next\"");
  if (lazy->state == LAZY_BROKEN)
    return errors_raise(
        interp, "BROKEN",
        "this search has lost a branch, to an error or its time limit, and cannot go on");
  return TCL_OK;
}

static int next(Lazy *lazy, Machine *caller, Tcl_Obj *variable) {
  Search *search = lazy->search;
  if (check_idle(lazy) != TCL_OK)
    return TCL_ERROR;
  bool over = lazy->state == LAZY_OVER ||
              driver_statistics(search->driver).solutions >= search->settings.wanted;
  lazy->state = LAZY_BUSY;
  value_assign(&lazy->ticket, NULL);
  if (over) {
    lazy->next_state = LAZY_OVER;
    return returned(search, search_close(search, SEARCH_SATISFIED, TCL_OK));
  }
  value_assign(&lazy->variable, variable);
  search_allow(search, search->settings.max_nodes, search->settings.seconds);
  return search_run(search, caller);
}

static int report_statistics(const Lazy *lazy) {
  const Driver *driver = lazy->search->driver;
  NdStatistics statistics = driver_statistics(driver);
  Tcl_Obj *dict = search_statistics_dict(statistics);
  if (driver_options(driver)->minimise && !isnan(lazy->cost))
    object_put(dict, "cost", Tcl_NewDoubleObj(lazy->cost));
  Tcl_SetObjResult(lazy->search->interp, dict);
  return TCL_OK;
}

static int write_out(const Lazy *lazy) {
  Tcl_Obj *text = check_idle(lazy) == TCL_OK ? saved_write(lazy->search) : NULL;
  if (!text)
    return TCL_ERROR;
  Tcl_SetObjResult(lazy->search->interp, text);
  return TCL_OK;
}

static int destroy(Lazy *lazy) {
  Tcl_Interp *interp = lazy->search->interp;
  if (lazy->state == LAZY_BUSY) {
    Tcl_DeleteCommandFromToken(interp, lazy->token);
    return TCL_OK;
  }
  lazy->state = LAZY_BUSY;
  Tcl_DeleteCommandFromToken(interp, lazy->token);
  int code = search_close(lazy->search, SEARCH_SATISFIED, TCL_OK);
  lazy_free(lazy);
  return code;
}

static int run_method(void *data, Machine *caller, Tcl_Obj *arguments) {
  enum { DESTROY, NEXT, SAVE, STATS };
  static const char *const methods[] = {"destroy", "next", "save", "stats", NULL};
  static const char *const usages[] = {"$search destroy", "$search next varName", "$search save",
                                       "$search stats"};
  Lazy *lazy = data;
  Tcl_Interp *interp = lazy->search->interp;
  int count, method;
  Tcl_Obj **words;
  Tcl_ListObjGetElements(NULL, arguments, &count, &words);
  if (count == 0)
    return errors_usage(interp, "$search method ?arg?");
  if (Tcl_GetIndexFromObj(interp, words[0], methods, "method", TCL_EXACT, &method) != TCL_OK)
    return TCL_ERROR;
  if (count != (method == NEXT ? 2 : 1))
    return errors_usage(interp, usages[method]);
  switch (method) {
  case NEXT:
    return next(lazy, caller, words[1]);
  case SAVE:
    return write_out(lazy);
  case STATS:
    return report_statistics(lazy);
  default:
    return destroy(lazy);
  }
}

/* The object is shared state, so only its latest suspension can be resumed, and only once. */
static int resume_method(void *data, Machine *caller, Tcl_Obj *arguments, Tcl_Obj *ticket,
                         Tcl_Obj *inner) {
  (void)arguments;
  Lazy *lazy = data;
  if (lazy->state != LAZY_SUSPENDED ||
      strcmp(Tcl_GetString(ticket), Tcl_GetString(lazy->ticket)) != 0)
    return outcome_refuse(
        lazy->search->interp, "CONTINUATION",
        value_of("the search object has moved on since this continuation was made"));
  lazy->state = LAZY_BUSY;
  value_assign(&lazy->ticket, NULL);
  machine_load_answered(lazy->search->machine, inner);
  return machine_run(lazy->search->machine, caller, TCL_OK);
}

static Tcl_Obj *unused_name(Factory *factory) {
  for (;;) {
    g_autofree char *name = g_strdup_printf("::oracle::search%" G_GUINT64_FORMAT, ++factory->made);
    if (!Tcl_FindCommand(factory->interp, name, NULL, TCL_GLOBAL_ONLY))
      return value_of(name);
  }
}

static int run_search(void *data, Machine *caller, Tcl_Obj *arguments) {
  (void)caller;
  static const MachineCommand object = {run_method, resume_method, release};
  Factory *factory = data;
  Tcl_Interp *interp = factory->interp;
  g_auto(Settings) settings = {0};
  if (settings_parse(interp, arguments, true, &settings) != TCL_OK)
    return TCL_ERROR;
  Tcl_Obj *scope = value_of(Tcl_GetCurrentNamespace(interp)->fullName);
  Search *search = search_new(interp, &settings, scope, &owner, NULL);
  if (!search)
    return TCL_ERROR;
  if (search->settings.from && saved_read(search, search->settings.from) != TCL_OK) {
    search_free(search);
    return TCL_ERROR;
  }
  value_assign(&search->settings.from, NULL);
  search->travelling = true;
  Lazy *lazy = search->owner_data = g_new(Lazy, 1);
  *lazy = (Lazy){.search = search, .cost = NAN};
  Tcl_Obj *name = unused_name(factory);
  lazy->token = machine_create_command(interp, Tcl_GetString(name), &object, lazy);
  Tcl_SetObjResult(interp, name);
  return TCL_OK;
}

void lazy_create_command(Tcl_Interp *interp) {
  static const MachineCommand command = {.run = run_search, .release = g_free};
  Factory *factory = g_new(Factory, 1);
  *factory = (Factory){.interp = interp};
  machine_create_command(interp, "::oracle::search", &command, factory);
}
