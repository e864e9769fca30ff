/* UCINET's DL, for one-mode data: full and half matrices, edge lists and node lists. Several
 * matrices in one file are laid over each other. */
#include "graphs/read/formats/formats.h"

#include <inttypes.h>

typedef enum { LAYOUT_FULL, LAYOUT_UPPER, LAYOUT_LOWER, LAYOUT_EDGES, LAYOUT_NODES } Layout;

typedef struct {
  Draft *draft;
  Span line; /* What is left of the current one. */
  uint64_t rows, columns, matrices;
  Layout layout;
  bool lacks_diagonal;
  bool embeds_row_labels, embeds_column_labels;
  Names *labels;
  GArray *column_vertices; /* Of uint32_t, where the columns have labels of their own. */
} Dl;

static const char SEPARATORS[] = " \t,";
static const char HEADER_SEPARATORS[] = " \t,=:";

/* Takes a word or a quoted phrase from the current line. */
static bool take_on_line(Span *line, const char *separators, Span *word) {
  span_skip(line, separators);
  if (line->length == 0)
    return false;
  Span rest = *line;
  if (line->start[0] == '"' && span_take_phrase(&rest, word)) {
    *line = rest;
    return true;
  }
  *word = (Span){line->start, span_length_until(*line, separators)};
  *line = span_after(*line, word->length);
  return true;
}

static bool take(Dl *dl, const char *separators, Span *word) {
  while (!take_on_line(&dl->line, separators, word))
    if (!text_next_line(dl->draft->text, &dl->line))
      return false;
  return true;
}

bool dl_recognise(const Opening *opening) {
  Span rest = opening->text, word;
  Span line = span_take_content_line(&rest, "");
  if (!take_on_line(&line, HEADER_SEPARATORS, &word) || !span_is(word, "dl"))
    return false;
  if (line.length == 0)
    line = span_take_content_line(&rest, "");
  return take_on_line(&line, HEADER_SEPARATORS, &word) &&
         span_is_one_of(word, "n nr nc nm format labels") && line.length > 0;
}

static bool labelled_vertex(Dl *dl, Span label, uint32_t *vertex) {
  *vertex = names_add(dl->labels, label.start, label.length);
  return *vertex < dl->rows ||
         TEXT_FAIL(dl->draft->text,
                   "\"%.*s\" is out of range: there are already %" PRIu64 " labels",
                   SPAN_SHOWN(label), dl->rows);
}

static bool read_size(Dl *dl, uint64_t *size) {
  Span word;
  return (take(dl, HEADER_SEPARATORS, &word) && span_to_count(word, size)) ||
         TEXT_FAIL(dl->draft->text, "a number is missing in the header");
}

static bool read_layout(Dl *dl) {
  static const char *const NAMES[] = {[LAYOUT_FULL] = "fullmatrix full fm",
                                      [LAYOUT_UPPER] = "upperhalf uh",
                                      [LAYOUT_LOWER] = "lowerhalf lh",
                                      [LAYOUT_EDGES] = "edgelist1 edgelist el1",
                                      [LAYOUT_NODES] = "nodelist1 nodelist nl1"};
  Span word = {"", 0};
  take(dl, HEADER_SEPARATORS, &word);
  for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
    dl->layout = (Layout)i;
    if (span_is_one_of(word, NAMES[i]))
      return true;
  }
  return TEXT_FAIL(dl->draft->text,
                   "the DL format \"%.*s\" is not read; fullmatrix, upperhalf, lowerhalf, "
                   "edgelist1 and nodelist1 are",
                   SPAN_SHOWN(word));
}

static bool opens_header_line(Span line) {
  Span word;
  return take_on_line(&line, HEADER_SEPARATORS, &word) &&
         span_is_one_of(word, "data labels row column col level matrix format diagonal") &&
         (span_contains(line, ':') || span_contains(line, '=') ||
          span_is_one_of(span_trim(line), "embedded"));
}

/* The labels run up to the next line of the header. `owner` is the word before "labels". */
static bool read_label_list(Dl *dl, char owner) {
  bool is_of_vertices = owner != 'm' && owner != 'l';
  uint32_t count = 0, vertex = 0;
  do {
    for (Span label; !opens_header_line(dl->line) && take_on_line(&dl->line, SEPARATORS, &label);) {
      if (!is_of_vertices)
        continue;
      if (!labelled_vertex(dl, label, &vertex))
        return false;
      if (owner == 'c')
        g_array_append_val(dl->column_vertices, vertex);
      else if (vertex != count++)
        return TEXT_FAIL(dl->draft->text, "the label \"%.*s\" is repeated or out of order",
                         SPAN_SHOWN(label));
    }
  } while (dl->line.length == 0 && text_next_line(dl->draft->text, &dl->line));
  return true;
}

static bool read_labels(Dl *dl, char owner) {
  span_skip(&dl->line, HEADER_SEPARATORS);
  Span rest = dl->line, word;
  if (!take_on_line(&rest, HEADER_SEPARATORS, &word) || !span_is(word, "embedded"))
    return read_label_list(dl, owner);
  dl->line = rest;
  dl->embeds_row_labels |= owner != 'c';
  dl->embeds_column_labels |= owner != 'r';
  return true;
}

static bool read_setting(Dl *dl, Span word, char owner) {
  if (span_is_one_of(word, "n nr"))
    return read_size(dl, &dl->rows);
  if (span_is(word, "nc"))
    return read_size(dl, &dl->columns);
  if (span_is(word, "nm"))
    return read_size(dl, &dl->matrices);
  if (span_is(word, "format"))
    return read_layout(dl);
  if (span_is(word, "labels"))
    return read_labels(dl, owner);
  dl->lacks_diagonal |= span_is(word, "absent");
  return span_is_one_of(word, "dl diagonal present absent row column col level matrix") ||
         TEXT_FAIL(dl->draft->text, "unexpected \"%.*s\" in the DL header", SPAN_SHOWN(word));
}

