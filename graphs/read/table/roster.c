#include "graphs/read/table/roster.h"

#include "graphs/read/table/table.h"

bool roster_is_tick(Span cell) {
  return span_is_one_of(cell, "x 1 y yes true oui ja si sí vrai wahr × ✓ ✔");
}

bool roster_is_mark(Span cell) {
  return cell.length == 0 || roster_is_tick(cell) ||
         span_is_one_of(cell, "0 - n no false non nein faux falsch");
}

bool roster_has_one_row_each(const Sample *sample, size_t first) {
  g_autoptr(Names) heads = sample_column_values(sample, first, 0);
  return names_count(heads) == sample->count - first;
}

bool roster_holds_only_marks(const Sample *sample, size_t first, size_t column) {
  for (size_t i = first; i < sample->count; i++)
    if (!roster_is_mark(row_cell(&sample->rows[i], column)))
      return false;
  return true;
}

static bool holds_totals(const Sample *sample, const Roster *roster, size_t column) {
  size_t first = roster->headings.first_data_row;
  Span heading = roster->headings.row->cells[column];
  return !span_is_number(heading) && sample_column_is(sample, first, column, span_is_number) &&
         (headings_has_word(heading, "total sum count summe anzahl") ||
          !roster_holds_only_marks(sample, first, column));
}

static bool find_ticks(const Sample *sample, Roster *roster) {
  const Row *row = roster->headings.row;
  size_t first = roster->headings.first_data_row, column = row->count, ticked = 0;
  while (column > 1 && holds_totals(sample, roster, column - 1))
    column--;
  roster->last_column = column - 1;
  while (column > 1 && !roster_is_mark(row->cells[column - 1]) &&
         roster_holds_only_marks(sample, first, column - 1))
    ticked += sample_column_is(sample, first, --column, roster_is_mark);
  /* Beside "student,exam", columns of yes and no are further facts. */
  for (size_t before = 1; before < column; before++)
    if (headings_names_vertices(row->cells[before]))
      return false;
  roster->cells = ROSTER_TICKS;
  roster->first_column = column;
  return ticked > 1 && sample_width(sample, first) <= row->count &&
         roster_has_one_row_each(sample, first);
}

const char *roster_list_separators(const Sample *sample, size_t first, size_t column) {
  for (size_t i = first; i < sample->count; i++) {
    Span cell = row_cell(&sample->rows[i], column);
    if (span_contains(cell, ',') && span_length_until(cell, ";|") < cell.length)
      return ";|";
  }
  return ",;|";
}

static bool find_headed_vertices(const Sample *sample, Roster *roster) {
  const Row *row = roster->headings.row;
  size_t column = 0, index = roster->headings.first_data_row - 1;
  bool has_group_column = false;
  for (; column < row->count && !headings_names_vertices(row->cells[column]); column++)
    has_group_column |= headings_is_common(row->cells[column]);
  if (column == 0)
    has_group_column = row->count > 2 && headings_names_groups(row->cells[row->count - 1]);
  if (column == row->count || !has_group_column || sample_recurs(sample, index, row->cells[0]) ||
      !headings_stand_apart(sample, index, row->cells[column]))
    return false;
  /* Before "Subject 1", a school lists the pupil's class. */
  column += span_is(row->cells[column], "class") &&
            headings_names_vertices(row_cell(row, column + 1)) &&
            !headings_has_word(row->cells[column + 1], "class");
  roster->first_column = column;
  while (column < row->count && headings_names_vertices(row->cells[column]))
    column++;
  roster->last_column = column == row->count ? SIZE_MAX : column - 1;
  bool is_plural = column == roster->first_column + 1 &&
                   headings_has_word(row->cells[column - 1], HEADINGS_PLURAL_VERTEX_WORDS);
  roster->cells = is_plural ? ROSTER_LISTS : ROSTER_NAMES;
  roster->separators = roster_list_separators(sample, index + 1, roster->first_column);
  return true;
}

bool roster_find(const Sample *sample, const NdReadOptions *options, Roster *roster) {
  if (options->header == ND_HEADER_ABSENT || options->columns || sample->count < 2 ||
      sample->dialect.has_key_colons)
    return false;
  size_t row = 0;
  while (row + 2 < sample->count && row < HEADINGS_DEEPEST_ROW && sample->rows[row].count == 1)
    row++;
  roster->headings = (Headings){.row = &sample->rows[row], .first_data_row = row + 1};
  return (sample->dialect.separator != ' ' && find_ticks(sample, roster)) ||
         find_headed_vertices(sample, roster);
}

void roster_warn(const Roster *roster, Report *report) {
  const Row *row = roster->headings.row;
  report_warn(report, row->line,
              roster->cells == ROSTER_TICKS
                  ? "the headings from \"%.*s\" on were read as the vertices, and each row as a "
                    "group that has those which it ticks"
                  : "by the headings, each row is a group, and its vertices start under \"%.*s\"",
              SPAN_SHOWN(row->cells[roster->first_column]));
}

bool roster_fail_among_ticks(Text *text, Span cell) {
  return TEXT_FAIL(text, "\"%.*s\" stands among ticks, and is neither yes nor no",
                   SPAN_SHOWN(cell));
}

static bool add_vertex(Draft *draft, Span name, bool is_member, GArray *vertices) {
  uint32_t vertex = 0;
  if (name.length == 0)
    return true;
  if (!table_vertex(draft, name, &vertex))
    return false;
  g_array_append_vals(vertices, &vertex, is_member);
  return true;
}

static bool add_listed_vertices(const Roster *roster, Draft *draft, Span cell, GArray *vertices) {
  while (cell.length > 0)
    if (!add_vertex(draft, span_take_item(&cell, roster->separators), true, vertices))
      return false;
  return true;
}

static bool add_ticked_vertices(const Roster *roster, Draft *draft, const Row *row,
                                GArray *vertices) {
  for (size_t column = roster->first_column; column <= roster->last_column; column++) {
    Span cell = row_cell(row, column);
    if (!roster_is_mark(cell))
      return roster_fail_among_ticks(draft->text, cell);
    if (!add_vertex(draft, roster->headings.row->cells[column], roster_is_tick(cell), vertices))
      return false;
  }
  return true;
}

bool roster_add_vertices(const Roster *roster, Draft *draft, const Row *row, GArray *vertices) {
  if (roster->cells == ROSTER_TICKS)
    return add_ticked_vertices(roster, draft, row, vertices);
  for (size_t column = roster->first_column; column < row->count && column <= roster->last_column;
       column++) {
    Span cell = row->cells[column];
    if (!(roster->cells == ROSTER_LISTS ? add_listed_vertices(roster, draft, cell, vertices)
                                        : add_vertex(draft, cell, true, vertices)))
      return false;
  }
  return true;
}
