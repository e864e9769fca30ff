/* The parts of reading that the public interface leaves out. */
#ifndef GRAPHS_READ_READER_H
#define GRAPHS_READ_READER_H

#include "graphs/read/lists.h"

/* Reads `content`, which must outlive the reader, as if it were the file `name`. */
NdReader *reader_open_memory(const char *name, const char *content, size_t length,
                             const NdReadOptions *options, GError **error);

/* Whether the format is one that may hold several graphs. */
bool reader_is_stream(const NdReader *reader);

/* Whether the next graph can be had without waiting for input. */
bool reader_has_graph_ready(const NdReader *reader);

/* Reads a file of allowed or fixed colours for `graph`. Anything that had to be assumed is added to
 * the graph's warnings, with the name of the file. */
NamedLists *reader_load_lists(const char *path, NdGraph *graph, ListsKind kind, const NdStop *stop,
                              GError **error);
NamedLists *reader_parse_lists(const char *name, const char *content, size_t length, NdGraph *graph,
                               ListsKind kind, GError **error);

#endif
