#include "graphs/read/formats/tcl_dict.h"

#include "graphs/read/formats/formats.h"

typedef enum { WORD_TAKEN, WORD_NONE, WORD_UNCLOSED, WORD_RUNS_ON } WordResult;

static gunichar take_digits(Span *rest, unsigned base, unsigned most) {
  gunichar value = 0;
  for (int digit = 0;
       most > 0 && (digit = g_ascii_xdigit_value(span_at(*rest, 0))) >= 0 && digit < (int)base;
       most--) {
    value = value * base + (unsigned)digit;
    *rest = span_after(*rest, 1);
  }
  return value != 0 && g_unichar_validate(value) ? value : 0xfffd;
}

/* `rest` starts just after a backslash. */
static void take_escape(Span *rest, GString *word) {
  static const char LETTERS[] = "abfnrtv", CONTROLS[] = "\a\b\f\n\r\t\v";
  char letter = span_at(*rest, 0);
  if (letter >= '0' && letter <= '7') {
    g_string_append_unichar(word, take_digits(rest, 8, 3));
    return;
  }
  *rest = span_after(*rest, letter != '\0');
  if (letter == '\0') {
    g_string_append_c(word, '\\');
  } else if (strchr("xuU", letter) && g_ascii_isxdigit(span_at(*rest, 0))) {
    g_string_append_unichar(word, take_digits(rest, 16, letter == 'x' ? 2 : letter == 'u' ? 4 : 8));
  } else if (letter == '\n') {
    span_skip(rest, " \t");
    g_string_append_c(word, ' ');
  } else {
    const char *known = strchr(LETTERS, letter);
    g_string_append_c(word, known ? CONTROLS[known - LETTERS] : letter);
  }
}

static bool take_braced(Span *rest, Span *word) {
  size_t depth = 0;
  for (size_t i = 0; i < rest->length; i += rest->start[i] == '\\' ? 2 : 1) {
    depth += rest->start[i] == '{';
    if (rest->start[i] == '}' && --depth == 0) {
      *word = (Span){rest->start + 1, i - 1};
      *rest = span_after(*rest, i + 1);
      return true;
    }
  }
  return false;
}

static bool take_unbraced(Span *rest, GString *scratch, Span *word) {
  bool is_quoted = rest->start[0] == '"';
  *rest = span_after(*rest, is_quoted);
  g_string_truncate(scratch, 0);
  while (rest->length > 0 && (is_quoted ? rest->start[0] != '"' : !span_is_space(rest->start[0]))) {
    char byte = rest->start[0];
    *rest = span_after(*rest, 1);
    if (byte == '\\')
      take_escape(rest, scratch);
    else
      g_string_append_c(scratch, byte);
  }
  *word = (Span){scratch->str, scratch->len};
  if (is_quoted && rest->length == 0)
    return false;
  *rest = span_after(*rest, is_quoted);
  return true;
}

/* A script that holds a dict may break its lines with a backslash. */
static Span without_leading_space(Span span) {
  while (span_is_space(span_at(span, 0)) || (span_at(span, 0) == '\\' && span_at(span, 1) == '\n'))
    span = span_after(span, 1);
  return span;
}

static WordResult take_word(Span *rest, GString *scratch, Span *word) {
  *rest = without_leading_space(*rest);
  if (rest->length == 0)
    return WORD_NONE;
  if (!(rest->start[0] == '{' ? take_braced(rest, word) : take_unbraced(rest, scratch, word)))
    return WORD_UNCLOSED;
  return rest->length == 0 || without_leading_space(*rest).length < rest->length ? WORD_TAKEN
                                                                                 : WORD_RUNS_ON;
}

Span tcl_dict_take_element(Span *list) {
  Span element;
  *list = span_trim(*list);
  return span_at(*list, 0) == '{' && take_braced(list, &element) ? element : span_take_word(list);
}

static bool is_comment(Span text) {
  return span_at(text, 0) == '#' && (span_is_space(span_at(text, 1)) || span_at(text, 1) == '#');
}

static Span without_comments(Span text) {
  for (text = without_leading_space(text); is_comment(text); text = without_leading_space(text))
    span_take_line(&text);
  return text;
}

static bool check_word(Text *text, WordResult result) {
  if (result == WORD_UNCLOSED)
    return TEXT_FAIL(text, "an unclosed brace or quote: the dict is cut off");
  return result != WORD_RUNS_ON || TEXT_FAIL(text, "a space is missing after a brace or quote");
}

static bool walk_entry(Text *text, TclDictVisitor visit, void *data, GString *scratch[2]) {
  Span rest = text->window, key, list, element;
  if (!check_word(text, take_word(&rest, scratch[0], &key)) || !visit(data, key, true))
    return false;
  WordResult result = take_word(&rest, scratch[1], &list);
  if (result == WORD_NONE)
    return TEXT_FAIL(text, "the last key, \"%.*s\", has no value: write {} for none",
                     SPAN_SHOWN(key));
  if (!check_word(text, result))
    return false;
  while ((result = take_word(&list, scratch[0], &element)) == WORD_TAKEN)
    if (!visit(data, element, false))
      return false;
  if (!check_word(text, result))
    return false;
  text_skip(text, text->window.length - without_comments(rest).length);
  return true;
}

