/* Tcl values belong to one thread, so all that passes between the threads is text. */
#include "oracle/tcl/threads.h"

#include "oracle/tcl/commands.h"
#include "oracle/tcl/errors.h"
#include "oracle/tcl/harvest.h"
#include "oracle/tcl/interrupt.h"
#include "oracle/tcl/objects.h"
#include "oracle/team/team.h"
#include "suspendcore/tcl/package/package.h"
#include "suspendcore/tcl/services/outcome.h"

#include <math.h>
#include <pthread.h>

/* A completion is the list of a result and its return options. */
enum { COMPLETION_FIELDS = 2 };
/* How long a worker may stay in a branch that the answer has made needless. */
enum { GRACE_MICROSECONDS = 250000 };

/* What has cut a search short. */
typedef struct {
  Limit limit;
  GBytes *failure; /* A completion, or NULL. */
} Ending;

typedef struct {
  const Settings *settings; /* Workers read its numbers, and never its values. */
  const char *init, *command, *scope, *auto_path;
  Team *team;
  NdStop *deadline;

  pthread_mutex_t lock; /* For all that follows. */
  pthread_cond_t changed;
  GPtrArray *interps; /* Of the workers that can still be cancelled. */
  unsigned running, preparing;
  bool complete;    /* The team has its answer. */
  int64_t give_up;  /* When those who have not noticed that are cancelled; 0 until it is known. */
  bool cancelled;   /* From now on, errors are of our own making. */
  Ending of_all;    /* It stops every worker at once. */
  Ending of_branch; /* It counts only if one thread would have got as far as that branch. */
} Shared;

typedef struct {
  Shared *shared;
  bool broke_off;
} Worker;

static GBytes *completion(Tcl_Interp *interp, int code) {
  Tcl_Obj *fields[COMPLETION_FIELDS] = {Tcl_GetObjResult(interp),
                                        Tcl_GetReturnOptions(interp, code)};
  g_autoptr(Held) list = value_retain(Tcl_NewListObj(COMPLETION_FIELDS, fields));
  return object_to_bytes(list);
}

static int complete_as(Tcl_Interp *interp, GBytes *written) {
  g_autoptr(Held) list = value_retain(object_from_bytes(written));
  Tcl_Obj **fields = object_fields(list, COMPLETION_FIELDS);
  Tcl_SetObjResult(interp, fields[0]);
  return Tcl_SetReturnOptions(interp, fields[1]);
}

/* Notes how a worker has ended. Takes the failure. */
static void report(Shared *shared, bool complete, Ending ending) {
  Ending *known = &shared->of_all;
  pthread_mutex_lock(&shared->lock);
  shared->complete |= complete;
  /* One worker's limit reaches the others as LIMIT_STOP. */
  if (known->limit == LIMIT_NONE || (known->limit == LIMIT_STOP && ending.limit != LIMIT_NONE))
    known->limit = ending.limit;
  if (!known->failure && !shared->cancelled)
    known->failure = g_steal_pointer(&ending.failure);
  pthread_cond_signal(&shared->changed);
  pthread_mutex_unlock(&shared->lock);
  g_bytes_unref(ending.failure);
}

/* Takes the failure. False if the worker was cancelled, and so has nothing more to do. */
static bool break_off(Shared *shared, Driver *driver, Ending ending) {
  pthread_mutex_lock(&shared->lock);
  bool genuine = !shared->cancelled;
  if (genuine && team_break_off(shared->team, driver)) {
    g_bytes_unref(shared->of_branch.failure);
    shared->of_branch = (Ending){ending.limit, g_steal_pointer(&ending.failure)};
  }
  pthread_mutex_unlock(&shared->lock);
  g_bytes_unref(ending.failure);
  return genuine;
}

static void enlist(Shared *shared, Tcl_Interp *interp, bool present) {
  pthread_mutex_lock(&shared->lock);
  if (present)
    g_ptr_array_add(shared->interps, interp);
  else
    g_ptr_array_remove_fast(shared->interps, interp);
  pthread_mutex_unlock(&shared->lock);
}

