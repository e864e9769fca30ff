#include "graphs/read/table/headings.h"

static const char SOURCE_WORDS[] =
    "source src from start origin tail parent sender home left first "
    "ego von quelle de origen origine";
static const char TARGET_WORDS[] =
    "target tgt trg dst dest destination to end head child receiver "
    "recipient away right second alter sink nach ziel vers cible destino";
static const char NOUNS[] =
    "node nodes vertex vertices id ids name names title surname forename label item items edge "
    "edges "
    "link neighbour neighbours neighbor neighbors adjacent conflict conflicts clash clashes person "
    "people friend friends user email follower student students pupil candidate teacher exam exams "
    "course courses class module subject group groups member members team opponent player room "
    "city country state region border borders station site task job event gene protein character "
    "actor author weight value type colour colours color colors slot slots period channel channels "
    "frequency list allowed fixed col column var index session sitting timeslot timestamp knoten "
    "farbe farben termin nachname vorname sommet couleur couleurs créneau jour nom prénom día";
static const char VERTEX_WORDS[] =
    "vertex node member exam course module subject class paper option choice elective "
    "épreuve Épreuve epreuve examen matière cours prüfung klausur fach kurs modul asignatura";
static const char FILLERS[] = "a b v x of with the no nr number code other one two n° nº";

/* Words end at signs and spaces, where letters meet digits, and before the capital in camelCase. */
static Span take_word(Span *rest) {
  while (rest->length > 0 && !g_ascii_isalnum(rest->start[0]) &&
         (unsigned char)rest->start[0] < 0x80)
    *rest = span_after(*rest, 1);
  size_t length = rest->length > 0;
  for (; length < rest->length; length++) {
    char before = rest->start[length - 1], byte = rest->start[length];
    if ((!g_ascii_isalnum(byte) && (unsigned char)byte < 0x80) ||
        g_ascii_isdigit(before) != g_ascii_isdigit(byte) ||
        (g_ascii_islower(before) && g_ascii_isupper(byte)))
      break;
  }
  Span word = {rest->start, length};
  *rest = span_after(*rest, length);
  return word;
}

bool headings_has_word(Span cell, const char *words) {
  for (Span word; (word = take_word(&cell)).length > 0;)
    if (span_is_one_of(word, words))
      return true;
  return false;
}

bool headings_is_common(Span cell) {
  bool has_noun = false;
  for (Span word; (word = take_word(&cell)).length > 0;) {
    bool is_noun =
        span_is_one_of(word, NOUNS) || span_is_one_of(word, SOURCE_WORDS) ||
        span_is_one_of(word, TARGET_WORDS) || span_is_one_of(word, HEADINGS_GROUP_WORDS) ||
        span_is_one_of(word, VERTEX_WORDS) || span_is_one_of(word, HEADINGS_PLURAL_VERTEX_WORDS);
    if (!is_noun && !span_is_one_of(word, FILLERS) && !(word.length == 1 && span_is_count(word)))
      return false;
    has_noun |= is_noun;
  }
  return has_noun;
}

bool headings_names_groups(Span cell) {
  return headings_is_common(cell) && headings_has_word(cell, HEADINGS_GROUP_WORDS);
}

bool headings_names_vertices(Span cell) {
  /* A form heads its column with the question that it asked. */
  return (headings_is_common(cell) || span_at(cell, cell.length - 1) == '?') &&
         (headings_has_word(cell, VERTEX_WORDS) ||
          headings_has_word(cell, HEADINGS_PLURAL_VERTEX_WORDS));
}

char *headings_describe_columns(const Sample *sample) {
  enum { MOST_SHOWN = 12 };
  size_t width = sample_width(sample, 0);
  const Row *row = sample->rows;
  while (width > 0 && row->count < width)
    row++;
  GString *text = g_string_new(NULL);
  for (size_t column = 0; column < MIN(width, MOST_SHOWN); column++)
    g_string_append_printf(text, "%s%zu \"%.*s\"", column > 0 ? ", " : "",
                           column + 1 + sample->dialect.margin, SPAN_SHOWN(row->cells[column]));
  return g_string_free(g_string_append(text, width > MOST_SHOWN ? ", ..." : ""), false);
}

