#include "graphs/read/table/groups.h"

#include "graphs/model/numbers.h"
#include "graphs/read/table/columns.h"
#include "graphs/read/table/registers.h"
#include "graphs/read/table/table.h"

bool adjacency_list_recognise(const Opening *opening) {
  if (span_is_one_of(opening->extension, "adjlist adj") || opening_is_from_networkx(opening))
    return true;
  if (!sample_has_key_colons(opening->text))
    return false;
  Report ignored = {.file_name = ""};
  Text text = text_view(opening->text, &ignored);
  g_auto(Sample) sample;
  sample_init(&sample, &text, (SampleHints){.allows_key_colons = true});
  report_clear(&ignored);
  return columns_share_a_name(&sample, 0, 0, 1);
}

static bool has_no_space(Span cell) {
  return !span_contains(cell, ' ');
}

/* A phrase alone on the first row is a title, unless names with spaces are usual below it. */
static bool opens_with_title(const Sample *sample) {
  const Row *row = &sample->rows[0];
  if (sample->count < 2 || row->count > 1 || has_no_space(row->cells[0]) ||
      sample_recurs(sample, 0, row->cells[0]))
    return false;
  return sample->rows[1].follows_blank || headings_are_all_common(sample, 1) ||
         (sample_column_is(sample, 1, 0, has_no_space) &&
          sample_column_is(sample, 1, 1, has_no_space));
}

/* Rows of any length have no columns to compare, so only common words make headings. */
static size_t first_row_of_lists(Draft *draft, const Sample *sample) {
  NdHeader header = draft->options->header;
  if (header == ND_HEADER_ABSENT || sample->count == 0)
    return 0;
  size_t top = opens_with_title(sample);
  if (header == ND_HEADER_PRESENT)
    return top + 1;
  size_t first = top + headings_are_all_common(sample, top);
  for (size_t row = 0; row < first; row++)
    report_warn(draft->text->report, sample->rows[row].line,
                "read as a title or headings; if it is data, give --no-header");
  return first;
}

typedef bool RowUse(Draft *draft, uint32_t *vertices, size_t count);

/* Calls `use` with the vertices of each row. With `needs_head`, the first is special. */
static bool read_rows(Draft *draft, const Sample *sample, const Roster *roster, bool needs_head,
                      RowUse *use) {
  g_auto(Rows) rows;
  sample_start_rows(sample, roster->headings.first_data_row, draft->text, &rows);
  g_autoptr(GArray) vertices = g_array_new(false, false, sizeof(uint32_t));
  for (Row row; rows_next(&rows, &row);) {
    if (table_passes_over(draft, sample, &roster->headings, &row))
      continue;
    if (!table_check_lone_cell(draft, &row))
      return false;
    if (needs_head && row.cells[0].length == 0)
      return TEXT_FAIL(draft->text, "the vertex is missing from the first column");
    g_array_set_size(vertices, 0);
    if (!roster_add_vertices(roster, draft, &row, vertices) ||
        (vertices->len > 1 && !use(draft, (uint32_t *)(void *)vertices->data, vertices->len)))
      return false;
  }
  table_warn_of_odd_names(draft);
  return draft->graph->vertices > 0;
}

static Roster every_column(Draft *draft, const Sample *sample) {
  return (Roster){.headings.first_data_row = first_row_of_lists(draft, sample),
                  .last_column = SIZE_MAX};
}

static bool join_to_first(Draft *draft, uint32_t *vertices, size_t count) {
  for (size_t i = 1; i < count; i++)
    if (!draft_add_edge(draft, vertices[0], vertices[i]))
      return false;
  return true;
}

/* networkx's other form: "VERTEX DEGREE", and then a line "NEIGHBOUR {data}" for each. */
static bool read_one_neighbour_a_line(Draft *draft) {
  g_auto(Rows) rows;
  rows_init(&rows, draft->text, (Dialect){.separator = ' '});
  uint64_t degree = 0;
  uint32_t vertex = 0, other = 0;
  for (Row row; rows_next(&rows, &row);) {
    if (row.count != 2 || !span_to_count(row.cells[1], &degree))
      return TEXT_FAIL(
          draft->text,
          "expected a vertex, with no space in its name, and its number of neighbours");
    if (!table_vertex(draft, row.cells[0], &vertex))
      return false;
    for (; degree > 0; degree--) {
      if (!rows_next(&rows, &row) || row.count != 1)
        return TEXT_FAIL(draft->text, "a neighbour is missing");
      if (!table_vertex(draft, row.cells[0], &other) || !draft_add_edge(draft, vertex, other))
        return false;
    }
  }
  return true;
}

/* networkx gives every vertex a row, and does not quote a name that has spaces. */
static bool check_each_has_a_row(Draft *draft, const Sample *sample) {
  g_autoptr(Names) heads = sample_column_values(sample, 0, 0);
  return names_count(heads) == draft->graph->vertices ||
         sample_column_is(sample, 0, 0, span_is_count) ||
         report_fail(draft->text->report, 0,
                     "ambiguous: some neighbours have no row, so the names may have spaces in "
                     "them; write the file with a delimiter that no name has, or as GraphML");
}

