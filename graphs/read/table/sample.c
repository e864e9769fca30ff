#include "graphs/read/table/sample.h"

#include "graphs/read/input/opening.h"

/* How a table looks when it is split at one separator. */
typedef struct {
  size_t split_rows;
  size_t spaced_rows;          /* Not split, but with a space that could split them. */
  size_t untitled_spaced_rows; /* Those that are no title: they come late, or name a vertex. */
  size_t rows_with_spaced_cells;
  size_t rows_of_numbers;
  size_t rows_with_gaps;
  size_t rows_with_decimal_comma; /* Such as "a b 0,5". */
} Trial;

static bool has_space(Span span) {
  return span_length_until(span, " \t") < span.length;
}

static bool is_all_numbers(const Row *row) {
  for (size_t i = 0; i < row->count; i++)
    for (Span rest = row->cells[i]; rest.length > 0;)
      if (!span_is_number(span_take_word(&rest)))
        return false;
  return true;
}

static bool ends_in_decimal_comma(const Row *row) {
  Span rest = row->cells[0];
  span_take_word(&rest);
  span_take_word(&rest);
  return row->count == 2 && span_is_number(span_trim(rest)) && span_is_count(row->cells[1]);
}

static bool shares_a_word(const Row *row, Span words) {
  for (int i = 0; i < 2 && words.length > 0; i++) {
    Span word = span_take_word(&words);
    if (span_equal(word, row->cells[0]) || span_equal(word, row->cells[1]))
      return true;
  }
  return false;
}

static bool occurs_outside_quotes(Span lines, char byte) {
  while (span_contains(lines, byte)) {
    bool is_quoted = false;
    for (Span line = span_take_line(&lines); line.length > 0; line = span_after(line, 1)) {
      if (line.start[0] == byte && !is_quoted)
        return true;
      is_quoted ^= line.start[0] == '"';
    }
    if (is_quoted)
      return true;
  }
  return false;
}

static Trial try_separator(Span lines, Dialect dialect) {
  Trial trial = {0};
  if (!occurs_outside_quotes(lines, dialect.separator))
    return trial;
  Report ignored = {.file_name = ""};
  Text text = text_view(lines, &ignored);
  g_auto(Rows) rows;
  rows_init(&rows, &text, dialect);
  size_t keys = dialect.has_key_colons;
  Span first_spaced = {"", 0};
  for (Row row; rows_next(&rows, &row);) {
    if (row.count <= 1 + keys) {
      bool is_spaced = (keys || row.is_bare) && has_space(row_cell(&row, keys));
      trial.spaced_rows += is_spaced;
      trial.untitled_spaced_rows += is_spaced && trial.split_rows > 0;
      if (is_spaced && !keys && trial.spaced_rows == 1)
        first_spaced = row.cells[0];
      continue;
    }
    bool has_spaced_cell = false;
    for (size_t i = 0; i < row.count; i++)
      has_spaced_cell |= has_space(row.cells[i]);
    trial.untitled_spaced_rows += shares_a_word(&row, first_spaced);
    trial.split_rows++;
    trial.rows_with_spaced_cells += has_spaced_cell;
    trial.rows_of_numbers += has_spaced_cell && is_all_numbers(&row);
    trial.rows_with_gaps +=
        trial.split_rows == 1 && row.cells[0].length > 0 && row.cells[1].length == 0;
    trial.rows_with_decimal_comma += dialect.separator == ',' && ends_in_decimal_comma(&row);
  }
  /* A row with too many cells is split too, and its reader will say so. */
  trial.split_rows += g_error_matches(ignored.error, ND_ERROR, ND_ERROR_LIMIT);
  report_clear(&ignored);
  return trial;
}

/* Tabs may be mere white space: mixed with spaces, or doubled to line up columns. */
static bool is_really_spaces(const Trial *trial, char separator) {
  if (trial->rows_with_decimal_comma == trial->split_rows ||
      trial->spaced_rows > 2 * trial->split_rows + 1)
    return true;
  if (separator != '\t')
    return false;
  return trial->rows_with_spaced_cells == trial->rows_of_numbers &&
         trial->untitled_spaced_rows + trial->rows_of_numbers + trial->rows_with_gaps > 0;
}

static char choose_separator(const Opening *opening, SampleHints hints, bool has_key_colons) {
  Span format = span_of(hints.format ? hints.format : "");
  if (span_has_prefix(opening->text, "sep=") &&
      span_opens_with(span_after(opening->text, 4), ",;|\t"))
    return opening->text.start[4];
  if (span_is(format, "tsv"))
    return '\t';
  char best = ',';
  Trial best_trial = {0};
  for (const char *separator = "\t;,|"; *separator; separator++) {
    Trial trial = try_separator(opening->text, (Dialect){*separator, has_key_colons, 0});
    if (trial.split_rows > best_trial.split_rows) {
      best = *separator;
      best_trial = trial;
    }
  }
  bool is_named_so = best_trial.split_rows > 0 && span_is_one_of(opening->extension, "csv tsv");
  return span_is(format, "csv") || is_named_so || !is_really_spaces(&best_trial, best) ? best : ' ';
}