/* "Room 1" is no heading above "Room 7", nor "u" above "w". */
static bool has_sibling_below(const Sample *sample, size_t row, Span cell) {
  Span rest = cell;
  Span stem = take_word(&rest);
  Span suffix = take_word(&rest);
  bool is_in_series = suffix.length == 1;
  for (size_t i = row + 1; i < sample->count; i++) {
    if (span_equal(sample->rows[i].cells[0], sample->rows[row].cells[0]))
      continue;
    for (size_t column = 0; column < sample->rows[i].count; column++) {
      Span other = sample->rows[i].cells[column];
      if (cell.length == 1 ? other.length == 1 && g_ascii_isalpha(other.start[0])
                           : is_in_series && span_equal(take_word(&other), stem))
        return true;
    }
  }
  return false;
}

bool headings_stand_apart(const Sample *sample, size_t row, Span cell) {
  return !sample_recurs(sample, row, cell) && !has_sibling_below(sample, row, cell);
}

bool headings_are_all_common(const Sample *sample, size_t row) {
  const Row *cells = &sample->rows[row];
  for (size_t column = 0; column < MIN(cells->count, HEADINGS_MOST_COLUMNS); column++)
    if (!headings_is_common(cells->cells[column]) ||
        !headings_stand_apart(sample, row, cells->cells[column]))
      return false;
  return row + 1 < sample->count;
}

/* Whether two cells differ in one word only, which is one of `left_words` and of `right_words`. */
static bool are_paired(Span left, Span right, const char *left_words, const char *right_words) {
  size_t differences = 0;
  for (;;) {
    Span left_word = take_word(&left), right_word = take_word(&right);
    if (left_word.length == 0 && right_word.length == 0)
      return differences == 1;
    if (span_is_one_of(left_word, left_words) && span_is_one_of(right_word, right_words))
      differences++;
    else if (left_word.length != right_word.length ||
             g_ascii_strncasecmp(left_word.start, right_word.start, left_word.length) != 0)
      return false;
  }
}

static bool is_plain_pair(Span left, Span right) {
  return span_is_one_of(left, SOURCE_WORDS) && span_is_one_of(right, TARGET_WORDS);
}

static bool is_qualified_pair(Span left, Span right) {
  return are_paired(left, right, SOURCE_WORDS, TARGET_WORDS);
}

static bool is_standard_pair(Span left, Span right) {
  return span_is_one_of(left, "source src from") &&
         span_is_one_of(right, "target tgt dst dest destination to");
}

static bool is_numbered_pair(Span left, Span right) {
  Span rest = left;
  if (left.length == 1)
    return are_paired(left, right, "u", "v") || are_paired(left, right, "i", "j");
  return (headings_is_common(left) || span_is_one_of(take_word(&rest), "v x n")) &&
         (are_paired(left, right, "1", "2") || are_paired(left, right, "a", "b"));
}

bool headings_match_edge_ends(const Sample *sample, size_t row, size_t columns[2]) {
  /* The surest first: beside source and target, start and end are times. */
  static bool (*const TESTS[])(Span, Span) = {is_standard_pair, is_numbered_pair, is_plain_pair,
                                              is_qualified_pair};
  const Row *cells = &sample->rows[row];
  size_t count = MIN(cells->count, HEADINGS_MOST_COLUMNS);
  for (size_t test = 0; test < G_N_ELEMENTS(TESTS); test++) {
    for (size_t pair = 0; pair < count * count; pair++) {
      columns[0] = pair / count;
      columns[1] = pair % count;
      Span left = cells->cells[columns[0]], right = cells->cells[columns[1]];
      if (MAX(left.length, right.length) < 60 && !span_is_number(left) && TESTS[test](left, right))
        return (test == 0 || row + 1 < sample->count) && headings_stand_apart(sample, row, left) &&
               headings_stand_apart(sample, row, right);
    }
  }
  return false;
}

