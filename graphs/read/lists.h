/* Files that give vertices their colours: rows "vertex,colour,colour...", or a Tcl dict. */
#ifndef GRAPHS_READ_LISTS_H
#define GRAPHS_READ_LISTS_H

#include "graphs/model/graph.h"
#include "graphs/read/input/text.h"

typedef struct {
  bool one_each; /* An item may have one colour only. */
  bool of_edges; /* The items are edges, and a row starts with both ends. */
} ListsKind;

/* NULL, with the cause in the report, on failure. */
NamedLists *lists_read(Text *text, const NdGraph *graph, ListsKind kind);

#endif
