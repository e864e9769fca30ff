#include "graphs/problem/problem.h"

#include "suspendcore/support/pack.h"

#include <string.h>

NdProblem *nd_problem_new(const NdGraph *graph) {
  g_return_val_if_fail(graph != NULL, NULL);
  NdProblem *problem = g_new(NdProblem, 1);
  *problem = (NdProblem){.graph = graph, .distance = 1};
  if (graph->lists)
    problem_adopt_lists(problem, graph->lists, false);
  return problem;
}

void nd_problem_free(NdProblem *problem) {
  if (!problem)
    return;
  for (uint32_t item = 0; problem->lists && item < problem_items(problem); item++)
    g_clear_pointer(&problem->lists[item], g_array_unref);
  g_clear_pointer(&problem->offered, names_free);
  g_clear_pointer(&problem->mentioned, names_free);
  g_free(problem->lists);
  g_free(problem->fixed);
  g_free(problem);
}

/* A setter cannot fail, so what it was asked wrongly is kept for when the problem is solved. */
static bool require(NdProblem *problem, bool holds, const char *fault) {
  if (!holds && !problem->fault)
    problem->fault = fault;
  return holds;
}

static bool require_item(NdProblem *problem, uint32_t item) {
  return require(problem, item < problem_items(problem),
                 "colours were given to a vertex or an edge that the graph does not have");
}

static bool require_names(NdProblem *problem, uint32_t count, const char *const *names) {
  uint32_t valid = 0;
  while (names && valid < count && names[valid] && g_utf8_validate(names[valid], -1, NULL))
    valid++;
  return require(problem, valid == count, "a colour's name is missing, or is not UTF-8");
}

void nd_problem_set_colours(NdProblem *problem, uint32_t count, const char *const *names) {
  problem->limited = true;
  problem->colours = count;
  g_clear_pointer(&problem->offered, names_free);
  if (!names || !require_names(problem, count, names))
    return;
  problem->offered = names_new();
  for (uint32_t i = 0; i < count; i++)
    names_add(problem->offered, names[i], strlen(names[i]));
  problem->colours = names_count(problem->offered);
}

static uint32_t mention(NdProblem *problem, const char *name) {
  if (!problem->mentioned)
    problem->mentioned = names_new();
  return names_add(problem->mentioned, name, strlen(name));
}

static GArray *start_list(NdProblem *problem, uint32_t item, uint32_t room) {
  if (!problem->lists)
    problem->lists = g_new0(GArray *, problem_items(problem));
  g_clear_pointer(&problem->lists[item], g_array_unref);
  return problem->lists[item] = g_array_sized_new(false, false, sizeof(uint32_t), room);
}

static void fix_item(NdProblem *problem, uint32_t item, uint32_t colour) {
  if (!problem->fixed) {
    problem->fixed = g_new(uint32_t, problem_items(problem));
    for (uint32_t other = 0; other < problem_items(problem); other++)
      problem->fixed[other] = NO_COLOUR;
  }
  problem->fixed[item] = colour;
}

void nd_problem_set_list(NdProblem *problem, uint32_t item, uint32_t count,
                         const char *const *names) {
  if (!require_item(problem, item) || !require_names(problem, count, names))
    return;
  GArray *list = start_list(problem, item, count);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t colour = mention(problem, names[i]);
    g_array_append_val(list, colour);
  }
}

void nd_problem_set_fixed(NdProblem *problem, uint32_t item, const char *name) {
  if (require_item(problem, item) && require_names(problem, 1, &name))
    fix_item(problem, item, mention(problem, name));
}

void problem_adopt_lists(NdProblem *problem, const NamedLists *named, bool fix) {
  uint32_t colours = names_count(named->palette);
  g_autofree uint32_t *mentioned = g_new0(uint32_t, colours + 1);
  for (uint32_t colour = 0; colour < colours; colour++)
    mentioned[colour] = mention(problem, names_at(named->palette, colour));

  const Lists *lists = &named->lists;
  for (uint32_t item = 0; item < problem_items(problem); item++) {
    size_t first = lists->start[item], end = lists->start[item + 1];
    if (!lists->listed[item])
      continue;
    if (fix) {
      if (first < end)
        fix_item(problem, item, mentioned[lists->colours[first]]);
      continue;
    }
    GArray *list = start_list(problem, item, end - first);
    for (size_t i = first; i < end; i++)
      g_array_append_val(list, mentioned[lists->colours[i]]);
  }
}

uint32_t problem_first_free_item(const NdProblem *problem) {
  for (uint32_t item = 0; item < problem_items(problem); item++)
    if (!problem_list(problem, item) && problem_fixed(problem, item) == NO_COLOUR)
      return item;
  return NO_VERTEX;
}

void nd_problem_set_edges(NdProblem *problem, bool edges) {
  bool has_lists = problem->lists || problem->fixed;
  if (require(problem, !has_lists || edges == problem->edges,
              "lists of vertices' colours, such as DIMACS f lines, do not combine with colouring "
              "the edges"))
    problem->edges = edges;
}

bool problem_check(const NdProblem *problem, GError **error) {
  if (problem->fault)
    g_set_error_literal(error, ND_ERROR, ND_ERROR_USAGE, problem->fault);
  return !problem->fault;
}

void nd_problem_set_distance(NdProblem *problem, uint32_t steps) {
  problem->distance = steps;
}

void nd_problem_set_equitable(NdProblem *problem, bool equitable) {
  problem->equitable = equitable;
}

void nd_problem_set_engine(NdProblem *problem, NdEngine engine) {
  problem->engine = engine;
}

void nd_problem_set_seed(NdProblem *problem, uint64_t seed) {
  problem->seed = seed;
}

void nd_problem_set_crew(NdProblem *problem, NdCrew *crew) {
  problem->crew = crew;
}

void nd_problem_on_progress(NdProblem *problem, NdProgressFunc *report, void *data) {
  problem->on_progress = report;
  problem->progress_data = data;
}

void nd_problem_on_step(NdProblem *problem, NdStepFunc *report, void *data) {
  problem->on_step = report;
  problem->step_data = data;
}

static void pack_names(GByteArray *out, const Names *names) {
  uint32_t count = names ? names_count(names) : 0;
  pack_number(out, count);
  for (uint32_t i = 0; i < count; i++)
    g_byte_array_append(out, (const guint8 *)names_at(names, i), strlen(names_at(names, i)) + 1);
}

GBytes *problem_identity(const NdProblem *problem, bool counting) {
  const NdGraph *graph = problem->graph;
  g_autoptr(GByteArray) packed = g_byte_array_new();
  const uint64_t settings[] = {counting,          graph->vertices,   graph->edges,
                               problem->limited,  problem->colours,  problem->edges,
                               problem->distance, problem->equitable};
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
    pack_number(packed, settings[i]);
  for (size_t i = 0; i < 2 * graph->edges; i++)
    pack_number(packed, graph->ends[i]);
  pack_names(packed, problem->offered);
  pack_names(packed, problem->mentioned);
  for (uint32_t item = 0; item < problem_items(problem); item++) {
    const GArray *list = problem_list(problem, item);
    pack_number(packed, (uint32_t)(problem_fixed(problem, item) + 1));
    pack_number(packed, list ? list->len + 1 : 0);
    for (guint i = 0; list && i < list->len; i++)
      pack_number(packed, g_array_index(list, uint32_t, i));
  }
  char *digest = g_compute_checksum_for_data(G_CHECKSUM_SHA256, packed->data, packed->len);
  return g_bytes_new_take(digest, strlen(digest));
}
