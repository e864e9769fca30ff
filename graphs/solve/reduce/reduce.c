#include "graphs/solve/reduce/reduce.h"

#include "graphs/solve/reduce/palette.h"
#include "graphs/solve/reduce/shrink.h"
#include "graphs/solve/reduce/vertices.h"

/* The search for dominated vertices may cost this much, so the whole stays linear. */
#define WORK_AT_LEAST (30 * WORK_MILLISECOND)
#define WORK_PER_EDGE 60

#define UNSEEN 0
#define REMOVED UINT32_MAX

static void remnant_free(void *data) {
  Remnant *remnant = data;
  g_array_unref(remnant->members);
  g_array_unref(remnant->apex);
  adjacency_free(remnant->own_graph);
  palette_free_lists(remnant->own_lists);
  g_free(remnant);
}

static Remnant *remnant_whole(const Instance *instance) {
  Remnant *remnant = g_new0(Remnant, 1);
  remnant->instance = *instance;
  remnant->apex = vertices_new(NULL, 0);
  remnant->members = g_array_set_size(vertices_new(NULL, 0), instance->graph->vertices);
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    vertices_of(remnant->members)[v] = v;
  return remnant;
}

/* Takes `members`, which are in the parent's numbering. */
static Remnant *remnant_within(const Remnant *parent, GArray *members) {
  Remnant *remnant = g_new(Remnant, 1);
  uint32_t *member = vertices_of(members);
  remnant->instance = parent->instance;
  remnant->instance.graph = remnant->own_graph =
      adjacency_induced(parent->instance.graph, member, members->len);
  remnant->instance.lists = remnant->own_lists =
      palette_restrict(&parent->instance, member, members->len);
  for (uint32_t i = 0; i < members->len; i++)
    member[i] = vertices_of(parent->members)[member[i]];
  remnant->members = members;
  remnant->apex = g_array_copy(parent->apex);
  return remnant;
}

/* Gives `label` to every unseen vertex that can be reached from `root`. */
static void flood(const Adjacency *graph, uint32_t root, uint32_t label, uint32_t *labels,
                  uint32_t *queue, Meter *meter) {
  uint32_t queued = 0;
  labels[queue[queued++] = root] = label;
  for (uint32_t i = 0; i < queued && meter_charge(meter, adjacency_degree(graph, queue[i])); i++)
    for (size_t arc = graph->start[queue[i]]; arc < graph->start[queue[i] + 1]; arc++)
      if (labels[graph->neighbours[arc]] == UNSEEN)
        labels[queue[queued++] = graph->neighbours[arc]] = label;
}

/* The vertex sets of the components that are left without `removed`. */
static GPtrArray *components_without(const Adjacency *graph, const GArray *removed, Meter *meter) {
  GPtrArray *components = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree uint32_t *labels = g_new0(uint32_t, 2 * (size_t)graph->vertices + 1);
  for (uint32_t i = 0; i < removed->len; i++)
    labels[vertices_of(removed)[i]] = REMOVED;
  for (uint32_t v = 0; v < graph->vertices && !meter->interrupted; v++) {
    if (labels[v] == UNSEEN) {
      g_ptr_array_add(components, vertices_new(NULL, 0));
      flood(graph, v, components->len, labels, labels + graph->vertices, meter);
    }
    if (labels[v] != REMOVED)
      vertices_add(components->pdata[labels[v] - 1], v);
  }
  return components;
}

/* Shrinks the remnant, which it takes. If it falls apart, each component goes back to `pending`,
 * where a vertex may turn out to be universal. */
static void reduce_remnant(Reduction *reduction, Remnant *remnant, uint32_t level, Meter *meter,
                           GPtrArray *pending) {
  g_autoptr(GArray) removed = vertices_new(NULL, 0);
  g_autoptr(GArray) apex = vertices_new(NULL, 0);
  shrink(&remnant->instance, level - remnant->apex->len, meter, removed, apex);
  for (uint32_t i = 0; i < removed->len; i++)
    vertices_add(reduction->removed, vertices_of(remnant->members)[vertices_of(removed)[i]]);
  for (uint32_t i = 0; i < apex->len; i++)
    vertices_add(remnant->apex, vertices_of(remnant->members)[vertices_of(apex)[i]]);

  g_autoptr(GPtrArray) components = components_without(remnant->instance.graph, removed, meter);
  if (components->len == 1 && removed->len == 0) {
    g_ptr_array_add(reduction->remnants, remnant);
    return;
  }
  bool again = components->len > 1 && !remnant->instance.lists && meter_left(meter) > 0;
  for (guint i = 0; i < components->len && meter_charge(meter, WORK_MICROSECOND); i++)
    g_ptr_array_add(again ? pending : reduction->remnants,
                    remnant_within(remnant, g_array_ref(components->pdata[i])));
  remnant_free(remnant);
}

static Reduction *reduction_new_empty(void) {
  Reduction *reduction = g_new(Reduction, 1);
  reduction->remnants = g_ptr_array_new_with_free_func(remnant_free);
  reduction->removed = vertices_new(NULL, 0);
  return reduction;
}

Reduction *reduction_new(const Instance *instance, uint32_t level, const NdStop *stop) {
  Meter meter = meter_new(WORK_AT_LEAST + WORK_PER_EDGE * adjacency_edges(instance->graph), stop);
  Reduction *reduction = reduction_new_empty();
  g_autoptr(GPtrArray) pending = g_ptr_array_new_with_free_func(remnant_free);
  g_ptr_array_add(pending, remnant_whole(instance));
  while (pending->len > 0 && !meter.interrupted)
    reduce_remnant(reduction, g_ptr_array_steal_index(pending, pending->len - 1), level, &meter,
                   pending);
  if (meter.interrupted)
    g_clear_pointer(&reduction, reduction_free);
  return reduction;
}

Reduction *reduction_new_trivial(const Instance *instance) {
  Reduction *reduction = reduction_new_empty();
  g_ptr_array_add(reduction->remnants, remnant_whole(instance));
  return reduction;
}

void reduction_free(Reduction *reduction) {
  if (!reduction)
    return;
  g_ptr_array_unref(reduction->remnants);
  g_array_unref(reduction->removed);
  g_free(reduction);
}