bool headings_go_on_to_third(const Row *row, size_t column) {
  Span first = row->cells[column];
  for (size_t other = 0; other < MIN(row->count, HEADINGS_MOST_COLUMNS); other++)
    if (are_paired(first, row->cells[other], "1 a", "3 c"))
      return headings_names_vertices(first);
  return false;
}

static bool is_wordy(const Sample *sample, const Row *row) {
  if (sample->dialect.separator != ' ')
    return span_contains(row->cells[0], ' ');
  return row->count > 2 && !span_is_number(row->cells[0]) && !span_is_number(row->cells[2]);
}

static bool is_title(const Sample *sample, size_t index) {
  const Row *row = &sample->rows[index];
  Span first = row->cells[0];
  if (index + 1 == sample->count || first.length == 0 || span_is_number(first) ||
      sample_recurs(sample, index, first))
    return false;
  bool is_set_off = sample->rows[index + 1].follows_blank;
  bool is_over_numbers = sample_column_is(sample, index + 1, 0, span_is_number);
  if (sample->dialect.separator == ' ')
    return (is_wordy(sample, row) && row->count > sample_width(sample, index + 1) &&
            (is_set_off || is_over_numbers)) ||
           (row->count == 1 && (is_over_numbers || span_at(first, first.length - 1) == ':'));
  if (row->count > 1)
    return is_set_off && is_wordy(sample, row) && row->count < sample->rows[index + 1].count;
  return is_set_off || is_over_numbers || is_wordy(sample, row) ||
         sample->rows[index + 1].count == 1 || sample->rows[index + 1].cells[0].length == 0;
}

size_t headings_count_titles(const Sample *sample) {
  size_t count = 0;
  while (count < MIN(sample->count, HEADINGS_DEEPEST_ROW) && is_title(sample, count))
    count++;
  /* A run of lone names is a list of vertices. */
  return count <= 3 ? count : 0;
}

static bool has_digit(Span cell) {
  return span_length_until(cell, "0123456789") < cell.length;
}

static bool looks_like_headings(const Sample *sample, size_t index) {
  const Row *row = &sample->rows[index];
  size_t common = 0, words_over_digits = 0, numbers_over_words = 0, named = 0;
  for (size_t column = 0; column < MIN(row->count, HEADINGS_MOST_COLUMNS); column++) {
    Span cell = row->cells[column];
    bool is_word = cell.length > 0 && !span_is_number(cell);
    if (is_word && column < 2 && sample_recurs(sample, index, cell))
      return false;
    if (is_word && column >= 2 && sample_column_is(sample, index + 1, column, span_is_number))
      return true;
    named += cell.length > 0;
    common += is_word && headings_is_common(cell) && headings_stand_apart(sample, index, cell);
    words_over_digits +=
        is_word && (sample_column_is(sample, index + 1, column, span_is_number) ||
                    (!has_digit(cell) && sample_column_is(sample, index + 1, column, has_digit)));
    uint64_t number = 0;
    numbers_over_words += span_to_count(cell, &number) && number == named - 1 &&
                          (row->cells[0].length == 0 ||
                           sample_column_is(sample, index + 1, column, span_is_not_number));
  }
  if (named < 2 || index + 1 == sample->count)
    return false;
  /* pandas heads unnamed columns 0, 1, ... */
  return 2 * common > named || (common > 0 && words_over_digits > 0) ||
         (words_over_digits == named && sample->count > index + 2) || numbers_over_words == named;
}

static bool find_named_columns(const Row *row, char **wanted, size_t columns[2]) {
  for (size_t i = 0; i < 2; i++) {
    columns[i] = 0;
    while (columns[i] < row->count && !span_is(row->cells[columns[i]], wanted[i]))
      columns[i]++;
    if (columns[i] == row->count)
      return false;
  }
  return columns[0] != columns[1];
}

static void set_heading_row(const Sample *sample, size_t row, Headings *headings) {
  headings->row = &sample->rows[row];
  headings->first_data_row = row + 1;
}

/* A column's number, or its capital letter in a spreadsheet. */
static bool to_column_number(const char *word, uint64_t *number) {
  if (!g_ascii_isupper(word[0]) || word[1] != '\0')
    return span_to_count(span_of(word), number);
  *number = (uint64_t)word[0] - 'A' + 1;
  return true;
}

