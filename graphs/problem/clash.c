#include "graphs/problem/clash.h"

#include "graphs/solve/engine/engine.h"
#include "graphs/solve/reduce/palette.h"

/* Counted in nodes and arcs, not in seconds, so that every run gives the same explanation. */
enum { NODES_FOR_ONE_TRIAL = 50000, WORK_FOR_ALL_TRIALS = 3000000 };

typedef struct {
  const Instance *instance;
  const NdStop *stop;
  uint64_t work;
} Narrowing;

static size_t list_length(const Lists *lists, uint32_t vertex) {
  return lists->start[vertex + 1] - lists->start[vertex];
}

static bool has_only(const Lists *lists, uint32_t vertex, uint32_t colour) {
  return list_length(lists, vertex) == 1 && lists->colours[lists->start[vertex]] == colour;
}

static bool find_direct_clash(const Instance *instance, GArray *out) {
  const Adjacency *graph = instance->graph;
  const Lists *lists = instance->lists;
  for (uint32_t v = 0; v < graph->vertices; v++)
    if (palette_size(instance, v, UINT32_MAX) == 0)
      return g_array_append_val(out, v);
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t arc = graph->start[v]; list_length(lists, v) == 1 && arc < graph->start[v + 1];
         arc++)
      if (has_only(lists, graph->neighbours[arc], lists->colours[lists->start[v]]))
        return g_array_append_vals(out, (uint32_t[]){v, graph->neighbours[arc]}, 2);
  return false;
}

/* Whether the members, which are in rising order, are soon shown to have no colouring. */
static bool members_clash(Narrowing *narrowing, const uint32_t *members, uint32_t count) {
  const Instance *whole = narrowing->instance;
  g_autoptr(Adjacency) graph = adjacency_induced(whole->graph, members, count);
  Lists *lists = palette_restrict(whole, members, count);
  Instance part = {graph, lists, whole->colours, whole->free_colours, false, false};
  NdLimits limits = {.max_nodes = NODES_FOR_ONE_TRIAL, .stop = narrowing->stop};
  g_autofree uint32_t *colouring = g_new(uint32_t, count + 1);
  uint64_t nodes = 0;
  NdResult result = engine_search(&(Question){.instance = &part}, &limits, colouring, &nodes, NULL);
  narrowing->work +=
      (nodes + 1) * (1 + count / 256) + (adjacency_edges(graph) + lists->start[count]) / 16;
  palette_free_lists(lists);
  return result == ND_EXHAUSTED;
}

static bool may_go_on(const Narrowing *narrowing) {
  return narrowing->work < WORK_FOR_ALL_TRIALS && !nd_stop_due(narrowing->stop);
}

/* Drops ever shorter runs of members, as long as the rest still clash. */
static void drop_bystanders(Narrowing *narrowing, GArray *members) {
  g_autoptr(GArray) rest = g_array_new(false, false, sizeof(uint32_t));
  for (guint run = members->len; run > 1;) {
    run = (run + 1) / 2;
    for (guint first = 0; first < members->len && may_go_on(narrowing);) {
      guint length = MIN(run, members->len - first);
      g_array_set_size(rest, 0);
      g_array_append_vals(rest, members->data, members->len);
      g_array_remove_range(rest, first, length);
      if (rest->len && members_clash(narrowing, (const uint32_t *)rest->data, rest->len))
        g_array_remove_range(members, first, length);
      else
        first += length;
    }
  }
}

static void blame(Solution *solution, GArray *members) {
  g_clear_pointer(&solution->witness, g_array_unref);
  solution->witness = g_array_ref(members);
  solution->reason = REASON_SEARCH;
  solution->infeasible = true;
}

bool clash_spot(const Instance *instance, Solution *solution) {
  g_autoptr(GArray) members = g_array_new(false, false, sizeof(uint32_t));
  if (find_direct_clash(instance, members))
    blame(solution, members);
  return members->len > 0;
}

void clash_narrow(const Instance *instance, const NdStop *stop, Solution *solution) {
  /* With new colours to be had, a vertex with no list is never to blame. */
  g_autoptr(GArray) members = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    if (!instance->fewest || instance->lists->listed[v])
      g_array_append_val(members, v);
  Narrowing narrowing = {instance, stop, 0};
  if (!members_clash(&narrowing, (const uint32_t *)members->data, members->len))
    return;
  drop_bystanders(&narrowing, members);
  blame(solution, members);
}
