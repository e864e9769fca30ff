/* The colouring program run for an audience: on the whole graph, with every move on show. */
#ifndef GRAPHS_SOLVE_ENGINE_TRACE_H
#define GRAPHS_SOLVE_ENGINE_TRACE_H

#include "graphs/solve/engine/engine.h"

typedef enum {
  ORDER_TIGHTEST, /* Fewest colours left; then highest degree; then as given. */
  ORDER_GIVEN,
  ORDER_DEGREE
} VertexOrder;

typedef enum {
  PROPAGATE_FORCED, /* As PROPAGATE_PRUNE, and a vertex with one colour left takes it at once. */
  PROPAGATE_PRUNE,  /* Fail as soon as any vertex has no colour left. Every move is a choice. */
  PROPAGATE_NONE    /* Fail only when the vertex whose turn it is has no colour left. */
} Propagation;

typedef struct {
  uint32_t vertex, colour;
  bool forced; /* The oracle was not asked. */
} TraceMove;

typedef struct Trace Trace;

/* A node of the search tree, as it stands at its choice, failure or solution. */
typedef struct {
  const NdEvent *event;
  const TraceMove *moves; /* All that is coloured, in order: moves[i] is step i + 1. */
  uint32_t move_count;
  uint32_t first_new_move; /* The moves from here on were made by this node. */
  /* At a choice, the vertex to colour. At a failure, the one that has no colour left, or NO_VERTEX
   * if an equitable class can no longer be filled. At a solution, NO_VERTEX. */
  uint32_t vertex;
  const uint32_t *options; /* At a choice: the colours on offer, in the order of trial. */
  uint32_t option_count;
  const Trace *trace;
} TraceNode;

/* All zeros is the engine's usual search, with nobody watching. */
typedef struct {
  VertexOrder order;
  Propagation propagation;
  bool try_symmetric;  /* Try every unused colour, even those that nothing tells apart. */
  bool every_solution; /* Search the whole tree. The colouring returned is still the first. */
  /* Gets ND_EVENT_CHOICE, ND_EVENT_FAILURE and ND_EVENT_SOLUTION: one call for each node. */
  void (*visit)(const TraceNode *node, void *data);
  NdObserver *observer; /* Gets every event of the driver, after `visit`. */
  void *data;           /* For both. */
} TraceOptions;

/* As engine_search. The question's clique and seed are ignored: no move is made unseen. */
NdResult trace_search(const Question *question, const TraceOptions *options, const NdLimits *limits,
                      uint32_t *out_colouring, uint64_t *nodes, GError **error);

/* During a visit: the colours left to an uncoloured vertex, in rising order, good until the next
 * call. Of colours that nothing tells apart, no more than MAX(vertices, 64) are in play. */
const uint32_t *trace_remaining(const Trace *trace, uint32_t vertex, uint32_t *out_count);

#endif
