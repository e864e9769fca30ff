/* Give each vertex an edge to one outside vertex for every colour that it has to spare. An odd set
 * is then overfull just when fewer than `colours` edges leave it, and the odd set with the fewest
 * is among the cuts of a Gomory-Hu tree (Padberg and Rao). Gusfield's method builds that tree. */
#include "graphs/solve/edges/overfull.h"

#include "graphs/model/meter.h"

#include <string.h>

#define MOST_WORK 3e8
#define WORK_FOR_AN_ARC 10

typedef struct {
  const Incidence *graph;
  uint32_t colours;
  uint32_t outside;  /* The added vertex, numbered after the graph's. */
  int8_t *flow;      /* Along each edge's first arc. */
  int64_t *outflow;  /* From each vertex to the outside. */
  uint32_t *came_by; /* An arc; or where one end is the outside, the vertex before. */
  bool *by_arc, *reached;
  uint32_t *queue;
  uint32_t queued;
} Network;

/* The edges within the set, if it is overfull. */
static GArray *edges_if_overfull(const Incidence *graph, const bool *member, uint32_t colours) {
  uint64_t size = 0;
  for (uint32_t v = 0; v < graph->vertices; v++)
    size += member[v];
  g_autoptr(GArray) edges = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t edge = 0; edge < graph->edges; edge++)
    if (member[graph->ends[2 * edge]] && member[graph->ends[2 * edge + 1]])
      g_array_append_val(edges, edge);
  return edges->len > size / 2 * colours ? g_steal_pointer(&edges) : NULL;
}

static void reach(Network *network, uint32_t vertex, uint32_t came_by, bool by_arc) {
  if (network->reached[vertex])
    return;
  network->reached[vertex] = true;
  network->came_by[vertex] = came_by;
  network->by_arc[vertex] = by_arc;
  network->queue[network->queued++] = vertex;
}

static void reach_neighbours(Network *network, uint32_t vertex) {
  const Incidence *graph = network->graph;
  for (uint32_t i = graph->start[vertex]; i < graph->start[vertex + 1]; i++) {
    uint32_t arc = graph->arcs[i];
    if (network->flow[arc / 2] != (arc % 2 ? -1 : 1))
      reach(network, graph->ends[arc ^ 1], arc, true);
  }
}

static GArray *find_component(Network *network, const NdStop *stop) {
  const Incidence *graph = network->graph;
  Meter meter = meter_new(0, stop);
  for (uint32_t root = 0; root < graph->vertices; root++) {
    uint64_t arcs = 0;
    network->queued = 0;
    reach(network, root, 0, false);
    for (uint32_t i = 0; i < network->queued; i++) {
      uint64_t degree = incidence_degree(graph, network->queue[i]);
      if (!meter_charge(&meter, degree * WORK_FOR_AN_ARC))
        return NULL;
      arcs += degree;
      reach_neighbours(network, network->queue[i]);
    }
    if (arcs / 2 <= (uint64_t)network->queued / 2 * network->colours)
      continue;
    memset(network->reached, 0, graph->vertices);
    for (uint32_t i = 0; i < network->queued; i++)
      network->reached[network->queue[i]] = true;
    return edges_if_overfull(graph, network->reached, network->colours);
  }
  return NULL;
}

static int64_t spare_colours(const Network *network, uint32_t vertex) {
  return network->colours - incidence_degree(network->graph, vertex);
}

static bool find_path(Network *network, uint32_t source, uint32_t sink) {
  memset(network->reached, 0, network->outside + 1);
  network->queued = 0;
  reach(network, source, 0, false);
  for (uint32_t i = 0; i < network->queued && !network->reached[sink]; i++) {
    uint32_t vertex = network->queue[i];
    if (vertex == network->outside) {
      for (uint32_t v = 0; v < network->outside; v++)
        if (-network->outflow[v] < spare_colours(network, v))
          reach(network, v, vertex, false);
      continue;
    }
    if (network->outflow[vertex] < spare_colours(network, vertex))
      reach(network, network->outside, vertex, false);
    reach_neighbours(network, vertex);
  }
  return network->reached[sink];
}

