#include "graphs/solve/reduce/palette.h"

#include "graphs/solve/reduce/vertices.h"

#include <stdlib.h>

uint32_t palette_index(const Instance *instance, uint32_t vertex, uint32_t colour) {
  uint32_t size = palette_size(instance, vertex, NO_COLOUR);
  if (!palette_is_listed(instance, vertex))
    return colour < size ? colour : NO_COLOUR;
  if (size == 0)
    return NO_COLOUR;
  const uint32_t *list = palette_list(instance, vertex);
  const uint32_t *found = bsearch(&colour, list, size, sizeof colour, vertices_compare);
  return found ? (uint32_t)(found - list) : NO_COLOUR;
}

uint32_t palette_tidy(const Instance *instance, uint32_t *colouring) {
  enum { UNUSED, MOVABLE, PINNED };
  uint32_t vertices = instance->graph->vertices, span = 0, classes = 0, lowest = 0;
  for (uint32_t v = 0; v < vertices; v++)
    span = MAX(span, colouring[v] + 1);
  g_autofree uint32_t *state = g_new0(uint32_t, 2 * (size_t)span + 1);
  uint32_t *renamed = state + span;
  for (uint32_t v = 0; v < vertices; v++)
    state[colouring[v]] =
        MAX(state[colouring[v]], palette_is_listed(instance, v) ? PINNED : MOVABLE);
  for (uint32_t colour = 0; colour < span; colour++) {
    while (state[colour] == MOVABLE && state[lowest] == PINNED)
      lowest++;
    renamed[colour] = state[colour] == MOVABLE ? lowest++ : colour;
    classes += state[colour] != UNUSED;
  }
  for (uint32_t v = 0; v < vertices; v++)
    colouring[v] = renamed[colouring[v]];
  return classes;
}

Lists *palette_restrict(const Instance *instance, const uint32_t *members, uint32_t count) {
  if (!instance->lists)
    return NULL;
  Lists *lists = g_new(Lists, 1);
  lists->listed = g_new(bool, count + 1);
  lists->start = g_new0(size_t, (size_t)count + 1);
  GArray *colours = g_array_new(TRUE, FALSE, sizeof(uint32_t));
  for (uint32_t i = 0; i < count; i++) {
    lists->listed[i] = palette_is_listed(instance, members[i]);
    if (lists->listed[i])
      g_array_append_vals(colours, palette_list(instance, members[i]),
                          palette_size(instance, members[i], 0));
    lists->start[i + 1] = colours->len;
  }
  lists->colours = (uint32_t *)g_array_free(colours, FALSE);
  return lists;
}

void palette_free_lists(Lists *lists) {
  if (!lists)
    return;
  g_free(lists->listed);
  g_free(lists->start);
  g_free(lists->colours);
  g_free(lists);
}