bool sample_has_key_colons(Span lines) {
  Span line = span_take_content_line(&lines, "#%");
  for (bool is_first = true; is_first || line.length > 0; is_first = false) {
    size_t colon = rows_find_key_colon(line);
    if (colon == line.length || span_length_until(line, ",;\t") < colon)
      return false;
    Span rest = span_after(line, colon + 1);
    if (rows_find_key_colon(rest) < rest.length)
      return false;
    line = span_take_content_line(&lines, "#%");
  }
  return true;
}

static void keep_rows(Sample *sample, Span lines) {
  Report ignored = {.file_name = ""};
  Text text = text_view(lines, &ignored);
  g_auto(Rows) rows;
  rows_init(&rows, &text, sample->dialect);
  GArray *kept = g_array_new(false, false, sizeof(Row));
  for (Row row; rows_next(&rows, &row);) {
    Span *cells = g_new(Span, row.count);
    for (size_t i = 0; i < row.count; i++)
      cells[i] = (Span){g_string_chunk_insert_len(sample->storage, row.cells[i].start,
                                                  (gssize)row.cells[i].length),
                        row.cells[i].length};
    row.cells = cells;
    g_array_append_val(kept, row);
  }
  sample->is_whole_file &= !ignored.error;
  report_clear(&ignored);
  sample->count = kept->len;
  sample->rows = (Row *)(void *)g_array_free(kept, false);
}

/* It would spoil the look of the columns above it. The readers still meet it. */
static void drop_totals(Sample *sample) {
  const Row *last = sample->count > 2 ? &sample->rows[sample->count - 1] : NULL;
  if (!last || !sample->is_whole_file || sample->dialect.separator == ' ' || !row_is_total(last))
    return;
  for (const Row *row = sample->rows; row < last; row++)
    if (span_equal(row_cell(row, 1), last->cells[0]) || row_is_total(row))
      return;
  g_free((Span *)last->cells);
  sample->count--;
}

static void drop_margin(Sample *sample) {
  size_t margin = sample->count > 0 ? SIZE_MAX : 0;
  for (size_t i = 0; i < sample->count; i++) {
    size_t empty = 0;
    while (sample->rows[i].cells[empty].length == 0)
      empty++;
    margin = MIN(margin, empty);
  }
  for (size_t i = 0; i < sample->count; i++) {
    sample->rows[i].cells += margin;
    sample->rows[i].count -= margin;
  }
  sample->dialect.margin = margin;
}

void sample_init(Sample *sample, Text *text, SampleHints hints) {
  Opening opening = opening_peek(text);
  bool has_key_colons = hints.allows_key_colons && sample_has_key_colons(opening.text);
  *sample =
      (Sample){.dialect = {choose_separator(&opening, hints, has_key_colons), has_key_colons, 0},
               .is_whole_file = opening.is_whole_file,
               .storage = g_string_chunk_new(4096)};
  keep_rows(sample, opening.text);
  drop_totals(sample);
  drop_margin(sample);
}

void sample_clear(Sample *sample) {
  for (size_t i = 0; i < sample->count; i++)
    g_free((Span *)sample->rows[i].cells - sample->dialect.margin);
  g_free(sample->rows);
  g_string_chunk_free(sample->storage);
}

void sample_start_rows(const Sample *sample, size_t first, Text *text, Rows *rows) {
  rows_init(rows, text, sample->dialect);
  Row row;
  for (size_t i = 0; i < first; i++)
    rows_next(rows, &row);
}

size_t sample_width(const Sample *sample, size_t first) {
  size_t width = 0;
  for (size_t i = first; i < sample->count; i++)
    width = MAX(width, sample->rows[i].count);
  return width;
}

bool sample_column_is(const Sample *sample, size_t first, size_t column, bool (*test)(Span)) {
  bool has_cell = false;
  for (size_t i = first; i < sample->count; i++) {
    Span cell = row_cell(&sample->rows[i], column);
    if (cell.length > 0 && !test(cell))
      return false;
    has_cell |= cell.length > 0;
  }
  return has_cell;
}

bool sample_column_counts_rows(const Sample *sample, size_t first, size_t column) {
  uint64_t start = 0, number = 0;
  for (size_t i = first; i < sample->count; i++) {
    if (!span_to_count(row_cell(&sample->rows[i], column), &number))
      return false;
    start = i == first ? number : start;
    if (start > 1 || number != start + i - first)
      return false;
  }
  return first < sample->count;
}

Names *sample_column_values(const Sample *sample, size_t first, size_t column) {
  Names *values = names_new();
  for (size_t i = first; i < sample->count; i++) {
    Span cell = row_cell(&sample->rows[i], column);
    if (cell.length > 0)
      names_add(values, cell.start, cell.length);
  }
  return values;
}

bool sample_recurs(const Sample *sample, size_t row, Span cell) {
  const Row *original = &sample->rows[row];
  for (size_t i = row + 1; i < sample->count; i++) {
    const Row *other = &sample->rows[i];
    bool is_copy = other->count == original->count, has_cell = false;
    for (size_t column = 0; column < other->count; column++) {
      is_copy &= span_equal(other->cells[column], row_cell(original, column));
      has_cell |= span_equal(other->cells[column], cell);
    }
    if (has_cell && !is_copy)
      return true;
  }
  return false;
}
