#include "graphs/read/lists.h"

#include "graphs/read/finder.h"
#include "graphs/read/formats/tcl_dict.h"
#include "graphs/read/limits.h"
#include "graphs/read/table/roster.h"
#include "graphs/read/table/table.h"

#define COLOUR_WORDS                                                                               \
  "colour color colours colors slot slots timeslot period periods session sessions sitting round " \
  "rounds channel channels frequency créneau couleur termin farbe"

#define FORBIDDING_WORDS                                                                           \
  "not cannot unavailable unavailability exclude excluded except forbidden blocked banned avoid "  \
  "disallowed"

typedef struct {
  Text *text;
  const NdGraph *graph;
  ListsKind kind;
  Finder finder;
  Names *palette;
  GArray *entries;
  uint32_t item;   /* The one whose colours are being read. */
  uint32_t *fixed; /* By item, its colour plus one. NULL unless each may have one only. */

  /* The layout of a table. */
  size_t key_column; /* Of the vertex, or of the edge's first end. */
  Headings headings;
  bool has_ticks; /* The headings are the colours. */
  bool is_left_out[HEADINGS_MOST_COLUMNS];
} ListFile;

static bool is_vertex(ListFile *file, Span name) {
  return finder_vertex(&file->finder, name) != NO_VERTEX;
}

static bool begin_vertex(ListFile *file, Span name) {
  file->item = finder_vertex(&file->finder, name);
  return file->item != NO_VERTEX ||
         TEXT_FAIL(file->text, "unknown vertex: the graph has no \"%.*s\"", SPAN_SHOWN(name));
}

static bool begin_edge(ListFile *file, Span from, Span to) {
  file->item = finder_edge(&file->finder, from, to);
  return file->item != NO_VERTEX ||
         TEXT_FAIL(file->text,
                   "unknown edge: none joins \"%.*s\" and \"%.*s\"; with --edges, the colours "
                   "come after both ends",
                   SPAN_SHOWN(from), SPAN_SHOWN(to));
}

static uint32_t next_copy(const ListFile *file, uint32_t item) {
  return file->kind.of_edges ? file->finder.next_copy[item] : NO_VERTEX;
}

static bool add_entry(ListFile *file, uint32_t item, uint32_t colour) {
  g_array_append_val(file->entries, ((ListEntry){item, colour}));
  return file->entries->len <= LIMIT_LIST_ENTRIES ||
         report_limit(file->text->report, file->text->line,
                      "the lists pass the limit of %d colours in all", LIMIT_LIST_ENTRIES);
}

/* The copies of a repeated edge share one list. */
static bool allow(ListFile *file, uint32_t colour) {
  for (uint32_t item = file->item; item != NO_VERTEX; item = next_copy(file, item))
    if (!add_entry(file, item, colour))
      return false;
  return true;
}

/* They take fixed colours in turn. */
static bool fix(ListFile *file, uint32_t colour) {
  for (uint32_t item = file->item; item != NO_VERTEX; item = next_copy(file, item)) {
    if (file->fixed[item] == 0 || file->fixed[item] == colour + 1) {
      file->fixed[item] = colour + 1;
      return add_entry(file, item, colour);
    }
  }
  return TEXT_FAIL(
      file->text,
      "this %s is fixed to both \"%.60s\" and \"%.60s\"; for a choice of colours use --lists",
      file->kind.of_edges ? "edge" : "vertex", names_at(file->palette, file->fixed[file->item] - 1),
      names_at(file->palette, colour));
}

static bool add_colour(ListFile *file, Span name) {
  char digits[WHOLE_NUMBER_ROOM];
  name = table_whole_number(name, digits);
  uint32_t colour = names_add(file->palette, name.start, name.length);
  return file->fixed ? fix(file, colour) : allow(file, colour);
}