static bool found(Search *search, Tcl_Obj *result) {
  const Shared *shared = ((Worker *)search->owner_data)->shared;
  const Settings *settings = shared->settings;
  if (settings->goal != GOAL_COUNT)
    team_record(shared->team, search->driver, object_to_bytes(result));
  else if (settings->wanted != ND_ENDLESS)
    team_record(shared->team, search->driver, g_bytes_new(NULL, 0));
  return true;
}

static bool is_fault_of_branch(const Search *search, SearchEnd end) {
  Limit limit = search_limit(search, end);
  return !search->settings.options.minimise && !driver_error(search->driver) &&
         (end == SEARCH_BROKEN || limit == LIMIT_FRONTIER || limit == LIMIT_MEMORY);
}

static int conclude(Search *search, SearchEnd end, int code) {
  Worker *worker = search->owner_data;
  if (code == TCL_SUSPEND)
    code = outcome_refuse(search->interp, "UNSUSPENDABLE",
                          value_of("\"nondeterministic -threads\" cannot be suspended"));
  code = search_close(search, end, code);
  if (code == TCL_ERROR)
    Tcl_AddErrorInfo(search->interp, "\n    (in a thread, which knows only what -init defines)");
  Ending ending = {search_limit(search, end),
                   code == TCL_OK ? NULL : completion(search->interp, code)};
  Tcl_ResetResult(search->interp);
  if (is_fault_of_branch(search, end))
    worker->broke_off = break_off(worker->shared, search->driver, ending);
  else
    report(worker->shared, end == SEARCH_EXHAUSTED, ending);
  return TCL_OK;
}

static const SearchOwner owner = {.found = found, .conclude = conclude};

static int prepare(const Shared *shared, Tcl_Interp *interp) {
  if (Tcl_Init(interp) != TCL_OK || Suspendable_Init(interp) != TCL_OK ||
      Oracle_Init(interp) != TCL_OK)
    return TCL_ERROR;
  if (shared->auto_path)
    Tcl_SetVar2(interp, "auto_path", NULL, shared->auto_path, TCL_GLOBAL_ONLY);
  if (Tcl_EvalEx(interp, shared->init, -1, TCL_EVAL_GLOBAL) == TCL_OK)
    return TCL_OK;
  Tcl_AddErrorInfo(interp, "\n    (\"-init\" script)");
  return TCL_ERROR;
}

/* True if a branch broke the search off: the worker can still help with those before it. */
static bool take_part(Shared *shared, Tcl_Interp *interp) {
  Worker worker = {.shared = shared};
  const Settings *given = shared->settings;
  Settings settings = {.options = given->options,
                       .max_frontier = given->max_frontier,
                       .threads = given->threads,
                       .command = value_retain(value_of(shared->command))};
  bool has_scope = Tcl_FindNamespace(interp, shared->scope, NULL, TCL_GLOBAL_ONLY);
  Search *search =
      search_new(interp, &settings, value_of(has_scope ? shared->scope : "::"), &owner, &worker);
  search_allow_until(search, given->max_nodes, shared->deadline);
  team_join(shared->team, search->driver);
  if (search_run(search, NULL) != TCL_OK)
    report(shared, false, (Ending){.failure = completion(interp, TCL_ERROR)});
  team_leave(shared->team, search->driver);
  search_free(search);
  return worker.broke_off;
}

static void *work(void *data) {
  Shared *shared = data;
  Tcl_Interp *interp = Tcl_CreateInterp();
  enlist(shared, interp, true);
  int code = prepare(shared, interp);
  pthread_mutex_lock(&shared->lock);
  shared->preparing--;
  pthread_mutex_unlock(&shared->lock);
  if (code != TCL_OK)
    report(shared, false, (Ending){.failure = completion(interp, code)});
  while (code == TCL_OK && take_part(shared, interp))
    continue;
  enlist(shared, interp, false);
  Tcl_DeleteInterp(interp);
  Tcl_FinalizeThread();
  pthread_mutex_lock(&shared->lock);
  shared->running--;
  pthread_cond_signal(&shared->changed);
  pthread_mutex_unlock(&shared->lock);
  return NULL;
}

/* With the lock held. A worker hears from the team only at a choice, and it may be in a script that
 * never makes another, so its script is cancelled too. */