bool tcl_dict_walk(Text *text, TclDictVisitor visit, void *data) {
  if (!text_begin_document(text))
    return false;
  g_autoptr(GString) word = g_string_new(NULL);
  g_autoptr(GString) list = g_string_new(NULL);
  text_skip(text, text->window.length - without_comments(text->window).length);
  /* A dict copied from a script keeps the braces round it. */
  Span rest = text->window, inside;
  if (span_at(rest, 0) == '{' && take_braced(&rest, &inside) && span_trim(rest).length == 0) {
    text->window = inside;
    text_skip(text, inside.length - without_comments(inside).length);
  }
  while (text->window.length > 0)
    if (!walk_entry(text, visit, data, (GString *[]){word, list}))
      return false;
  return true;
}

/* networkx ends each edge with a Python dict: "a b {}" or "a b {'weight': 2}". */
static bool is_networkx_edge(Span line) {
  Span data = span_after(line, span_length_until(line, "{"));
  if (span_opens_with(span_after(data, MIN(data.length, 1)), "'\"") && span_contains(data, ':'))
    return true;
  Span before = span_between(line.start, data.start);
  size_t words = 0;
  while (span_take_word(&before).length > 0)
    words++;
  return span_is(data, "{}") && (words == 2 || span_contains(line, ','));
}

/* Nor does it quote names with spaces, and "Ann Lee Bob {}" would pass for two entries. */
static bool are_networkx_edges_with_spaces(Span lines) {
  size_t count = 0;
  for (Span line; (line = span_take_content_line(&lines, "#%")).length > 0; count++) {
    Span rest = line;
    span_take_word(&rest);
    span_take_word(&rest);
    if (!span_is(span_after(rest, span_length_until(rest, "{")), "{}") ||
        span_length_until(line, "{") + 2 < line.length)
      return false;
  }
  return count > 1;
}

/* Tcl leaves the braces off a list of one, so a dict may have none: "a b b a". */
static bool is_one_line_of_pairs(const Opening *opening) {
  g_autoptr(GString) scratch = g_string_new(NULL);
  Span text = without_comments(opening->text);
  if (!opening->is_whole_file ||
      span_length_until(span_trim(text), "\n\t,;") < span_trim(text).length)
    return false;
  g_autoptr(Names) different = names_new();
  size_t count = 0;
  for (Span word; take_word(&text, scratch, &word) == WORD_TAKEN; count++)
    names_add(different, word.start, word.length);
  return count >= 4 && count % 2 == 0 && names_count(different) == count / 2;
}

bool tcl_dict_has_braces(Span lines) {
  g_autoptr(GString) scratch = g_string_new(NULL);
  bool has_braces = false;
  while ((lines = without_comments(lines)).length > 0) {
    Span word;
    if (!has_braces && span_opens_with(lines, "#%")) {
      span_take_line(&lines);
      continue;
    }
    bool is_braced = lines.start[0] == '{';
    WordResult result = take_word(&lines, scratch, &word);
    if (result == WORD_UNCLOSED)
      return has_braces || is_braced;
    bool is_cell =
        result == WORD_RUNS_ON || (!is_braced && span_length_until(word, ",;") < word.length);
    if (!has_braces && is_cell)
      return false;
    has_braces |= is_braced;
  }
  return has_braces;
}

bool tcl_dict_recognise(const Opening *opening) {
  if (span_is_one_of(opening->extension, "tcldict dict tcl"))
    return true;
  Span rest = opening->text, line;
  do
    line = span_take_content_line(&rest, "#%");
  while (line.length > 0 && !span_contains(line, '{'));
  return !is_networkx_edge(line) && !are_networkx_edges_with_spaces(opening->text) &&
         !opening_is_from_networkx(opening) &&
         (tcl_dict_has_braces(opening->text) || is_one_line_of_pairs(opening));
}

typedef struct {
  Draft *draft;
  uint32_t vertex;
} Neighbours;

static bool visit_neighbours(void *data, Span word, bool is_key) {
  Neighbours *neighbours = data;
  uint32_t other = 0;
  if (is_key)
    return draft_named_vertex(neighbours->draft, word, &neighbours->vertex);
  return draft_named_vertex(neighbours->draft, word, &other) &&
         draft_add_edge(neighbours->draft, neighbours->vertex, other);
}

bool tcl_dict_read(Draft *draft) {
  draft->mirrored = true;
  return tcl_dict_walk(draft->text, visit_neighbours, &(Neighbours){draft, 0});
}
