/* Graphs with named vertices, built in memory or read from a file. */
#ifndef NONDET_GRAPH_H
#define NONDET_GRAPH_H

#include <nondet/base.h>

G_BEGIN_DECLS

/* Undirected, with no self-loops. Vertices are numbered from 0. */
typedef struct NdGraph NdGraph;

/* `ends` has two vertices for each edge. `names` may be NULL, for "1" to "n". Self-loops are
 * dropped and repeated edges merge; the other edges keep their order. */
ND_API NdGraph *nd_graph_new(uint32_t vertices, const char *const *names, size_t edges,
                             const uint32_t *ends, GError **error);
ND_API void nd_graph_free(NdGraph *graph);

ND_API uint32_t nd_graph_vertices(const NdGraph *graph);
ND_API size_t nd_graph_edges(const NdGraph *graph);
ND_API void nd_graph_edge(const NdGraph *graph, size_t edge, uint32_t out_ends[2]);
/* UTF-8, different for each vertex, and owned by the graph. */
ND_API const char *nd_graph_name(const NdGraph *graph, uint32_t vertex);
ND_API bool nd_graph_find(const NdGraph *graph, const char *name, uint32_t *out_vertex);
/* What reading dropped or assumed. Ended by NULL. */
ND_API const char *const *nd_graph_warnings(const NdGraph *graph);

/* Whether a table starts with a row of headings. */
typedef enum { ND_HEADER_DETECT, ND_HEADER_PRESENT, ND_HEADER_ABSENT } NdHeader;

/* All zeros, or NULL, finds the format from the content. */
typedef struct {
  const char *format; /* A name that `colour --format` takes. */
  bool multigraph;    /* Keep repeated edges. */
  const NdStop *stop;
  const char *columns; /* The two columns of a table to read, as "A,B": headings, or from 1. */
  NdHeader header;
} NdReadOptions;

/* The graphs of one file, in order. */
typedef struct NdReader NdReader;

/* `path` may be "-" for standard input. */
ND_API NdReader *nd_reader_open(const char *path, const NdReadOptions *options, GError **error);
/* NULL with no error at the end. */
ND_API NdGraph *nd_reader_next(NdReader *reader, GError **error);
ND_API void nd_reader_free(NdReader *reader);

/* Reads a file that holds exactly one graph. */
ND_API NdGraph *nd_graph_load(const char *path, const NdReadOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdGraph, nd_graph_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdReader, nd_reader_free)

G_END_DECLS

#endif
