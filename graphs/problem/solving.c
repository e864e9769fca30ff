/* The three things to do with a problem: solve it, count its colourings, or list them. */
#include "graphs/model/renumber.h"
#include "graphs/page/method.h"
#include "graphs/problem/answer.h"
#include "graphs/problem/clash.h"
#include "graphs/solve/count/count.h"
#include "graphs/solve/edges/edge_colouring.h"

/* Running out of time is an answer, not an error. */
static bool forgive_stopping(GError *failure, GError **error) {
  if (!failure || g_error_matches(failure, ND_ERROR, ND_ERROR_STOPPED)) {
    g_clear_error(&failure);
    return true;
  }
  g_propagate_error(error, failure);
  return false;
}

static SolveOptions solve_options(const NdProblem *problem, const NdStop *stop) {
  return (SolveOptions){.crew = problem->crew,
                        .stop = stop,
                        .seed = problem->seed,
                        .oracle_only = problem->engine == ND_ENGINE_ORACLE};
}

static void relay_progress(void *data, uint32_t lower, uint32_t upper, uint64_t nodes) {
  const NdProblem *problem = ((const Posed *)data)->problem;
  problem->on_progress(lower, upper, nodes, problem->progress_data);
}

static bool is_settled(const Instance *instance, const Solution *solution) {
  if (solution->infeasible)
    return true;
  return solution->colouring && (!instance->fewest || solution->colours == solution->lower_bound);
}

/* Carries on from what `known` holds, and keeps its reason unless the search finds a better. */
static bool search(Posed *posed, const NdStop *stop, Solution *known, GError **error) {
  SolveOptions options = solve_options(posed->problem, stop);
  options.known_colouring = known->colouring;
  options.known_lower_bound = known->lower_bound;
  options.progress = posed->problem->on_progress ? relay_progress : NULL;
  options.progress_data = posed;
  uint32_t items = posed->conflicts->vertices;
  Solution found = {0};
  if (!solve(&posed->instance, &options, &found, error))
    return false;
  if (known->reason != REASON_NONE && !found.infeasible &&
      found.lower_bound <= known->lower_bound) {
    GArray *witness = found.witness;
    found.witness = known->witness;
    known->witness = witness;
    found.reason = known->reason;
    found.lower_bound = known->lower_bound;
  }
  if (found.colouring && !posed->instance.lists)
    renumber_by_first_use(found.colouring, items, MAX(items, posed->instance.colours));
  found.nodes += known->nodes;
  solution_clear(known);
  *known = found;
  return true;
}

static void report_moves(const TraceNode *node, void *data) {
  Posed *posed = data;
  for (uint32_t i = node->first_new_move; i < node->move_count; i++)
    posed->problem->on_step(i + 1, node->moves[i].vertex,
                            posed_colour_name(posed, node->moves[i].colour),
                            posed->problem->step_data);
}

static bool search_in_steps(Posed *posed, const NdStop *stop, Solution *out, GError **error) {
  const NdProblem *problem = posed->problem;
  TraceOptions method = method_default(&posed->instance);
  method.visit = report_moves;
  method.data = posed;
  return method_parse(problem->order, problem->propagation, problem->symmetry, &method, error) &&
         method_solve(&posed->instance, &method, NULL, stop, out, error);
}

bool posed_complete(Posed *posed, const NdStop *stop, Solution *solution, GError **error) {
  const Instance *instance = &posed->instance;
  if (instance->lists && !solution->colouring && clash_spot(instance, solution))
    return true;
  if (!is_settled(instance, solution) && !search(posed, stop, solution, error))
    return false;
  if (solution->infeasible && instance->lists)
    clash_narrow(instance, stop, solution);
  return true;
}