static void stop_if_due(Shared *shared, bool interrupted) {
  Ending *ending = &shared->of_all;
  if (ending->limit == LIMIT_NONE && nd_stop_due(shared->deadline))
    ending->limit = LIMIT_STOP;
  if (shared->complete && shared->preparing == 0 && !shared->give_up)
    shared->give_up = g_get_monotonic_time() + GRACE_MICROSECONDS;
  bool overdue = shared->give_up && shared->give_up <= g_get_monotonic_time();
  if (!interrupted && !overdue && !ending->failure && ending->limit == LIMIT_NONE)
    return;
  shared->cancelled = true;
  team_cancel(shared->team);
  for (guint i = 0; i < shared->interps->len; i++)
    Tcl_CancelEval(shared->interps->pdata[i], NULL, NULL, TCL_CANCEL_UNWIND);
}

static int supervise(Shared *shared, Tcl_Interp *interp, int code) {
  pthread_mutex_lock(&shared->lock);
  while (shared->running > 0) {
    stop_if_due(shared, code != TCL_OK);
    struct timespec until = interrupt_next_check();
    pthread_cond_timedwait(&shared->changed, &shared->lock, &until);
    pthread_mutex_unlock(&shared->lock);
    if (code == TCL_OK)
      code = interrupt_check(interp);
    pthread_mutex_lock(&shared->lock);
  }
  pthread_mutex_unlock(&shared->lock);
  return code;
}

static int run_workers(Shared *shared, Tcl_Interp *interp) {
  g_autofree pthread_t *threads = g_new0(pthread_t, shared->settings->threads);
  int failure = 0, code = TCL_OK;
  pthread_mutex_lock(&shared->lock);
  while (shared->running < shared->settings->threads &&
         !(failure = pthread_create(&threads[shared->running], NULL, work, shared)))
    shared->running++;
  unsigned started = shared->preparing = shared->running;
  pthread_mutex_unlock(&shared->lock);
  if (failure)
    code = errors_raise(interp, "SEARCH", "cannot start a thread: %s", g_strerror(failure));
  code = supervise(shared, interp, code);
  for (unsigned i = 0; i < started; i++)
    pthread_join(threads[i], NULL);
  return code;
}

static int answer(Shared *shared, Tcl_Interp *interp) {
  Ending ending = shared->of_all;
  if (shared->complete && !ending.failure)
    ending = team_was_broken_off(shared->team) ? shared->of_branch : (Ending){0};
  if (ending.failure)
    return complete_as(interp, ending.failure);
  const Settings *settings = shared->settings;
  g_auto(Harvest) harvest = harvest_new(settings->goal);
  g_autoptr(GPtrArray) results = team_results(shared->team);
  for (guint i = 0; i < results->len; i++) {
    g_autoptr(Held) result = value_retain(object_from_bytes(results->pdata[i]));
    harvest_add(&harvest, result);
  }
  NdStatistics statistics = team_statistics(shared->team);
  if (settings->goal == GOAL_COUNT && settings->wanted == ND_ENDLESS)
    harvest.count = statistics.solutions;
  return harvest_answer(&harvest, interp, ending.limit, statistics);
}

int threads_search(Tcl_Interp *interp, const Settings *settings) {
  /* A limit's handler may run scripts in the meantime, which could change these. */
  g_autofree char *auto_path = g_strdup(Tcl_GetVar2(interp, "auto_path", NULL, TCL_GLOBAL_ONLY));
  g_autofree char *scope = g_strdup(Tcl_GetCurrentNamespace(interp)->fullName);
  g_autoptr(NdStop) deadline = isinf(settings->seconds) ? NULL : nd_stop_new(settings->seconds);
  g_autoptr(GPtrArray) interps = g_ptr_array_new();
  Shared shared = {.settings = settings,
                   .init = settings->init ? Tcl_GetString(settings->init) : "",
                   .command = Tcl_GetString(settings->command),
                   .scope = scope,
                   .auto_path = auto_path,
                   .team = team_new(settings->wanted, settings->options.minimise),
                   .deadline = deadline,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER,
                   .interps = interps};
  int code = run_workers(&shared, interp);
  if (code == TCL_OK)
    code = answer(&shared, interp);
  team_free(shared.team);
  g_bytes_unref(shared.of_all.failure);
  g_bytes_unref(shared.of_branch.failure);
  return code;
}