/* Leaves the source's side of a least cut in `reached`. */
static uint32_t least_cut(Network *network, uint32_t source, uint32_t sink) {
  memset(network->flow, 0, network->graph->edges);
  memset(network->outflow, 0, network->outside * sizeof *network->outflow);
  uint32_t total = 0;
  for (; find_path(network, source, sink); total++)
    for (uint32_t vertex = sink; vertex != source;) {
      uint32_t step = network->came_by[vertex];
      if (network->by_arc[vertex])
        network->flow[step / 2] += step % 2 ? -1 : 1;
      else if (vertex == network->outside)
        network->outflow[step]++;
      else
        network->outflow[vertex]--;
      vertex = network->by_arc[vertex] ? network->graph->ends[step] : step;
    }
  return total;
}

/* The tree is rooted at the outside. `cut[v]` is the weight of the edge from v to its parent. */
static bool build_cut_tree(Network *network, uint32_t *parent, uint32_t *cut, const NdStop *stop) {
  uint32_t root = network->outside;
  for (uint32_t v = 0; v <= root; v++)
    parent[v] = root;
  for (uint32_t source = 0; source < root; source++) {
    if (nd_stop_due(stop))
      return false;
    uint32_t sink = parent[source], value = least_cut(network, source, sink);
    cut[source] = value;
    for (uint32_t v = 0; v < root; v++)
      if (v != source && network->reached[v] && parent[v] == sink)
        parent[v] = source;
    if (sink != root && network->reached[parent[sink]]) {
      parent[source] = parent[sink];
      parent[sink] = source;
      cut[source] = cut[sink];
      cut[sink] = value;
    }
  }
  return true;
}

static void mark_subtree(const uint32_t *parent, uint32_t root, uint32_t top, bool *member) {
  for (uint32_t v = 0; v < root; v++) {
    uint32_t ancestor = v;
    while (ancestor != root && ancestor != top)
      ancestor = parent[ancestor];
    member[v] = ancestor == top;
  }
}

static GArray *find_odd_cut(Network *network, const NdStop *stop) {
  uint32_t root = network->outside;
  g_autofree uint32_t *parent = g_new0(uint32_t, root + 1);
  g_autofree uint32_t *cut = g_new0(uint32_t, root + 1);
  g_autofree uint32_t *subtree_size = g_new0(uint32_t, root + 1);
  if (!build_cut_tree(network, parent, cut, stop))
    return NULL;
  for (uint32_t v = 0; v < root; v++)
    for (uint32_t ancestor = v; ancestor != root; ancestor = parent[ancestor])
      subtree_size[ancestor]++;
  uint32_t best = root;
  subtree_size[root] = UINT32_MAX;
  for (uint32_t v = 0; v < root; v++)
    if (cut[v] < network->colours && subtree_size[v] % 2 && subtree_size[v] < subtree_size[best])
      best = v;
  if (best == root)
    return NULL;
  mark_subtree(parent, root, best, network->reached);
  return edges_if_overfull(network->graph, network->reached, network->colours);
}

GArray *overfull_find(const Incidence *graph, uint32_t colours, bool any_set, const NdStop *stop) {
  uint32_t nodes = graph->vertices + 1;
  g_autofree int8_t *flow = g_new0(int8_t, graph->edges + 1);
  g_autofree int64_t *outflow = g_new0(int64_t, nodes);
  g_autofree uint32_t *came_by = g_new0(uint32_t, nodes);
  g_autofree bool *by_arc = g_new0(bool, nodes);
  g_autofree bool *reached = g_new0(bool, nodes);
  g_autofree uint32_t *queue = g_new0(uint32_t, nodes);
  Network network = {graph,   colours, graph->vertices, flow,  outflow,
                     came_by, by_arc,  reached,         queue, 0};
  GArray *edges = find_component(&network, stop);
  if (edges || !any_set || (double)nodes * colours * (nodes + graph->edges) > MOST_WORK)
    return edges;
  return find_odd_cut(&network, stop);
}
