#include "graphs/read/table/columns.h"

/* With no headings, more columns than this are not guessed at. */
enum { WIDEST_BARE_TABLE = 4, WIDEST_TABLE = 30 };

typedef struct {
  const Sample *sample;
  const Row *headings;
  size_t first_row, width;
  bool is_ragged, has_kind_column;
  bool is_numeric[WIDEST_TABLE];
  bool is_excluded[WIDEST_TABLE]; /* Known to be something other than an end. */
} Table;

static bool fail_ambiguous(const Sample *sample, Report *report, const Row *row) {
  g_autofree char *columns = headings_describe_columns(sample);
  return report_fail(report, row->line,
                     "ambiguous: which of these %zu columns are the ends of an edge: %s? Name two "
                     "with --columns A,B; or for a timetable give --format memberships or groups, "
                     "and for other tables adjacency or matrix",
                     row->count, columns);
}

bool columns_share_a_name(const Sample *sample, size_t first_row, size_t left, size_t right) {
  g_autoptr(Names) values = sample_column_values(sample, first_row, left);
  for (size_t i = first_row; i < sample->count; i++) {
    Span cell = row_cell(&sample->rows[i], right);
    if (names_find(values, cell.start, cell.length, NULL))
      return true;
  }
  return false;
}

static bool is_number_or_missing(Span cell) {
  return span_is_number(cell) || span_is_one_of(cell, "na nan inf -inf null none");
}

static bool is_edge_sign(Span cell) {
  return span_is_one_of(cell, "- -- -> <- <-> --> => <=> – — → ↔");
}

static void survey(Table *table) {
  const Sample *sample = table->sample;
  for (size_t i = table->first_row; i < sample->count; i++)
    table->is_ragged |= sample->rows[i].count > 1 && sample->rows[i].count < table->width;
  for (size_t column = 0; column < table->width; column++) {
    g_autoptr(Names) values = sample_column_values(sample, table->first_row, column);
    table->is_numeric[column] =
        sample_column_is(sample, table->first_row, column, is_number_or_missing);
    table->is_excluded[column] = names_count(values) == 0 ||
                                 sample_column_is(sample, table->first_row, column, is_edge_sign);
    if (!table->headings) {
      /* One word all down the middle, as in Cytoscape's SIF, is the kind of the edges. */
      table->has_kind_column |= column == 1 && names_count(values) == 1 && !table->is_numeric[1] &&
                                !table->is_excluded[1] && sample->count - table->first_row > 2 &&
                                columns_share_a_name(sample, table->first_row, 0, 2);
      table->is_excluded[column] |= column == 1 && table->has_kind_column;
      continue;
    }
    Span heading = row_cell(table->headings, column);
    table->is_excluded[column] |=
        headings_has_word(heading, "weight value time timestamp date distance cost length") ||
        ((heading.length == 0 || span_is_one_of(heading, "id index edge edge_id no nr # row")) &&
         sample_column_counts_rows(sample, table->first_row, column));
  }
}

static bool row_has(const Row *row, Span cell) {
  for (size_t column = 1; column < row->count; column++)
    if (span_equal(row->cells[column], cell))
      return true;
  return false;
}

/* Whether the vertices in the third and later columns name their row's vertex in turn. */
static bool are_rows_mirrored(const Table *table, const Names *heads) {
  const Row *rows = table->sample->rows + table->first_row;
  size_t mirrored = 0;
  for (uint32_t i = 0, other = 0; i < names_count(heads); i++) {
    for (size_t column = 2; column < rows[i].count; column++) {
      Span cell = rows[i].cells[column];
      if (!names_find(heads, cell.start, cell.length, &other))
        continue;
      if (other == i || span_equal(cell, rows[i].cells[1]) ||
          !row_has(&rows[other], rows[i].cells[0]))
        return false;
      mirrored++;
    }
  }
  return mirrored > 2;
}

/* In "1 2 5" the 5 may be a weight or a second neighbour. Lists of neighbours vary in length or
 * mirror each other, and there is one for each vertex. */
