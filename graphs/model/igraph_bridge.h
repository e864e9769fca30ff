/* The way to igraph, which is not thread safe and by default aborts on an error. */
#ifndef GRAPHS_MODEL_IGRAPH_BRIDGE_H
#define GRAPHS_MODEL_IGRAPH_BRIDGE_H

#include <igraph.h>
#include <nondet/graph.h>

/* `graph` is undirected, and keeps the order of vertices and edges. The work may change it. */
typedef igraph_error_t (*IgraphWork)(igraph_t *graph, void *data);

/* Runs `work` on a fresh igraph_t under the one lock, with handlers that turn igraph's errors into
 * `error`. Calls do not nest. */
bool igraph_bridge_run(uint32_t vertices, size_t edges, const uint32_t *ends, IgraphWork work,
                       void *data, GError **error);

#endif