/* An edge's key is the list of its ends. */
static bool begin_key(ListFile *file, Span key) {
  if (!file->kind.of_edges)
    return begin_vertex(file, key);
  Span ends[2];
  for (int side = 0; side < 2; side++)
    ends[side] = tcl_dict_take_element(&key);
  return begin_edge(file, ends[0], span_trim(key).length == 0 ? ends[1] : key);
}

/* In a dict, {} is a list that allows nothing. */
static bool visit_dict(void *data, Span word, bool is_key) {
  ListFile *file = data;
  if (!is_key)
    return add_colour(file, word);
  return begin_key(file, word) && (file->fixed || allow(file, NO_COLOUR));
}

static bool is_all_counts(Span words) {
  while (words.length > 0)
    if (!span_is_count(span_take_word(&words)))
      return false;
  return true;
}

/* One cell may hold the whole list: "red;green", "[1, 2]" or "1 2". "light blue" is one colour. */
static bool add_colours_in(ListFile *file, Span cell) {
  const char *separators = is_all_counts(cell) ? " " : span_contains(cell, '(') ? ";|" : ",;|[]{}";
  while (cell.length > 0) {
    Span name = span_take_item(&cell, separators);
    if (name.length > 2 && span_opens_with(name, "'\"") &&
        name.start[name.length - 1] == name.start[0])
      name = (Span){name.start + 1, name.length - 2};
    if (name.length > 0 && !add_colour(file, name))
      return false;
  }
  return true;
}

static bool is_heading(const Sample *sample, size_t row, size_t column) {
  Span cell = row_cell(&sample->rows[row], column);
  return headings_is_common(cell) && headings_stand_apart(sample, row, cell);
}

/* The first column, unless another has the vertices' heading and the first names none of them. */
static size_t find_key_column(ListFile *file, const Sample *sample) {
  const char *known = file->graph->sheet.vertex_heading;
  for (size_t row = 0; row + 1 < MIN(sample->count, HEADINGS_DEEPEST_ROW); row++) {
    const Row *cells = &sample->rows[row];
    if (file->kind.of_edges || is_vertex(file, cells->cells[0]))
      break;
    for (size_t column = 0; column < MIN(cells->count, HEADINGS_MOST_COLUMNS); column++)
      if (((known && span_is(cells->cells[column], known)) ||
           headings_names_vertices(cells->cells[column])) &&
          is_vertex(file, row_cell(cells + 1, column)))
        return column;
  }
  return 0;
}

/* Everything above the first row that names a vertex must be a title or headings. */
static size_t first_data_row(ListFile *file, const Sample *sample) {
  const char *known = file->graph->sheet.vertex_heading;
  size_t first = 0;
  for (size_t row = 0; row < MIN(sample->count, HEADINGS_DEEPEST_ROW); row++) {
    const Row *cells = &sample->rows[row];
    Span name = row_cell(cells, file->key_column);
    if (is_vertex(file, name))
      return first + (row == first &&
                      headings_has_word(row_cell(cells, 1), "colour color colours colors") &&
                      headings_are_all_common(sample, row));
    bool is_title = cells->count == 1 && row + 1 < sample->count &&
                    (span_contains(cells->cells[0], ' ') || sample->rows[row + 1].follows_blank);
    bool is_empty_corner = name.length == 0 && cells->count > 2 && row + 1 < sample->count &&
                           headings_stand_apart(sample, row, cells->cells[cells->count - 1]) &&
                           is_vertex(file, row_cell(cells + 1, file->key_column));
    if (is_title || is_empty_corner || (known && span_is(name, known)) ||
        is_heading(sample, row, file->key_column) || is_heading(sample, row, 1))
      first = row + 1;
  }
  return first;
}

static bool is_key_column(const ListFile *file, size_t column) {
  return column - file->key_column <= file->kind.of_edges;
}

