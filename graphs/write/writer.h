/* The formats in which an answer is written out. */
#ifndef GRAPHS_WRITE_WRITER_H
#define GRAPHS_WRITE_WRITER_H

#include "graphs/problem/answer.h"
#include "graphs/write/sink.h"

typedef enum { CERTIFICATE_UNASKED, CERTIFICATE_HOLDS, CERTIFICATE_REJECTED } CertificateVerdict;

/* An answer, and what else there is to say about it. It owns nothing. */
typedef struct {
  const NdProblem *problem;
  const NdAnswer *answer;
  double seconds;
  uint64_t graph_number;     /* From 1 among several graphs; else 0. */
  uint64_t colouring_number; /* From 1 among all colourings; else 0. */
  bool is_first;             /* Nothing stands before it in the file. */
  bool counting, listing, multigraph;
  CertificateVerdict certificate;
} Outcome;

typedef struct {
  const char *name;
  const char *extensions; /* Each with its dot, and followed by a space. */
  void (*write)(Sink *sink, const Outcome *outcome);
  bool holds_many;    /* One file may hold several answers. */
  bool holds_counts;  /* It has a place for the number of colourings. */
  bool holds_verdict; /* It says in full what was proved, and why. */
} Writer;

extern const Writer writer_text, writer_json, writer_csv, writer_tsv, writer_dot, writer_graphml,
    writer_gml, writer_dimacs;

const Writer *writer_named(const char *name, GError **error);
/* By the extension; text if that says nothing. NULL for one that promises some other format. */
const Writer *writer_for_path(const char *path, GError **error);

const char *writer_status(const Outcome *outcome);
/* One line for a person, with no newline. */
void writer_verdict(GString *text, const Outcome *outcome);

/* The item's class if items of that kind are what is coloured, and there is a colouring. */
static inline uint32_t writer_class(const Outcome *outcome, bool edge, size_t item) {
  const uint32_t *class_of = outcome->answer->class_of;
  return class_of && outcome->problem->edges == edge ? class_of[item] : NO_COLOUR;
}

/* The name at one end of an edge: side 0 or 1. Writers take the edges in turn, whose names lie
 * all over memory, so it also asks for one that is soon to come. */
static inline const char *writer_end(const Outcome *outcome, size_t edge, int side) {
  const NdGraph *graph = outcome->problem->graph;
  enum { LEAD = 8 };
  if (edge + LEAD < graph->edges)
    __builtin_prefetch(nd_graph_name(graph, graph->ends[2 * (edge + LEAD) + side]));
  return nd_graph_name(graph, graph->ends[2 * edge + side]);
}

#endif
