/* Timetabling sheets that have one row for each group, and the group's name beside its vertices. */
#ifndef GRAPHS_READ_TABLE_ROSTER_H
#define GRAPHS_READ_TABLE_ROSTER_H

#include "graphs/read/draft.h"
#include "graphs/read/table/headings.h"

typedef enum {
  ROSTER_NAMES, /* A cell names a vertex. */
  ROSTER_LISTS, /* A cell names several, as in "art, law". */
  ROSTER_TICKS, /* A heading names a vertex, and a cell says whether the group has it. */
} RosterCells;

typedef struct {
  RosterCells cells;
  Headings headings;
  size_t first_column, last_column; /* Of the vertices. */
  const char *separators;           /* Under ROSTER_LISTS. */
} Roster;

/* Whether the headings, or the ticks under them, show the table to be one. */
bool roster_find(const Sample *sample, const NdReadOptions *options, Roster *roster);

/* Whether a cell says yes; and whether it says yes or no, as an empty one does. */
bool roster_is_tick(Span cell);
bool roster_is_mark(Span cell);
bool roster_holds_only_marks(const Sample *sample, size_t first, size_t column);
bool roster_fail_among_ticks(Text *text, Span cell);

/* Whether no two rows from `first` on begin alike. */
bool roster_has_one_row_each(const Sample *sample, size_t first);

/* What divides the cells of a column of lists. Commas do, unless one stands beside ";" or "|". */
const char *roster_list_separators(const Sample *sample, size_t first, size_t column);

/* Says how the table was understood. */
void roster_warn(const Roster *roster, Report *report);

/* Appends the row's vertices to an array of uint32_t. */
bool roster_add_vertices(const Roster *roster, Draft *draft, const Row *row, GArray *vertices);

#endif