/* Under "colour 1" and "colour 2", noughts and ones may well be the colours themselves. */
static bool find_ticks(const ListFile *file, const Sample *sample) {
  const Row *headings = file->headings.row;
  size_t first = file->headings.first_data_row, columns = 0;
  bool may_be_colours = true;
  for (size_t column = 0; column < headings->count; column++) {
    if (is_key_column(file, column))
      continue;
    if (!roster_holds_only_marks(sample, first, column) || headings->cells[column].length == 0)
      return false;
    may_be_colours &= headings_is_common(headings->cells[column]) && ++columns <= 2 &&
                      !sample_column_is(sample, first, column, span_is_not_number);
  }
  return !may_be_colours && headings->count > 2U + file->kind.of_edges &&
         sample_width(sample, first) <= headings->count;
}

static bool heads_colours(const ListFile *file, size_t column) {
  Span heading = file->headings.row->cells[column];
  return !is_key_column(file, column) &&
         (headings_has_word(heading, COLOUR_WORDS) ||
          (!file->fixed &&
           headings_has_word(heading, "allowed day days choice option alternative")));
}

/* Beside the columns that are headed as colours stand rooms, notes and the like. A fixed colour
 * takes one column, whatever it is headed. */
static void leave_out_other_columns(ListFile *file) {
  const Row *headings = file->headings.row;
  size_t count = MIN(headings->count, HEADINGS_MOST_COLUMNS), first = 0;
  while (first < count && !heads_colours(file, first))
    first++;
  if (count <= 2U + file->kind.of_edges || (first == count && !file->fixed))
    return;
  if (first == count)
    first = (file->key_column + 1 + file->kind.of_edges) % count;
  bool leaves_any = false;
  for (size_t column = 0; column < HEADINGS_MOST_COLUMNS; column++) {
    bool is_other = column < count && headings->cells[column].length > 0 &&
                    !is_key_column(file, column) && !heads_colours(file, column);
    file->is_left_out[column] = file->fixed ? column != first : is_other;
    leaves_any |= file->is_left_out[column];
  }
  if (leaves_any)
    report_warn(file->text->report, headings->line,
                "the colours were read from \"%.*s\"%s, and the other columns left out",
                SPAN_SHOWN(headings->cells[first]), file->fixed ? "" : " and its like");
}

static void settle_layout(ListFile *file, const Sample *sample) {
  file->key_column = find_key_column(file, sample);
  size_t first = first_data_row(file, sample);
  file->headings = (Headings){.first_data_row = first};
  if (first == 0)
    return;
  file->headings.row = &sample->rows[first - 1];
  file->has_ticks = find_ticks(file, sample);
  if (file->has_ticks)
    report_warn(file->text->report, file->headings.row->line,
                "the headings were read as the colours, and each row as ticking some of them");
  else
    leave_out_other_columns(file);
}

/* Read as allowed, the colours under "Not available" would give the opposite of what is meant. */
static bool check_headings_allow(const ListFile *file) {
  const Row *row = file->headings.row;
  for (size_t column = 0; row && column < MIN(row->count, HEADINGS_MOST_COLUMNS); column++)
    if (!is_key_column(file, column) && !file->is_left_out[column] &&
        headings_has_word(row->cells[column], FORBIDDING_WORDS))
      return report_fail(file->text->report, row->line,
                         "\"%.*s\" seems to head colours that are ruled out; list those that are "
                         "allowed instead",
                         SPAN_SHOWN(row->cells[column]));
  return true;
}

static bool read_cell(ListFile *file, Span cell, size_t column) {
  if (is_key_column(file, column) || (column < HEADINGS_MOST_COLUMNS && file->is_left_out[column]))
    return true;
  if (!file->has_ticks)
    return add_colours_in(file, cell);
  Span heading = row_cell(file->headings.row, column);
  if (!roster_is_mark(cell) || heading.length == 0)
    return roster_fail_among_ticks(file->text, cell);
  return !roster_is_tick(cell) || add_colour(file, heading);
}

