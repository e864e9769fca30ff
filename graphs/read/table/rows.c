#include "graphs/read/table/rows.h"

#include "graphs/read/limits.h"

typedef enum { SPLIT_DONE, SPLIT_UNCLOSED, SPLIT_STRAY_QUOTE, SPLIT_TOO_WIDE } SplitResult;

void rows_init(Rows *rows, Text *text, Dialect dialect) {
  *rows = (Rows){.text = text, .dialect = dialect, .unquoted = g_string_new(NULL)};
}

void rows_clear(Rows *rows) {
  g_free(rows->cells);
  g_string_free(rows->unquoted, true);
}

size_t rows_find_key_colon(Span line) {
  for (size_t i = 1; i < line.length && line.start[i] != '{'; i++)
    if (line.start[i] == ':' && (i + 1 == line.length || span_is_space(line.start[i + 1])))
      return i;
  return line.length;
}

static void add_cell(Rows *rows, Span cell) {
  if (rows->count == rows->capacity) {
    rows->capacity = 2 * rows->capacity + 8;
    rows->cells = g_renew(Span, rows->cells, rows->capacity);
  }
  rows->cells[rows->count++] = span_trim(cell);
}

static bool is_separator(const Rows *rows, char byte) {
  return rows->dialect.separator == ' ' ? span_is_space(byte) : byte == rows->dialect.separator;
}

static Span without_padding(const Rows *rows, Span span) {
  while (span.length > 0 && span_is_space(span.start[0]) &&
         (rows->dialect.separator != '\t' || span.start[0] != '\t'))
    span = span_after(span, 1);
  return span;
}

static size_t length_to_separator(const Rows *rows, Span span, size_t from) {
  while (from < span.length && !is_separator(rows, span.start[from]))
    from++;
  return from;
}

static bool ends_cell(const Rows *rows, Span rest) {
  if (rows->dialect.separator != ' ')
    rest = without_padding(rows, rest);
  return rest.length == 0 || is_separator(rows, rest.start[0]) || span_is(rest, ";");
}

/* A quote inside quotes is doubled or, as R writes it, has a backslash before it. */
static bool is_escaped_quote(const Rows *rows, Span rest) {
  if (span_at(rest, 1) != '"' || !span_opens_with(rest, "\"\\"))
    return false;
  Span after = span_after(rest, 2);
  if (rest.start[0] == '"')
    return true;
  if (rows->dialect.separator == ' ')
    return span_contains(after, '"');
  return !ends_cell(rows, after) &&
         (span_at(after, 0) != '"' || ends_cell(rows, span_after(after, 1)));
}

static SplitResult take_quoted(Rows *rows, Span *rest) {
  GString *unquoted = rows->unquoted;
  size_t first = unquoted->len, i = 1;
  for (char byte = 0; true; i++) {
    if (i >= rest->length)
      return SPLIT_UNCLOSED;
    bool is_escape = is_escaped_quote(rows, span_after(*rest, i));
    if (rest->start[i] == '"' && !is_escape)
      break;
    i += is_escape;
    if (rest->start[i] != '\n' || byte != ' ')
      g_string_append_c(unquoted, byte = (char)(rest->start[i] == '\n' ? ' ' : rest->start[i]));
  }
  size_t length = length_to_separator(rows, *rest, i + 1);
  if (ends_cell(rows, span_after(*rest, i + 1)))
    add_cell(rows, (Span){unquoted->str + first, unquoted->len - first});
  else if (memchr(rest->start, '\n', length))
    return SPLIT_STRAY_QUOTE;
  else
    add_cell(rows, (Span){rest->start, length});
  *rest = span_after(*rest, length);
  return SPLIT_DONE;
}

/* The length of a cell such as 'North Hall' or networkx's (0, 1), or 0 if `rest` opens none. */
static size_t enclosed_length(const Rows *rows, Span rest) {
  enum { LONGEST = 200 };
  char close = rest.start[0] == '(' ? ')' : '\'';
  size_t depth = 1;
  for (size_t i = 1; i < MIN(rest.length, LONGEST); i++) {
    depth += close == ')' && rest.start[i] == '(';
    if (rest.start[i] == close && --depth == 0)
      return close == ')' || ends_cell(rows, span_after(rest, i + 1)) ? i + 1 : 0;
  }
  return 0;
}

static void take_unquoted(Rows *rows, Span *rest) {
  size_t quoted = rest->start[0] == '\'' ? enclosed_length(rows, *rest) : 0;
  Span cell = {rest->start, quoted};
  for (; cell.length < rest->length && !is_separator(rows, rest->start[cell.length]); cell.length++)
    if (rest->start[cell.length] == '(' &&
        (cell.length == 0 || rest->start[cell.length - 1] == ' '))
      cell.length += MAX(enclosed_length(rows, span_after(*rest, cell.length)), 1) - 1;
  *rest = span_after(*rest, cell.length);
  if (quoted)
    cell = (Span){cell.start + 1, quoted - 2};
  /* People end lines with a comma or a semicolon, and so does a spreadsheet with spare columns. */
  while (rest->length == 0 && !quoted && cell.length > 0 &&
         (cell.start[cell.length - 1] == ';' ||
          (cell.start[cell.length - 1] == ',' && rows->dialect.separator == ' ')))
    cell.length--;
  add_cell(rows, cell);
}