bool posed_solve(Posed *posed, const NdStop *stop, Solution *out, GError **error) {
  const NdProblem *problem = posed->problem;
  const Instance *instance = &posed->instance;
  *out = (Solution){0};
  if (problem->edges && problem->distance == 1 && !instance->lists && !problem->on_step)
    edge_colouring_start(problem->graph, instance, problem->seed, stop, out);
  if (is_settled(instance, out))
    return true;

  GError *failure = NULL;
  if (!posed_find_conflicts(posed, stop, &failure)) {
    /* Vizing's colouring is worth having even when the line graph is too large to search. */
    if (out->colouring)
      g_clear_error(&failure);
    return forgive_stopping(failure, error);
  }
  if (problem->on_step && !search_in_steps(posed, stop, out, error))
    return false;
  return posed_complete(posed, stop, out, error);
}

NdAnswer *nd_problem_solve(const NdProblem *problem, const NdStop *stop, GError **error) {
  g_auto(Posed) posed = {0};
  Solution solution = {0};
  NdAnswer *answer = NULL;
  if (posed_init(&posed, problem, PURPOSE_SOLVE, error) &&
      posed_solve(&posed, stop, &solution, error))
    answer = answer_new(&posed, &solution, error);
  solution_clear(&solution);
  return answer;
}

/* Takes over `count`, which is NULL if the work was cut short. */
static NdAnswer *answer_with_count(char *count, uint64_t nodes) {
  NdStatus status = !count            ? ND_STATUS_UNKNOWN
                    : count[0] == '0' ? ND_STATUS_INFEASIBLE
                                      : ND_STATUS_FEASIBLE;
  NdAnswer *answer = answer_new_bare(status, nodes);
  answer->count = count;
  return answer;
}

static void relay_count_progress(void *data, uint64_t nodes) {
  relay_progress(data, 0, 0, nodes);
}

NdAnswer *nd_problem_count(const NdProblem *problem, const NdStop *stop, GError **error) {
  g_auto(Posed) posed = {0};
  CountOptions options = {.crew = problem->crew,
                          .stop = stop,
                          .progress = problem->on_progress ? relay_count_progress : NULL,
                          .progress_data = &posed};
  GError *failure = NULL;
  char *count = NULL;
  uint64_t nodes = 0;
  if (posed_init(&posed, problem, PURPOSE_COUNT, &failure) &&
      posed_find_conflicts(&posed, stop, &failure))
    count = count_colourings(&posed.instance, &options, &nodes, &failure);
  return forgive_stopping(failure, error) ? answer_with_count(count, nodes) : NULL;
}

typedef struct {
  Posed *posed;
  NdAnswerFunc *take;
  void *data;
  uint64_t listed;
  GError *failure;
} Listing;

static bool hand_over(const uint32_t *colouring, uint64_t nodes, void *data) {
  Listing *listing = data;
  uint32_t empty = 0;
  Solution solution = {.colouring = colouring ? (uint32_t *)colouring : &empty, .nodes = nodes};
  g_autoptr(NdAnswer) answer = answer_new(listing->posed, &solution, &listing->failure);
  listing->listed++;
  return answer && listing->take(answer, listing->data);
}

NdAnswer *nd_problem_each(const NdProblem *problem, NdAnswerFunc *take, void *data,
                          const NdStop *stop, GError **error) {
  g_auto(Posed) posed = {0};
  Listing listing = {&posed, take, data, 0, NULL};
  NdResult result = ND_STOPPED;
  uint64_t nodes = 0;
  if (posed_init(&posed, problem, PURPOSE_LIST, &listing.failure) &&
      posed_find_conflicts(&posed, stop, &listing.failure))
    result = list_colourings(&posed.instance, stop, hand_over, &listing, &nodes, &listing.failure);
  if (!forgive_stopping(listing.failure, error))
    return NULL;
  if (result == ND_EXHAUSTED)
    return answer_with_count(g_strdup_printf("%" G_GUINT64_FORMAT, listing.listed), nodes);
  return answer_new_bare(listing.listed ? ND_STATUS_FEASIBLE : ND_STATUS_UNKNOWN, nodes);
}
