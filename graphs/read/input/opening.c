#include "graphs/read/input/opening.h"

enum { OPENING_BYTES = 1 << 15, LONGEST_OPENING_BYTES = 1 << 23, OPENING_LINES = 8 };

static Span extension_of(const char *file_name) {
  Span name = span_of(file_name);
  if (name.length > 3 && span_is(span_after(name, name.length - 3), ".gz"))
    name.length -= 3;
  const char *dot = g_strrstr_len(name.start, (gssize)name.length, ".");
  return dot ? span_between(dot + 1, span_end(name)) : span_of("");
}

static Opening opening_of(const Text *text, Span lines) {
  return (Opening){lines, text->ended, extension_of(text->report->file_name)};
}

Opening opening_peek_line(Text *text) {
  return opening_of(text, text_peek_lines(text, 1, 1));
}

Opening opening_peek(Text *text) {
  /* A long preamble of comments is looked past. */
  for (size_t length = OPENING_BYTES;; length *= 4) {
    Span lines = text_peek_lines(text, length, OPENING_LINES), rest = lines;
    span_take_content_line(&rest, "#%");
    if (2 * rest.length >= MIN(lines.length, OPENING_BYTES) || lines.length < length / 2 ||
        text->ended || length >= LONGEST_OPENING_BYTES)
      return opening_of(text, lines);
  }
}

bool opening_is_from_networkx(const Opening *opening) {
  Span lines = opening->text;
  return span_opens_with(span_take_line(&lines), "#") && span_has_prefix(lines, "# GMT ");
}