/* A row with no colours leaves its item free, as an empty row of a sheet would suggest. */
static bool read_table(ListFile *file, const Sample *sample) {
  settle_layout(file, sample);
  if (!file->fixed && !check_headings_allow(file))
    return false;
  uint64_t first_empty_line = 0;
  g_auto(Rows) rows;
  sample_start_rows(sample, file->headings.first_data_row, file->text, &rows);
  for (Row row; rows_next(&rows, &row);) {
    if (headings_repeat(&file->headings, &row))
      continue;
    Span key = row_cell(&row, file->key_column);
    if (!(file->kind.of_edges ? begin_edge(file, key, row_cell(&row, 1)) : begin_vertex(file, key)))
      return false;
    guint entries = file->entries->len;
    for (size_t column = 0; column < row.count; column++)
      if (!read_cell(file, row.cells[column], column))
        return false;
    if (file->entries->len == entries && !first_empty_line)
      first_empty_line = row.line;
  }
  if (first_empty_line && !file->fixed)
    report_warn(file->text->report, first_empty_line, "%s with no colours was left without a list",
                file->kind.of_edges ? "an edge" : "a vertex");
  return true;
}

/* "a red b green" is a dict whose lists need no braces, and "a red green blue" is a row. */
static bool is_dict_on_one_line(ListFile *file, const Sample *sample) {
  if (file->kind.of_edges || sample->count != 1 || sample->dialect.separator != ' ' ||
      sample->rows[0].count < 4 || sample->rows[0].count % 2 != 0)
    return false;
  const Row *row = &sample->rows[0];
  bool has_named_colour = false;
  for (size_t column = 0; column < row->count; column += 2) {
    if (!is_vertex(file, row->cells[column]))
      return false;
    has_named_colour |=
        !span_is_count(row->cells[column]) || !span_is_count(row->cells[column + 1]);
  }
  return file->fixed || has_named_colour || row->count / 2 == file->graph->vertices;
}

static bool read_either_form(ListFile *file) {
  Opening opening = opening_peek(file->text);
  if (file->text->is_binary || (opening.is_whole_file && span_trim(opening.text).length == 0))
    return report_fail(file->text->report, 0,
                       "the file is empty or binary: there are no colours in it");
  g_auto(Sample) sample;
  sample_init(&sample, file->text, (SampleHints){.allows_key_colons = true});
  bool is_dict = !sample.dialect.has_key_colons &&
                 (tcl_dict_has_braces(opening.text) || is_dict_on_one_line(file, &sample));
  return is_dict ? tcl_dict_walk(file->text, visit_dict, file) : read_table(file, &sample);
}

static void warn_of_letter_case(const ListFile *file) {
  const char *first = NULL, *second = NULL;
  if (table_find_case_twins(file->palette, &first, &second))
    report_warn(file->text->report, 0,
                "\"%.60s\" and \"%.60s\" differ only in letter case or form, and are two colours",
                first, second);
}

NamedLists *lists_read(Text *text, const NdGraph *graph, ListsKind kind) {
  uint32_t items = kind.of_edges ? (uint32_t)graph->edges : graph->vertices;
  g_autoptr(Names) palette = names_new();
  g_autoptr(GArray) entries = g_array_new(false, false, sizeof(ListEntry));
  g_autofree uint32_t *fixed = kind.one_each ? g_new0(uint32_t, (size_t)items + 1) : NULL;
  ListFile file = {.text = text,
                   .graph = graph,
                   .kind = kind,
                   .finder = {.graph = graph},
                   .palette = palette,
                   .entries = entries,
                   .fixed = fixed};
  bool is_read = read_either_form(&file) && !text->report->error;
  finder_clear(&file.finder);
  if (!is_read)
    return NULL;
  warn_of_letter_case(&file);
  if (entries->len == 0)
    report_warn(text->report, 0, "no row gives a colour");
  return named_lists_new(items, entries, g_steal_pointer(&palette));
}
