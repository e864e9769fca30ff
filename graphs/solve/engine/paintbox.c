#include "graphs/solve/engine/paintbox.h"

#include "graphs/solve/engine/specialised.h"

#include <string.h>

/* A set of colours that the lists so far do not tell apart. */
typedef struct {
  uint32_t size, on_list;
  uint32_t moves_to; /* Where those on the present list go. */
  uint32_t group;
  bool named;
} Cell;

static uint32_t count_named(const Instance *instance) {
  const Lists *lists = instance->lists;
  uint32_t named = 0;
  for (uint32_t v = 0; lists && v < instance->graph->vertices; v++)
    if (lists->listed[v] && palette_size(instance, v, 0))
      named = MAX(named, lists->colours[lists->start[v + 1] - 1] + 1);
  return named;
}

/* Splits every cell that the list holds only part of. Cells 0 and 1 keep the colours that are on no
 * list, so a list always leaves them. */
static void refine(Cell *cells, uint32_t *cell_count, uint32_t *cell_of, const uint32_t *list,
                   size_t length) {
  for (size_t i = 0; i < length; i++)
    cells[cell_of[list[i]]].on_list++;
  for (size_t i = 0; i < length; i++) {
    uint32_t from = cell_of[list[i]];
    Cell *cell = &cells[from];
    if (cell->on_list) {
      cell->moves_to = cell->named && cell->on_list == cell->size ? from : (*cell_count)++;
      cell->on_list = 0;
      cells[cell->moves_to].named = true;
    }
    cell->size--;
    cells[cell->moves_to].size++;
    cell_of[list[i]] = cell->moves_to;
  }
}

static void find_groups(Paintbox *paintbox, const Instance *instance) {
  const Lists *lists = instance->lists;
  uint32_t named = paintbox->named, cell_count = 2;
  g_autofree Cell *cells = g_new0(Cell, (size_t)named + 2);
  for (uint32_t c = 0; c < named; c++) {
    paintbox->group_of[c] = c >= instance->free_colours;
    cells[paintbox->group_of[c]].size++;
  }
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    if (lists->listed[v])
      refine(cells, &cell_count, paintbox->group_of, lists->colours + lists->start[v],
             palette_size(instance, v, 0));

  paintbox->group[0].size += cells[0].size;
  cells[1].group = NO_COLOUR;
  for (uint32_t c = 0; c < named; c++) {
    Cell *cell = &cells[paintbox->group_of[c]];
    if (cell->named && !cell->group) {
      cell->group = paintbox->groups++;
      paintbox->group[cell->group] =
          (Group){.size = cell->size, .free = c < instance->free_colours, .named = true};
    }
    paintbox->group_of[c] = cell->group;
  }
}

static void keep(Paintbox *paintbox, uint32_t original, uint32_t group) {
  paintbox->colour[paintbox->colours++] =
      (Colour){original, group, paintbox->group[group].kept++, 0};
}

void paintbox_init(Paintbox *paintbox, const Instance *instance, uint32_t most_named,
                   uint32_t most_unnamed) {
  uint32_t named = count_named(instance);
  uint32_t beyond = instance->free_colours > named ? instance->free_colours - named : 0;
  *paintbox = (Paintbox){.groups = 1,
                         .named = named,
                         .colour = g_new(Colour, (size_t)named + MIN(beyond, most_unnamed) + 1),
                         .group = g_new(Group, (size_t)named + 1),
                         .group_of = g_new(uint32_t, named),
                         .kept_as = g_new(uint32_t, named)};
  paintbox->group[0] = (Group){.size = beyond, .free = true};
  if (named)
    find_groups(paintbox, instance);

  for (uint32_t c = 0; c < named; c++) {
    uint32_t group = paintbox->group_of[c];
    bool wanted =
        group != NO_COLOUR && paintbox->group[group].kept < (group ? most_named : most_unnamed);
    paintbox->kept_as[c] = wanted ? paintbox->colours : NO_COLOUR;
    if (wanted)
      keep(paintbox, c, group);
  }
  for (uint32_t i = 0; i < beyond && paintbox->group[0].kept < most_unnamed; i++)
    keep(paintbox, named + i, 0);

  for (uint32_t g = 0; g < paintbox->groups; g++)
    paintbox->group[g].first = NO_COLOUR;
  for (uint32_t c = paintbox->colours; c-- > 0;) {
    Group *group = &paintbox->group[paintbox->colour[c].group];
    paintbox->colour[c].next = group->first;
    group->first = c;
  }
}

void paintbox_clear(Paintbox *paintbox) {
  g_free(paintbox->colour);
  g_free(paintbox->group);
  g_free(paintbox->group_of);
  g_free(paintbox->kept_as);
}

void paintbox_allowed(const Paintbox *paintbox, const Instance *instance, uint32_t vertex,
                      uint64_t *out) {
  const Lists *lists = instance->lists;
  memset(out, 0, words_for(paintbox->colours) * sizeof *out);
  if (vertex != NO_VERTEX && palette_is_listed(instance, vertex)) {
    for (size_t i = lists->start[vertex]; i < lists->start[vertex + 1]; i++)
      if (paintbox->kept_as[lists->colours[i]] != NO_COLOUR)
        row_add(out, paintbox->kept_as[lists->colours[i]]);
    return;
  }
  for (uint32_t c = 0; c < paintbox->colours; c++)
    if (paintbox->group[paintbox->colour[c].group].free)
      row_add(out, c);
}

uint32_t paintbox_member_from(const Paintbox *paintbox, uint32_t group, uint32_t colour) {
  while (colour < paintbox->named && paintbox->group_of[colour] != group)
    colour++;
  return colour;
}