static bool may_list_neighbours(const Table *table) {
  const Sample *sample = table->sample;
  if (table->headings || !table->is_numeric[0])
    return false;
  for (size_t column = 2; column < table->width; column++)
    if (!sample_column_is(sample, table->first_row, column, span_is_count))
      return false;
  if (table->is_ragged && table->width > 3)
    return true;
  g_autoptr(Names) heads = sample_column_values(sample, table->first_row, 0);
  if (names_count(heads) < sample->count - table->first_row)
    return false;
  for (size_t i = table->first_row; i < sample->count; i++)
    if (sample->rows[i].count < table->width)
      return true;
  return are_rows_mirrored(table, heads);
}

/* The first two candidates, if the rest can only be weights, times and the like. */
static bool take_first_two(const Table *table, size_t columns[2]) {
  size_t found = 0;
  for (size_t column = 0; column < table->width; column++) {
    if (table->is_excluded[column])
      continue;
    if (found < 2)
      columns[found++] = column;
    else if (!table->is_numeric[column])
      return false;
  }
  return found == 2;
}

/* The ends of edges are the columns that have names in common. */
static bool take_overlapping_pair(const Table *table, bool are_numbers, size_t columns[2],
                                  size_t *pairs) {
  for (size_t left = 0; left < table->width; left++) {
    for (size_t right = left + 1; right < table->width; right++) {
      if (table->is_excluded[left] || table->is_excluded[right] ||
          table->is_numeric[left] != are_numbers || table->is_numeric[right] != are_numbers ||
          !columns_share_a_name(table->sample, table->first_row, left, right))
        continue;
      if ((*pairs)++ == 0) {
        columns[0] = left;
        columns[1] = right;
      }
    }
  }
  return *pairs == 1 || (are_numbers && *pairs > 0 && columns[1] == 1);
}

/* In "1 binds 2" the 2 may be a weight or the other end. */
static bool may_have_word_between_ends(const Table *table) {
  return !table->headings && !table->is_excluded[1] && table->is_numeric[0] &&
         !table->is_numeric[1] && table->is_numeric[2] &&
         columns_share_a_name(table->sample, table->first_row, 0, 2);
}

static bool may_be_other_numbers(const Table *table) {
  return may_list_neighbours(table) || may_have_word_between_ends(table) ||
         (!table->headings && table->is_numeric[1] && table->width > WIDEST_BARE_TABLE);
}

/* Between spaces, further words are more likely the rest of a name than a column. */
static bool guess_among_words(const Table *table, size_t columns[2]) {
  bool is_spaced = table->sample->dialect.separator == ' ';
  size_t pairs = 0;
  if (is_spaced && table->is_ragged)
    return false;
  return (take_overlapping_pair(table, false, columns, &pairs) ||
          (pairs == 0 && take_overlapping_pair(table, true, columns, &pairs))) &&
         (!is_spaced || table->width == 3 || columns[1] == 1);
}

bool columns_choose(const Sample *sample, Report *report, Headings *headings) {
  Table table = {.sample = sample,
                 .headings = headings->row,
                 .first_row = headings->first_data_row,
                 .width = sample_width(sample, headings->first_data_row)};
  size_t *columns = headings->columns;
  columns[0] = 0;
  columns[1] = 1;
  if (table.width <= 2)
    return true;
  const Row *widest = &sample->rows[table.first_row];
  while (widest->count < table.width)
    widest++;
  if (table.width > WIDEST_TABLE)
    return fail_ambiguous(sample, report, widest);
  survey(&table);
  bool has_other_words = !take_first_two(&table, columns);
  if (has_other_words ? !guess_among_words(&table, columns) : may_be_other_numbers(&table))
    return fail_ambiguous(sample, report, widest);
  bool has_edge_signs =
      columns[0] == 0 && columns[1] == 2 && table.is_excluded[1] && !table.has_kind_column;
  if (has_other_words || (columns[1] != 1 && !has_edge_signs) ||
      (table.headings ? table.width > WIDEST_BARE_TABLE : table.is_ragged))
    report_warn(report, 0,
                "columns %zu and %zu were read as the ends of the edges; --columns chooses others",
                columns[0] + 1, columns[1] + 1);
  return true;
}