/* networkx ends each edge with a Python dict, which may have any separator in it. */
static Span without_python_dict(Span line) {
  const char *brace =
      span_at(line, line.length - 1) == '}' ? memchr(line.start, '{', line.length) : NULL;
  if (brace && brace > line.start && strchr(" \t,;|", brace[-1]) && strchr("'\"}", brace[1]))
    return span_between(line.start, brace);
  return line;
}

static bool opens_trailing_comment(const Rows *rows, Span rest) {
  return rows->dialect.separator == ' ' && rest.start[0] == '#' &&
         (rows->count >= 2 || rest.length == 1 || rest.start[1] == ' ');
}

static SplitResult split(Rows *rows, Span rest) {
  rows->count = 0;
  /* Cells point into this, so it must not move while it is filled. */
  if (rows->unquoted->allocated_len <= rest.length + 1)
    g_string_set_size(rows->unquoted, rest.length + 1);
  rows->unquoted->len = 0;
  while (span_is_space(span_at(rest, rest.length - 1)))
    rest.length--;
  rest = without_python_dict(rest);
  size_t colon = rows->dialect.has_key_colons ? rows_find_key_colon(rest) : rest.length;
  if (colon < rest.length) {
    bool is_quoted = colon > 1 && rest.start[0] == '"' && rest.start[colon - 1] == '"';
    add_cell(rows, (Span){rest.start + is_quoted, colon - 2 * (size_t)is_quoted});
    rest = span_after(rest, colon + 1);
  }
  while ((rest = without_padding(rows, rest)).length > 0 && !opens_trailing_comment(rows, rest)) {
    SplitResult result = rows->count < LIMIT_CELLS_IN_ROW ? SPLIT_DONE : SPLIT_TOO_WIDE;
    if (result == SPLIT_DONE && rest.start[0] == '"')
      result = take_quoted(rows, &rest);
    else if (result == SPLIT_DONE)
      take_unquoted(rows, &rest);
    if (result != SPLIT_DONE)
      return result;
    rest = span_after(rest, rest.length > 0);
  }
  return SPLIT_DONE;
}

/* A quoted cell may run over several lines. */
static bool split_whole_row(Rows *rows, Span *line) {
  Text *text = rows->text;
  uint64_t first_line = text->line;
  SplitResult result = split(rows, *line);
  while (result == SPLIT_UNCLOSED && text->line - first_line < LIMIT_LINES_IN_CELL) {
    size_t known = line->length;
    if (!text_extend_line(text, line) || !report_may_continue(text->report))
      break;
    if (span_contains(span_after(*line, known), '"'))
      result = split(rows, *line);
  }
  if (result == SPLIT_TOO_WIDE)
    return report_limit(text->report, first_line, "the row has more cells than the limit of %d",
                        LIMIT_CELLS_IN_ROW);
  return result == SPLIT_DONE || report_fail(text->report, first_line, "an unclosed quote");
}

static bool is_markdown_rule(Span line) {
  for (size_t i = 0; i < line.length; i++)
    if (!strchr("|-: ", line.start[i]))
      return false;
  return memmem(line.start, line.length, "---", 3) != NULL;
}

/* In a spreadsheet's file a name may open with # or %, as hashtags and room numbers do. */
static bool is_comment(const Rows *rows, Span line) {
  char mark = line.start[0];
  if (mark != '#' && mark != '%')
    return (mark == '/' && span_at(line, 1) == '/') ||
           (mark == '`' && span_has_prefix(line, "```")) ||
           ((mark == '|' || mark == '-' || mark == ':') && is_markdown_rule(line)) ||
           (!rows->has_begun && span_has_prefix(line, "sep="));
  size_t first_length = length_to_separator(rows, line, 0);
  if (first_length == line.length || first_length == 1 ||
      span_opens_with(span_after(line, 1), " #%"))
    return rows->dialect.separator == ' ' || first_length != 1 || first_length == line.length;
  Span second = without_padding(rows, span_after(line, first_length + 1));
  if (span_at(second, 0) == mark && span_at(second, 1) > ' ')
    return false;
  return rows->dialect.separator == ' ' || !rows->has_begun;
}

bool rows_next(Rows *rows, Row *row) {
  *row = (Row){0};
  for (Span line; text_next_line(rows->text, &line);) {
    Span trimmed = span_trim(line);
    if (trimmed.length > 0 && is_comment(rows, trimmed))
      continue;
    row->line = rows->text->line;
    if (!split_whole_row(rows, &line))
      return false;
    while (rows->count > 0 && rows->cells[rows->count - 1].length == 0)
      rows->count--;
    if (rows->count == 0) {
      row->follows_blank = true;
      continue;
    }
    for (size_t i = 0; i < rows->dialect.margin; i++)
      if (rows->cells[i].length > 0)
        return report_fail(rows->text->report, row->line,
                           "this row starts to the left of the table");
    row->cells = rows->cells + rows->dialect.margin;
    row->count = rows->count - rows->dialect.margin;
    row->is_bare = rows->count == 1 && span_at(span_trim(line), 0) != '"' &&
                   length_to_separator(rows, line, 0) == line.length;
    rows->has_begun = true;
    return true;
  }
  return false;
}

bool row_is_total(const Row *row) {
  size_t first = 0;
  while (row->cells[first].length == 0)
    first++;
  Span label = row->cells[first], next = row_cell(row, first + 1);
  return span_opens_with(label, "tTgGsS") && (next.length == 0 || span_is_number(next)) &&
         (span_is_one_of(label, "total totals total: summe gesamt") ||
          span_is(label, "grand total"));
}
