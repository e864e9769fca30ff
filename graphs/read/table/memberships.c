/* Tables with a row for each group and each of its vertices, such as a student and an exam. */
#include "graphs/read/table/groups.h"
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

typedef struct {
  uint32_t group, vertex;
} Membership;

static bool join_groups(Draft *draft, const GArray *memberships, uint32_t groups) {
  g_autofree size_t *start = g_new0(size_t, (size_t)groups + 1);
  g_autofree uint32_t *members = g_new0(uint32_t, (size_t)memberships->len + 1);
  for (guint i = 0; i < memberships->len; i++)
    start[g_array_index(memberships, Membership, i).group]++;
  for (uint32_t group = 0; group < groups; group++)
    start[group + 1] += start[group];
  for (guint i = 0; i < memberships->len; i++) {
    Membership membership = g_array_index(memberships, Membership, i);
    members[--start[membership.group]] = membership.vertex;
  }
  for (uint32_t group = 0; group < groups; group++)
    if (!groups_join_all(draft, members + start[group], start[group + 1] - start[group]))
      return false;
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

/* As in "exam,students", with a row for each exam. */
static bool cells_list_groups(const Sample *sample, const Headings *headings) {
  size_t first = headings->first_data_row;
  g_autoptr(Names) vertices = sample_column_values(sample, first, headings->columns[1]);
  return headings->row && names_count(vertices) == sample->count - first &&
         headings_has_word(row_cell(headings->row, headings->columns[0]),
                           HEADINGS_PLURAL_GROUP_WORDS);
}

static bool gather_listed_groups(Draft *draft, const Sample *sample, const Headings *headings,
                                 Names *groups, GArray *memberships) {
  g_auto(Rows) rows;
  sample_start_rows(sample, headings->first_data_row, draft->text, &rows);
  const char *separators =
      roster_list_separators(sample, headings->first_data_row, headings->columns[0]);
  Membership membership = {0, 0};
  for (Row row; rows_next(&rows, &row);) {
    Span list = row_cell(&row, headings->columns[0]), name = row_cell(&row, headings->columns[1]);
    if (table_passes_over(draft, sample, headings, &row))
      continue;
    if (name.length == 0)
      return TEXT_FAIL(draft->text, "the vertex is missing");
    if (!table_vertex(draft, name, &membership.vertex))
      return false;
    while (list.length > 0) {
      Span group = span_take_item(&list, separators);
      if (group.length == 0)
        continue;
      membership.group = names_add(groups, group.start, group.length);
      g_array_append_val(memberships, membership);
    }
    if (!draft_expect_edges(draft, memberships->len))
      return false;
  }
  return true;
}

static bool gather_memberships(Draft *draft, const Sample *sample, const Headings *headings,
                               Names *groups, GArray *memberships) {
  g_auto(Rows) rows;
  sample_start_rows(sample, headings->first_data_row, draft->text, &rows);
  bool fills_down = names_groups_once(sample, headings), has_filled = false;
  Membership membership = {0, 0};
  for (Row row; rows_next(&rows, &row);) {
    Span group = row_cell(&row, headings->columns[0]), name = row_cell(&row, headings->columns[1]);
    if (table_passes_over(draft, sample, headings, &row))
      continue;
    if (row.count > 2 && !headings->names_columns)
      return fail_ambiguous(draft, sample);
    bool lacks_group = group.length == 0 && name.length > 0;
    if (row.is_bare || (lacks_group && (!fills_down || names_count(groups) == 0)))
      return TEXT_FAIL(draft->text, "a group or a vertex is missing: each row needs both");
    if (lacks_group && !has_filled)
      report_warn(draft->text->report, row.line, "an empty group was read as the one above it");
    has_filled |= lacks_group;
    if (group.length > 0)
      membership.group = names_add(groups, group.start, group.length);
    if (name.length == 0)
      continue;
    if (!table_vertex(draft, name, &membership.vertex) ||
        !draft_expect_edges(draft, memberships->len))
      return false;
    g_array_append_val(memberships, membership);
  }
  return true;
}

static bool read_memberships(Draft *draft, const Sample *sample, const Headings *headings) {
  g_autoptr(Names) groups = names_new();
  g_autoptr(GArray) memberships = g_array_new(false, false, sizeof(Membership));
  if (!(cells_list_groups(sample, headings)
            ? gather_listed_groups(draft, sample, headings, groups, memberships)
            : gather_memberships(draft, sample, headings, groups, memberships)))
    return false;
  draft->never_repeats = true;
  table_keep_style(draft, sample, headings);
  if (memberships->len == 0)
    report_warn(draft->text->report, 0, "no row names a vertex, so the graph is empty");
  else if (memberships->len > 2 && memberships->len <= names_count(groups))
    report_warn(draft->text->report, 0,
                "no group has two rows, so nothing clashes; --columns GROUP,VERTEX chooses other "
                "columns, and --format groups reads a row as a whole group");
  table_warn_of_odd_names(draft);
  return (headings->row || memberships->len > 0) &&
         join_groups(draft, memberships, names_count(groups));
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
  Headings headings;
  return find_membership_columns(draft, &sample, &headings) &&
         read_memberships(draft, &sample, &headings);
}