static bool read_header(Dl *dl) {
  Text *text = dl->draft->text;
  char owner = 0;
  for (Span word;;) {
    if (!take(dl, HEADER_SEPARATORS, &word))
      return TEXT_FAIL(text, "the file ends without \"data:\"");
    if (span_is(word, "data"))
      break;
    char next_owner =
        span_is_one_of(word, "row column col level matrix") ? g_ascii_tolower(word.start[0]) : '\0';
    if (!read_setting(dl, word, owner))
      return false;
    owner = next_owner;
  }
  span_skip(&dl->line, HEADER_SEPARATORS);
  if (dl->rows == UINT64_MAX)
    return TEXT_FAIL(text, "\"n = VERTICES\" is missing from the header");
  return (dl->columns == 0 || draft_check_square(dl->draft, dl->rows, dl->columns)) &&
         draft_number_vertices(dl->draft, dl->rows, 1);
}

static bool take_data(Dl *dl, Span *word) {
  return take(dl, SEPARATORS, word) ||
         TEXT_FAIL(dl->draft->text, "the file is cut off: it ends inside the matrix");
}

static bool take_label(Dl *dl, uint32_t *vertex) {
  Span word;
  return take_data(dl, &word) && labelled_vertex(dl, word, vertex);
}

static bool read_matrix_row(Dl *dl, uint32_t row) {
  uint32_t size = dl->draft->graph->vertices, vertex = row;
  if (dl->embeds_row_labels && !take_label(dl, &vertex))
    return false;
  uint32_t end = dl->layout == LAYOUT_LOWER ? row + 1 : size;
  Span packed = {"", 0}; /* A row may be written as one word of digits, as in 0110. */
  for (uint32_t column = dl->layout == LAYOUT_UPPER ? row : 0; column < end; column++) {
    Span word = {packed.start + MIN(column, packed.length), 1};
    double value = 0;
    if (column == row && dl->lacks_diagonal)
      continue;
    if (packed.length == 0 && !take_data(dl, &word))
      return false;
    if (column == 0 && word.length == size && span_length_until(word, "23456789.-") == size &&
        dl->layout == LAYOUT_FULL && span_trim(dl->line).length == 0) {
      packed = word;
      word.length = 1;
    }
    if (!span_to_number(word, &value))
      return TEXT_FAIL(dl->draft->text, "\"%.*s\" is not a number", SPAN_SHOWN(word));
    uint32_t other = column < dl->column_vertices->len
                         ? g_array_index(dl->column_vertices, uint32_t, column)
                         : column;
    if (value != 0 && !draft_add_edge(dl->draft, vertex, other))
      return false;
  }
  return true;
}

static bool read_matrices(Dl *dl) {
  uint32_t size = dl->draft->graph->vertices, vertex = 0;
  for (uint64_t matrix = 0; matrix < dl->matrices && size > 1; matrix++) {
    if (dl->embeds_column_labels)
      g_array_set_size(dl->column_vertices, 0);
    while (dl->embeds_column_labels && dl->column_vertices->len < size) {
      if (!take_label(dl, &vertex))
        return false;
      g_array_append_val(dl->column_vertices, vertex);
    }
    for (uint32_t row = 0; row < size; row++)
      if (!read_matrix_row(dl, row))
        return false;
  }
  Span word;
  return size <= 1 || !take(dl, SEPARATORS, &word) ||
         TEXT_FAIL(dl->draft->text, "more entries than a %u x %u matrix has", size, size);
}

static bool listed_vertex(Dl *dl, Span word, uint32_t *vertex) {
  if (dl->embeds_row_labels || (names_count(dl->labels) > 0 && !span_is_count(word)))
    return labelled_vertex(dl, word, vertex);
  return draft_numbered_vertex(dl->draft, word, vertex);
}

/* "!" separates one matrix from the next. */
static bool read_lists(Dl *dl) {
  do {
    Span word;
    uint32_t from = 0, to = 0;
    if (!take_on_line(&dl->line, SEPARATORS, &word) || span_is(word, "!"))
      continue;
    if (!listed_vertex(dl, word, &from))
      return false;
    while (take_on_line(&dl->line, SEPARATORS, &word)) {
      if (!listed_vertex(dl, word, &to) || !draft_add_edge(dl->draft, from, to))
        return false;
      if (dl->layout == LAYOUT_EDGES)
        break;
    }
  } while (text_next_line(dl->draft->text, &dl->line));
  return true;
}

bool dl_read(Draft *draft) {
  g_autoptr(Names) labels = names_new();
  g_autoptr(GArray) column_vertices = g_array_new(false, false, sizeof(uint32_t));
  Dl dl = {.draft = draft,
           .line = {"", 0},
           .rows = UINT64_MAX,
           .matrices = 1,
           .labels = labels,
           .column_vertices = column_vertices};
  if (!read_header(&dl))
    return false;
  if (names_count(labels) > dl.rows)
    return TEXT_FAIL(draft->text, "there are more labels than vertices");
  draft->mirrored = dl.layout != LAYOUT_EDGES;
  if (!(dl.layout >= LAYOUT_EDGES ? read_lists(&dl) : read_matrices(&dl)))
    return false;
  if (dl.matrices > 1)
    report_warn(draft->text->report, 0, "the %" PRIu64 " matrices were read as one graph",
                dl.matrices);
  for (uint32_t v = 0; v < names_count(labels); v++)
    draft_label_vertex(draft, v, span_of(names_at(labels, v)));
  return true;
}
