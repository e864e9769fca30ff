/* A graph while a parser is filling it in. Whatever fails here is put in the text's report. */
#ifndef GRAPHS_READ_DRAFT_H
#define GRAPHS_READ_DRAFT_H

#include "graphs/model/graph.h"
#include "graphs/read/input/text.h"

typedef struct {
  Text *text;
  const NdReadOptions *options;
  NdGraph *graph;
  size_t edge_capacity;
  bool mirrored;          /* The format mentions an edge from both its ends. */
  bool never_repeats;     /* A repeated edge means nothing in this format. */
  GPtrArray *labels;      /* By vertex; NULL until there is one. */
  GArray *first_mentions; /* By vertex: a line, or 0 once the vertex is declared. May be NULL. */
} Draft;

void draft_init(Draft *draft, Text *text, const NdReadOptions *options);
void draft_clear(Draft *draft);

/* Gives the finished graph with the report's warnings, or NULL if anything has failed. */
NdGraph *draft_finish(Draft *draft);

/* For formats that number their vertices from `first`. */
bool draft_number_vertices(Draft *draft, uint64_t count, uint32_t first);
bool draft_expect_edges(Draft *draft, uint64_t count);
/* Refuses the declared sides of a matrix if they differ. */
bool draft_check_square(Draft *draft, uint64_t rows, uint64_t columns);
bool draft_numbered_vertex(Draft *draft, Span numeral, uint32_t *out_vertex);

/* For formats that name them. A new name adds a vertex. */
bool draft_named_vertex(Draft *draft, Span name, uint32_t *out_vertex);

/* For formats that declare each vertex once, before or after the edges that mention it. */
bool draft_declare_vertex(Draft *draft, Span identifier, uint32_t *out_vertex);
bool draft_mention_vertex(Draft *draft, Span identifier, uint32_t *out_vertex);

/* A label becomes the vertex's name, in place of its identifier, if labels tell vertices apart. */
void draft_label_vertex(Draft *draft, uint32_t vertex, Span label);

/* The part of draft_add_edge that allocates, and asks whether to stop. */
bool draft_make_room(Draft *draft);

static inline bool draft_add_edge(Draft *draft, uint32_t from, uint32_t to) {
  NdGraph *graph = draft->graph;
  if (G_UNLIKELY(graph->edges == draft->edge_capacity) && !draft_make_room(draft))
    return false;
  graph->ends[2 * graph->edges] = from;
  graph->ends[2 * graph->edges + 1] = to;
  graph->edges++;
  return true;
}

#endif
