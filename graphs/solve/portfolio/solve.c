#include "graphs/solve/portfolio/solve.h"

#include "graphs/solve/local/greedy.h"
#include "graphs/solve/portfolio/run.h"
#include "graphs/solve/reduce/vertices.h"

#include <sys/mman.h>
#include <sys/resource.h>

/* For the parts' large tables, which leaves room for the graph in a run of 2 GB. */
#define MEMORY_BUDGET (INT64_C(1200) << 20)

/* Under a cap such as `ulimit -v`, no more than half of what can still be had. A part that does not
 * fit then stands aside, where a failed allocation would end the run. */
static int64_t memory_budget(void) {
  struct rlimit space, data;
  if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0 ||
      (space.rlim_cur == RLIM_INFINITY && data.rlim_cur == RLIM_INFINITY))
    return MEMORY_BUDGET;
  int64_t budget = MEMORY_BUDGET;
  for (; budget > 0; budget = budget * 3 / 4) {
    void *trial = mmap(NULL, 2 * budget, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial != MAP_FAILED) {
      munmap(trial, 2 * budget);
      break;
    }
  }
  return budget;
}

/* With lists and as many new colours as it takes, only the listed vertices can clash. So colour
 * those alone, and the rest greedily. */
static bool colour_listed_first(Run *run, GError **error) {
  const Instance *instance = run->instance;
  uint32_t vertices = instance->graph->vertices;
  g_autoptr(GArray) listed = vertices_new(NULL, 0);
  g_autoptr(GArray) rest = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < vertices; v++)
    vertices_add(palette_is_listed(instance, v) ? listed : rest, v);
  const uint32_t *member = vertices_of(listed);
  g_autoptr(Adjacency) graph = adjacency_induced(instance->graph, member, listed->len);
  Lists *lists = palette_restrict(instance, member, listed->len);
  Instance core = {graph, lists, .colours = instance->colours, .free_colours = instance->colours};
  SolveOptions options = *run->options;
  options.known_lower_bound = 0;
  options.progress = NULL;
  Solution solution;
  bool ok = solve(&core, &options, &solution, error);
  palette_free_lists(lists);

  bounds_add_nodes(run->bounds, solution.nodes);
  if (solution.colouring) {
    g_autofree uint32_t *colouring = g_new(uint32_t, vertices);
    for (uint32_t v = 0, next = 0; v < vertices; v++)
      colouring[v] = palette_is_listed(instance, v) ? solution.colouring[next++] : NO_COLOUR;
    greedy_extend(instance, vertices_of(rest), rest->len, NULL, colouring);
    bounds_offer_colouring(run->bounds, colouring, palette_tidy(instance, colouring));
  } else if (solution.infeasible) {
    GArray *witness = solution.witness ? solution.witness : listed;
    for (uint32_t i = 0; witness != listed && i < witness->len; i++)
      vertices_of(witness)[i] = member[vertices_of(witness)[i]];
    bounds_raise_lower(run->bounds, bounds_upper(run->bounds),
                       solution.reason == REASON_SAT ? REASON_SAT : REASON_SEARCH,
                       vertices_of(witness), witness->len);
  }
  solution_clear(&solution);
  return ok;
}

static bool search(Run *run, GError **error) {
  const Instance *instance = run->instance;
  run->memory = memory_budget();
  notes_recall(run);
  if (instance->fewest && !instance->equitable && !bounds_has_colouring(run->bounds)) {
    if (!run_is_settled(run) && !colour_listed_first(run, error))
      return false;
    if (!bounds_has_colouring(run->bounds))
      return true;
  }
  GError *failure = NULL;
  while (!run_is_settled(run) && !run_is_stopped(run) && pieces_work(run, &failure))
    continue;
  if (failure)
    g_propagate_error(error, failure);
  return !failure;
}

static void conclude(Run *run, Solution *out) {
  const Instance *instance = run->instance;
  if (bounds_has_colouring(run->bounds)) {
    out->colouring = g_new(uint32_t, instance->graph->vertices);
    out->colours = bounds_copy_colouring(run->bounds, out->colouring);
  }
  out->infeasible = !out->colouring && bounds_closed(run->bounds);
  out->lower_bound = bounds_lower(run->bounds);
  out->reason = bounds_copy_reason(run->bounds, &out->witness);
  /* Where k equal classes are impossible, fewer may yet be possible. */
  if (instance->equitable && !instance->fewest && out->infeasible &&
      (out->reason == REASON_SEARCH || out->reason == REASON_SAT))
    out->lower_bound = bounds_clique_size(run->bounds);
  out->nodes = bounds_nodes(run->bounds);
}

bool solve(const Instance *instance, const SolveOptions *options, Solution *out, GError **error) {
  uint32_t vertices = instance->graph->vertices;
  Run run = {.instance = instance, .options = options};
  const char *words = options->settings ? options->settings : g_getenv("NONDET_SOLVER");
  *out = (Solution){0};
  if (!settings_read(&run.settings, words, options->oracle_only, error))
    return false;
  if (vertices == 0) {
    out->colouring = g_new0(uint32_t, 1);
    return true;
  }

  run.bounds = bounds_new(vertices, 0, (instance->fewest ? vertices : instance->colours) + 1);
  opening_bounds(&run);
  bool ok = run_is_settled(&run) || search(&run, error);
  if (ok)
    conclude(&run, out);
  bounds_free(run.bounds);
  return ok;
}
