#include "graphs/read/input/span.h"

Span span_take_item(Span *rest, const char *separators) {
  Span item = {rest->start, span_length_until(*rest, separators)};
  *rest = span_after(*rest, item.length + (item.length < rest->length));
  return span_trim(item);
}

Span span_take_line(Span *rest) {
  const char *newline = memchr(rest->start, '\n', rest->length);
  Span line = newline ? span_between(rest->start, newline) : *rest;
  *rest = span_after(*rest, line.length + (newline ? 1 : 0));
  return line;
}

Span span_take_content_line(Span *rest, const char *comment_marks) {
  while (rest->length > 0) {
    Span line = span_trim(span_take_line(rest));
    if (line.length > 0 && !span_opens_with(line, comment_marks))
      return line;
  }
  return *rest;
}

bool span_take_phrase(Span *rest, Span *phrase) {
  const char *end = span_end(*rest);
  *phrase = span_take_word(rest);
  if (!span_opens_with(*phrase, "\""))
    return true;
  for (const char *at = phrase->start + 1; at < end; at++) {
    if (*at == '"' && (at + 1 == end || span_is_space(at[1]) || at[1] == ',')) {
      *phrase = span_between(phrase->start + 1, at);
      *rest = span_between(at + 1, end);
      return true;
    }
  }
  return false;
}

uint64_t span_count_newlines(Span span) {
  uint64_t count = 0;
  for (size_t i = 0; i < span.length; i++)
    count += span.start[i] == '\n';
  return count;
}

bool span_is(Span span, const char *word) {
  return span.length == strlen(word) && span_has_prefix(span, word);
}

bool span_is_one_of(Span span, const char *words) {
  for (Span rest = span_of(words); rest.length > 0;) {
    Span word = span_take_word(&rest);
    if (word.length == span.length && g_ascii_strncasecmp(word.start, span.start, word.length) == 0)
      return true;
  }
  return false;
}

bool span_has_prefix(Span span, const char *prefix) {
  size_t length = strlen(prefix);
  return span.length >= length && g_ascii_strncasecmp(span.start, prefix, length) == 0;
}

bool span_to_number(Span span, double *number) {
  uint64_t count = 0;
  if (span_to_count(span, &count)) {
    *number = (double)count;
    return true;
  }
  char copy[64];
  if (span.length == 0 || span.length >= sizeof copy)
    return false;
  for (size_t i = 0; i < span.length; i++) {
    if (!strchr("0123456789+-.,eE", span.start[i]))
      return false;
    copy[i] = (char)(span.start[i] == ',' ? '.' : span.start[i]);
  }
  copy[span.length] = '\0';
  char *end = NULL;
  *number = g_ascii_strtod(copy, &end);
  return *end == '\0';
}

bool span_is_number(Span span) {
  double number = 0;
  return span_to_number(span, &number);
}

bool span_is_not_number(Span span) {
  return !span_is_number(span);
}
