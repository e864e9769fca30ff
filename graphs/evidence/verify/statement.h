/* What a certificate is about: the graph as it was read, and the problem that was posed on it. */
#ifndef GRAPHS_EVIDENCE_VERIFY_STATEMENT_H
#define GRAPHS_EVIDENCE_VERIFY_STATEMENT_H

#include "graphs/model/instance.h"

#include <nondet/graph.h>

#define CERTIFICATE_NAME "nondet certificate"

enum {
  CERTIFICATE_VERSION = 1,
  CERTIFICATE_MOST_BYTES = 1 << 30,
  /* For a search tree and for weights. */
  CERTIFICATE_MOST_DENSE_VERTICES = 4096,
  CERTIFICATE_MOST_TREE_COLOURS = 64
};

/* The lower bound when no number of colours will do. */
#define BOUND_IMPOSSIBLE UINT32_MAX

/* It owns nothing. */
typedef struct {
  const NdGraph *graph;
  bool edges;        /* Item i of the instance is then edge i of the graph, not vertex i. */
  uint32_t distance; /* Items this many steps apart, or fewer, must differ. 0 means 1. */
  /* The checker never reads instance->graph: it works out for itself which items conflict. */
  const Instance *instance;
} Statement;

static inline uint32_t statement_items(const Statement *statement) {
  return statement->edges ? nd_graph_edges(statement->graph) : nd_graph_vertices(statement->graph);
}

/* Whether the items are edges that conflict just when they meet. */
static inline bool statement_is_line_graph(const Statement *statement) {
  return statement->edges && statement->distance <= 1;
}

/* A lower bound above this shows that there is no colouring. */
static inline uint32_t statement_most_colours(const Statement *statement) {
  return statement->instance->fewest ? statement_items(statement) : statement->instance->colours;
}

/* The two lines of a certificate that identify the statement, as new strings with no newline. */
char *statement_graph_line(const Statement *statement);
char *statement_problem_line(const Statement *statement);

#endif
