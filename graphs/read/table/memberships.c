/* Tables with a row for each group and each of its vertices, such as a student and an exam. */
#include "graphs/read/table/groups.h"
#include "graphs/read/table/registers.h"
#include "graphs/read/table/table.h"

/* Beside "Student no.", "Student name" is for people to read. */
static size_t only_column_that(const Row *row, bool (*test)(Span)) {
  size_t found[2] = {0, 0}, last[2] = {0, 0};
  for (size_t column = 0; column < MIN(row->count, HEADINGS_MOST_COLUMNS); column++) {
    if (!test(row->cells[column]))
      continue;
    bool is_name = headings_has_word(row->cells[column], "name title surname forename email nom");
    found[is_name]++;
    last[is_name] = column;
  }
  bool has_only_names = found[0] == 0;
  return found[has_only_names] == 1 ? last[has_only_names] : SIZE_MAX;
}

static bool match_membership_headings(const Sample *sample, size_t row, size_t columns[2]) {
  const Row *cells = &sample->rows[row];
  columns[0] = registers_numbered_column(cells);
  if (columns[0] == SIZE_MAX)
    columns[0] = only_column_that(cells, headings_names_groups);
  columns[1] = only_column_that(cells, headings_names_vertices);
  return columns[0] != SIZE_MAX && columns[1] != SIZE_MAX && columns[0] != columns[1] &&
         headings_stand_apart(sample, row, cells->cells[columns[0]]) &&
         headings_stand_apart(sample, row, cells->cells[columns[1]]);
}

static bool find_membership_columns(Draft *draft, const Sample *sample, Headings *headings) {
  Report *report = draft->text->report;
  if (!headings_find(sample, draft->options, match_membership_headings, report, headings))
    return false;
  size_t first = headings->first_data_row;
  if (headings->names_columns) {
    const size_t *columns = headings->columns;
    if (!draft->options->columns && (columns[0] > columns[1] || headings->row->count > 2))
      report_warn(report, headings->row->line,
                  "the groups were read from \"%.*s\" and the vertices from \"%.*s\"; --columns "
                  "chooses otherwise",
                  SPAN_SHOWN(headings->row->cells[columns[0]]),
                  SPAN_SHOWN(headings->row->cells[columns[1]]));
    return true;
  }
  headings->columns[1] = 1;
  if (!headings->row && first + 1 < sample->count && draft->options->header == ND_HEADER_DETECT &&
      !sample_recurs(sample, first, sample->rows[first].cells[0]) &&
      !sample_recurs(sample, first, row_cell(&sample->rows[first], 1)))
    report_warn(report, sample->rows[first].line,
                "read as data; if it is a row of headings, give --header");
  return true;
}

static bool fail_ambiguous(Draft *draft, const Sample *sample) {
  g_autofree char *columns = headings_describe_columns(sample);
  return TEXT_FAIL(
      draft->text,
      "ambiguous: which of these columns are the group and the vertex: %s? Name two with "
      "--columns GROUP,VERTEX, or give --format groups if a row is a whole group",
      columns);
}

/* A pivot table, or a sheet with merged cells, names a group in its first row only. */
static bool names_groups_once(const Sample *sample, const Headings *headings) {
  size_t first = headings->first_data_row, named = 0;
  for (size_t i = first; i < sample->count; i++)
    named += row_cell(&sample->rows[i], headings->columns[0]).length > 0;
  g_autoptr(Names) groups = sample_column_values(sample, first, headings->columns[0]);
  return named == names_count(groups) && 4 * named <= 3 * (sample->count - first);
}

static bool read_pairs(Draft *draft, const Sample *sample, const Headings *headings,
                       Enrolments *enrolments) {
  g_auto(Rows) rows;
  sample_start_rows(sample, headings->first_data_row, draft->text, &rows);
  bool fills_down = names_groups_once(sample, headings), has_filled = false;
  uint32_t current_group = 0, vertex = 0;
  for (Row row; rows_next(&rows, &row);) {
    Span group = row_cell(&row, headings->columns[0]), name = row_cell(&row, headings->columns[1]);
    if (table_passes_over(draft, sample, headings, &row))
      continue;
    if (row.count > 2 && !headings->names_columns)
      return fail_ambiguous(draft, sample);
    bool lacks_group = group.length == 0 && name.length > 0;
    if (row.is_bare || (lacks_group && (!fills_down || names_count(enrolments->groups) == 0)))
      return TEXT_FAIL(draft->text, "a group or a vertex is missing: each row needs both");
    if (lacks_group && !has_filled)
      report_warn(draft->text->report, row.line, "an empty group was read as the one above it");
    has_filled |= lacks_group;
    if (group.length > 0)
      current_group = enrolments_group(enrolments, group);
    if (name.length > 0 && !(table_vertex(draft, name, &vertex) &&
                             enrolments_add(enrolments, draft, current_group, vertex)))
      return false;
  }
  return true;
}

static bool read_enrolments(Draft *draft, const Sample *sample, Enrolments *enrolments) {
  Headings headings;
  if (registers_are_columns(sample, draft->options, &headings)) {
    table_keep_style(draft, sample, NULL);
    return registers_read_columns(draft, sample, &headings, enrolments);
  }
  if (!find_membership_columns(draft, sample, &headings))
    return false;
  table_keep_style(draft, sample, &headings);
  return (registers_are_rows(sample, &headings)
              ? registers_read_rows(draft, sample, &headings, enrolments)
              : read_pairs(draft, sample, &headings, enrolments)) &&
         (headings.row || enrolments->pairs->len > 0);
}

static void warn_of_no_clashes(Draft *draft, const Enrolments *enrolments) {
  guint pairs = enrolments->pairs->len;
  if (draft->graph->vertices == 0)
    report_warn(draft->text->report, 0, "no row names a vertex, so the graph is empty");
  else if (pairs > 2 && pairs <= names_count(enrolments->groups))
    report_warn(draft->text->report, 0,
                "no group has two rows, so nothing clashes; --columns GROUP,VERTEX chooses other "
                "columns, and --format groups reads a row as a whole group");
}

bool memberships_read(Draft *draft) {
  g_auto(Sample) sample;
  sample_init(&sample, draft->text, (SampleHints){0});
  Roster roster;
  if (roster_find(&sample, draft->options, &roster) && roster.cells != ROSTER_NAMES &&
      roster_has_one_row_each(&sample, roster.headings.first_data_row)) {
    roster_warn(&roster, draft->text->report);
    return groups_read_roster(draft, &sample, &roster);
  }
  g_auto(Enrolments) enrolments = enrolments_new();
  if (!read_enrolments(draft, &sample, &enrolments))
    return false;
  warn_of_no_clashes(draft, &enrolments);
  table_warn_of_odd_names(draft);
  return enrolments_join(&enrolments, draft);
}