static bool find_named_row(const Sample *sample, char **wanted, Headings *headings) {
  for (size_t row = 0; row < MIN(sample->count, HEADINGS_DEEPEST_ROW); row++) {
    if (find_named_columns(&sample->rows[row], wanted, headings->columns)) {
      set_heading_row(sample, row, headings);
      return true;
    }
  }
  return false;
}

static bool follow_columns_option(const Sample *sample, const char *option, Report *report,
                                  Headings *headings) {
  g_auto(GStrv) wanted = g_strsplit(option, ",", -1);
  if (g_strv_length(wanted) != 2)
    return report_fail(report, 0, "--columns takes two headings or numbers, as in 1,2");
  headings->names_columns = true;
  g_strstrip(wanted[0]);
  g_strstrip(wanted[1]);
  bool are_numbers = span_is_count(span_of(wanted[0])) && span_is_count(span_of(wanted[1]));
  if (!are_numbers && find_named_row(sample, wanted, headings))
    return true;
  uint64_t numbers[2] = {0, 0};
  if (!to_column_number(wanted[0], &numbers[0]) || !to_column_number(wanted[1], &numbers[1])) {
    g_autofree char *columns = headings_describe_columns(sample);
    return report_fail(report, 0,
                       "--columns %s: no row has both these headings; the columns are %s", option,
                       columns);
  }
  size_t width = sample_width(sample, 0);
  for (size_t i = 0; i < 2; i++) {
    headings->columns[i] = numbers[i] - 1 - sample->dialect.margin;
    if (headings->columns[i] >= width || numbers[0] == numbers[1])
      return report_fail(report, 0, "--columns %s: choose two of the table's %zu columns", option,
                         width);
  }
  return true;
}

/* What stands above the headings must not be data, whose names would come again. */
static bool find_by_matcher(const Sample *sample, HeadingsMatcher matcher, Headings *headings) {
  for (size_t row = 0; matcher && row < MIN(sample->count, HEADINGS_DEEPEST_ROW); row++) {
    size_t columns[2];
    if (matcher(sample, row, columns)) {
      set_heading_row(sample, row, headings);
      if (!headings->names_columns)
        memcpy(headings->columns, columns, sizeof columns);
      headings->names_columns = true;
      return true;
    }
    const Row *above = &sample->rows[row];
    if (above->count > 1 && above->cells[0].length > 0 &&
        sample_recurs(sample, row, above->cells[0]))
      return false;
  }
  return false;
}

bool headings_find(const Sample *sample, const NdReadOptions *options, HeadingsMatcher matcher,
                   Report *report, Headings *headings) {
  *headings = (Headings){0};
  if (options->columns && !follow_columns_option(sample, options->columns, report, headings))
    return false;
  if (headings->row || options->header == ND_HEADER_ABSENT || sample->count == 0 ||
      find_by_matcher(sample, matcher, headings))
    return true;
  size_t titles = headings_count_titles(sample);
  size_t first = titles + (sample->rows[titles].count == 1 && titles + 1 < sample->count);
  if (options->header == ND_HEADER_PRESENT) {
    set_heading_row(sample, span_is_count(sample->rows[titles].cells[0]) ? titles : first,
                    headings);
  } else if (looks_like_headings(sample, first)) {
    set_heading_row(sample, first, headings);
    report_warn(report, headings->row->line, "read as headings; if it is data, give --no-header");
  } else {
    headings->first_data_row = titles;
    for (size_t row = 0; row < titles; row++)
      report_warn(report, sample->rows[row].line,
                  "read as a title; if it is data, give --no-header");
  }
  return true;
}

bool headings_repeat(const Headings *headings, const Row *row) {
  if (!headings->row || row->count != headings->row->count ||
      span_is_number(row->cells[row->count - 1]))
    return false;
  for (size_t column = 0; column < row->count; column++)
    if (!span_equal(row->cells[column], headings->row->cells[column]))
      return false;
  return true;
}
