/* The colours that a file allows each vertex or edge, with the names that it gives them. */
#ifndef GRAPHS_MODEL_NAMED_LISTS_H
#define GRAPHS_MODEL_NAMED_LISTS_H

#include "graphs/model/instance.h"
#include "graphs/model/names.h"

typedef struct {
  Lists lists;    /* Its colours are numbers in `palette`. */
  Names *palette; /* In rising order if every name is a whole number, else as first mentioned. */
} NamedLists;

typedef struct {
  uint32_t vertex;
  uint32_t colour; /* NO_COLOUR gives the vertex a list without adding to it. */
} ListEntry;

/* Takes over `palette`. `entries`, of ListEntry, may repeat and come in any order; it is used up.
 */
NamedLists *named_lists_new(uint32_t vertices, GArray *entries, Names *palette);
void named_lists_free(NamedLists *lists);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NamedLists, named_lists_free)

#endif