bool adjacency_list_read(Draft *draft) {
  Opening opening = opening_peek(draft->text);
  bool is_from_networkx = opening_is_from_networkx(&opening);
  draft->mirrored = true;
  if (memmem(opening.text.start, opening.text.length, " {", 2))
    return read_one_neighbour_a_line(draft);
  g_auto(Sample) sample;
  sample_init(&sample, draft->text, (SampleHints){.allows_key_colons = true});
  Roster roster = every_column(draft, &sample);
  return read_rows(draft, &sample, &roster, true, join_to_first) &&
         (!is_from_networkx || draft->options->format || !sample.is_whole_file ||
          check_each_has_a_row(draft, &sample));
}

bool groups_join_all(Draft *draft, uint32_t *vertices, size_t count) {
  size_t different = numbers_make_set(vertices, count);
  if (!draft_expect_edges(draft, (uint64_t)different * (different - 1) / 2))
    return false;
  for (size_t i = 0; i < different; i++)
    if (!join_to_first(draft, vertices + i, different - i))
      return false;
  return true;
}

bool groups_read_roster(Draft *draft, const Sample *sample, const Roster *roster) {
  draft->never_repeats = true;
  table_keep_style(draft, sample, NULL);
  return read_rows(draft, sample, roster, false, groups_join_all);
}

/* Students' names come once each, at the start of a row, while their exams come again. */
static void warn_of_group_names(Draft *draft, const Sample *sample, size_t first) {
  if (sample->count < first + 3 || !roster_has_one_row_each(sample, first))
    return;
  g_autoptr(Names) heads = sample_column_values(sample, first, 0);
  for (size_t i = first; i < sample->count; i++)
    for (size_t column = 1; column < sample->rows[i].count; column++)
      if (names_find(heads, sample->rows[i].cells[column].start,
                     sample->rows[i].cells[column].length, NULL))
        return;
  report_warn(draft->text->report, 0,
              "no name in the first column comes twice; if it names the groups, leave it out with "
              "--columns 2,%zu",
              sample_width(sample, first));
}

/* Headings are names that never come again, above rows that do share theirs. */
static void warn_of_possible_headings(Draft *draft, const Sample *sample) {
  if (draft->options->header != ND_HEADER_DETECT || sample->count < 3)
    return;
  for (size_t i = 0; i < 2; i++) {
    const Row *row = &sample->rows[i];
    bool recurs = false;
    for (size_t column = 0; column < MIN(row->count, HEADINGS_MOST_COLUMNS); column++)
      recurs |= row->cells[column].length > 0 && sample_recurs(sample, i, row->cells[column]);
    if (recurs != (i > 0) || row->count < 2)
      return;
  }
  report_warn(draft->text->report, sample->rows[0].line,
              "read as a group, though none of its names comes again; if it is a row of headings, "
              "give --header");
}

static bool has_a_row_for_each_member(const Sample *sample, const Roster *roster) {
  const Row *headings = roster->headings.row;
  bool has_one_vertex =
      roster->first_column == MIN(roster->last_column, sample_width(sample, 0) - 1);
  return roster->cells == ROSTER_NAMES &&
         !roster_has_one_row_each(sample, roster->headings.first_data_row) &&
         (has_one_vertex || headings_names_groups(headings->cells[0])) &&
         !headings_has_word(headings->cells[roster->first_column], "1 a");
}

/* As under "Exam,Student 1,Student 2", where a row read as a group would have just one vertex. */
static bool has_a_row_for_each_vertex(const Roster *roster) {
  return roster->cells == ROSTER_NAMES && roster->last_column == 0;
}

static bool choose_group_columns(Draft *draft, const Sample *sample, Roster *roster) {
  Report *report = draft->text->report;
  if (draft->options->columns) {
    *roster = (Roster){0};
    const size_t *columns = roster->headings.columns;
    if (!headings_find(sample, draft->options, NULL, report, &roster->headings))
      return false;
    roster->first_column = MIN(columns[0], columns[1]);
    roster->last_column = MAX(columns[0], columns[1]);
  } else if (roster_find(sample, draft->options, roster)) {
    if (has_a_row_for_each_member(sample, roster))
      return report_fail(
          report, roster->headings.row->line,
          "ambiguous: a group has several rows under these headings; give --format memberships");
    if (has_a_row_for_each_vertex(roster))
      return report_fail(
          report, roster->headings.row->line,
          "ambiguous: these headings give each row only one vertex; give --format memberships");
    roster_warn(roster, report);
  } else {
    *roster = every_column(draft, sample);
    roster->first_column = sample->dialect.has_key_colons;
    Headings above;
    if (registers_are_columns(sample, draft->options, &above))
      report_warn(report, above.row->line,
                  "each row was read as a group; if each column is a vertex with its groups below "
                  "it, give --format memberships");
    if (roster->headings.first_data_row == 0)
      warn_of_possible_headings(draft, sample);
    if (sample->dialect.has_key_colons)
      report_warn(report, 0, "what stands before each colon was read as the group's name");
    else if (sample_width(sample, 0) > 2)
      warn_of_group_names(draft, sample, roster->headings.first_data_row);
  }
  return true;
}

bool groups_read(Draft *draft) {
  g_auto(Sample) sample;
  sample_init(&sample, draft->text, (SampleHints){.allows_key_colons = true});
  Roster roster;
  return choose_group_columns(draft, &sample, &roster) &&
         groups_read_roster(draft, &sample, &roster);
}
