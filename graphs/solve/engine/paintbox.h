/* The colours that a search needs, and which of them are interchangeable.
 *
 * Colours that every list has all or none of form a group: permuting a group turns one colouring
 * into another. A search keeps only as many of each group as it can use, and numbers those from 0
 * in their original order. */
#ifndef GRAPHS_SOLVE_ENGINE_PAINTBOX_H
#define GRAPHS_SOLVE_ENGINE_PAINTBOX_H

#include "graphs/solve/reduce/palette.h"

typedef struct {
  uint32_t size, kept;
  uint32_t first; /* Its lowest kept colour. */
  bool free;      /* Vertices with no list may take it. */
  bool named;     /* Some list has it. */
} Group;

typedef struct {
  uint32_t original;
  uint32_t group, rank; /* Its group, and its position there. */
  uint32_t next;        /* The group's next kept colour, or NO_COLOUR. */
} Colour;

typedef struct {
  uint32_t colours, groups;
  Colour *colour;
  Group *group;
  /* For each original colour below `named`, which no list reaches: its group (NO_COLOUR if no
   * vertex may take it), and the kept colour that it is (or NO_COLOUR). The free colours from
   * `named` up belong to group 0. */
  uint32_t named;
  uint32_t *group_of, *kept_as;
} Paintbox;

/* Keeps up to `most_named` of each group that a list has, and `most_unnamed` of the other. */
void paintbox_init(Paintbox *paintbox, const Instance *instance, uint32_t most_named,
                   uint32_t most_unnamed);
void paintbox_clear(Paintbox *paintbox);

/* Sets a bit for each kept colour that the vertex may take; given NO_VERTEX, for each free one. */
void paintbox_allowed(const Paintbox *paintbox, const Instance *instance, uint32_t vertex,
                      uint64_t *out);
/* The lowest original colour of `group` from `colour` up. There must be one. */
uint32_t paintbox_member_from(const Paintbox *paintbox, uint32_t group, uint32_t colour);

/* How many colours a kept one stands for, when it is the first unused one of its group. */
static inline uint32_t paintbox_stands_for(const Paintbox *paintbox, uint32_t colour) {
  return paintbox->group[paintbox->colour[colour].group].size - paintbox->colour[colour].rank;
}

static inline bool is_fixed(const Instance *instance, uint32_t vertex) {
  return palette_is_listed(instance, vertex) && palette_size(instance, vertex, 0) == 1;
}

#endif
