#include "graphs/read/table/registers.h"

#include "graphs/read/table/roster.h"
#include "graphs/read/table/table.h"

size_t registers_numbered_column(const Row *headings) {
  for (size_t column = 0; column + 1 < MIN(headings->count, HEADINGS_MOST_COLUMNS); column++) {
    Span first = headings->cells[column], second = headings->cells[column + 1];
    if (headings_names_groups(first) && headings_has_word(first, "1") &&
        headings_names_groups(second) && headings_has_word(second, "2"))
      return column;
  }
  return SIZE_MAX;
}

bool registers_are_rows(const Sample *sample, const Headings *headings) {
  if (!headings->row)
    return false;
  size_t first = headings->first_data_row;
  g_autoptr(Names) vertices = sample_column_values(sample, first, headings->columns[1]);
  return registers_numbered_column(headings->row) == headings->columns[0] ||
         (names_count(vertices) == sample->count - first &&
          headings_has_word(row_cell(headings->row, headings->columns[0]),
                            HEADINGS_PLURAL_GROUP_WORDS));
}

/* The groups go on under "Student 2" and the rest of its series, and where there is no heading. */
static size_t column_after_groups(const Headings *headings) {
  const Row *row = headings->row;
  size_t first = headings->columns[0];
  bool is_numbered = registers_numbered_column(row) == first;
  for (size_t column = first + 1; column < row->count; column++) {
    Span heading = row->cells[column];
    if (column == headings->columns[1] ||
        (heading.length > 0 && !(is_numbered && headings_has_word(heading, HEADINGS_GROUP_WORDS))))
      return column;
  }
  return SIZE_MAX;
}

static bool enrol(Enrolments *enrolments, Draft *draft, Span group, uint32_t vertex) {
  return group.length == 0 ||
         enrolments_add(enrolments, draft, enrolments_group(enrolments, group), vertex);
}

bool registers_read_rows(Draft *draft, const Sample *sample, const Headings *headings,
                         Enrolments *enrolments) {
  size_t top = headings->first_data_row, first = headings->columns[0];
  size_t end = column_after_groups(headings);
  /* Where each group has a cell to itself, a comma is part of its name. */
  bool has_one_column = MIN(end, sample_width(sample, top)) <= first + 1;
  const char *separators = has_one_column ? roster_list_separators(sample, top, first) : "";
  g_auto(Rows) rows;
  sample_start_rows(sample, top, draft->text, &rows);
  for (Row row; rows_next(&rows, &row);) {
    if (table_passes_over(draft, sample, headings, &row))
      continue;
    Span name = row_cell(&row, headings->columns[1]);
    uint32_t vertex = 0;
    if (name.length == 0)
      return TEXT_FAIL(draft->text, "the vertex is missing");
    if (!table_vertex(draft, name, &vertex))
      return false;
    for (size_t column = first; column < MIN(end, row.count); column++)
      for (Span list = row.cells[column]; list.length > 0;)
        if (!enrol(enrolments, draft, span_take_item(&list, separators), vertex))
          return false;
  }
  return true;
}

/* Whether the names below the top row are all different and leave no gap. Adds them to `all`. */
static bool is_register(const Sample *sample, size_t top, size_t column, Names *all,
                        size_t *entries) {
  g_autoptr(Names) names = names_new();
  for (size_t i = top + 1; i < sample->count; i++) {
    Span cell = row_cell(&sample->rows[i], column);
    if (cell.length == 0)
      continue;
    if (names_add(names, cell.start, cell.length) != i - top - 1)
      return false;
    names_add(all, cell.start, cell.length);
    ++*entries;
  }
  return true;
}

/* In a table of records it is the other way round: a column repeats names, and shares none. */
bool registers_are_columns(const Sample *sample, const NdReadOptions *options, Headings *headings) {
  size_t top = 0, entries = 0;
  while (top < MIN(sample->count, HEADINGS_DEEPEST_ROW) && sample->rows[top].count == 1)
    top++;
  if (options->columns || options->header == ND_HEADER_ABSENT || top + 2 >= sample->count)
    return false;
  const Row *row = &sample->rows[top];
  if (row->count < 3 || sample_width(sample, top) > row->count)
    return false;
  g_autoptr(Names) all = names_new();
  for (size_t column = 0; column < MIN(row->count, HEADINGS_MOST_COLUMNS); column++) {
    Span heading = row->cells[column];
    if (heading.length == 0 || headings_is_common(heading) || sample_recurs(sample, top, heading) ||
        !is_register(sample, top, column, all, &entries))
      return false;
  }
  *headings = (Headings){.row = row, .first_data_row = top + 1};
  return names_count(all) < entries;
}

bool registers_read_columns(Draft *draft, const Sample *sample, const Headings *headings,
                            Enrolments *enrolments) {
  const Row *top = headings->row;
  report_warn(draft->text->report, top->line,
              "each column was read as a vertex, such as \"%.*s\", with its groups below it",
              SPAN_SHOWN(top->cells[0]));
  g_autofree uint32_t *vertices = g_new0(uint32_t, top->count);
  for (size_t column = 0; column < top->count; column++)
    if (top->cells[column].length > 0 &&
        !table_vertex(draft, top->cells[column], &vertices[column]))
      return false;
  g_auto(Rows) rows;
  sample_start_rows(sample, headings->first_data_row, draft->text, &rows);
  for (Row row; rows_next(&rows, &row);)
    for (size_t column = 0; column < row.count; column++) {
      Span group = row.cells[column];
      if (group.length > 0 && row_cell(top, column).length == 0)
        return TEXT_FAIL(draft->text, "\"%.*s\" stands under no vertex", SPAN_SHOWN(group));
      if (group.length > 0 && !enrol(enrolments, draft, group, vertices[column]))
        return false;
    }
  return true;
}
