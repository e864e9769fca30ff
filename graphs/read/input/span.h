/* Pieces of text that are looked at in place. */
#ifndef GRAPHS_READ_INPUT_SPAN_H
#define GRAPHS_READ_INPUT_SPAN_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  const char *start;
  size_t length;
} Span;

/* For messages: printf("%.*s", SPAN_SHOWN(span)) prints a span, or the start of a long one. */
#define SPAN_SHOWN(span) (int)MIN((span).length, 60), (span).start

static inline Span span_of(const char *string) {
  return (Span){string, strlen(string)};
}

static inline Span span_between(const char *start, const char *end) {
  return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span span) {
  return span.start + span.length;
}

static inline Span span_after(Span span, size_t count) {
  return (Span){span.start + count, span.length - count};
}

static inline bool span_equal(Span left, Span right) {
  return left.length == right.length && memcmp(left.start, right.start, left.length) == 0;
}

static inline bool span_contains(Span span, char byte) {
  return memchr(span.start, byte, span.length) != NULL;
}

/* The byte at `index`, or zero past the end. */
static inline char span_at(Span span, size_t index) {
  return (char)(index < span.length ? span.start[index] : '\0');
}

/* How many bytes come before the first of `stops`, or before the end. */
static inline size_t span_length_until(Span span, const char *stops) {
  size_t length = 0;
  while (length < span.length && !strchr(stops, span.start[length]))
    length++;
  return length;
}

/* Whether the first byte is one of `bytes`. */
static inline bool span_opens_with(Span span, const char *bytes) {
  return span.length > 0 && strchr(bytes, span.start[0]) != NULL;
}

/* Takes any run of `bytes` off the front. */
static inline void span_skip(Span *rest, const char *bytes) {
  while (span_opens_with(*rest, bytes))
    *rest = span_after(*rest, 1);
}

static inline bool span_is_space(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\n';
}

static inline Span span_trim(Span span) {
  while (span.length > 0 && span_is_space(span.start[0]))
    span = span_after(span, 1);
  while (span.length > 0 && span_is_space(span.start[span.length - 1]))
    span.length--;
  return span;
}

/* Takes the next word off `rest`. It is empty when none is left. */
static inline Span span_take_word(Span *rest) {
  const char *end = span_end(*rest);
  const char *start = rest->start;
  while (start < end && span_is_space(*start))
    start++;
  const char *stop = start;
  while (stop < end && !span_is_space(*stop))
    stop++;
  *rest = span_between(stop, end);
  return span_between(start, stop);
}

/* Reads plain decimal digits. A number too large for 64 bits becomes UINT64_MAX. */
static inline bool span_to_count(Span span, uint64_t *count) {
  uint64_t value = 0;
  for (size_t i = 0; i < span.length; i++) {
    unsigned digit = (unsigned)(unsigned char)span.start[i] - '0';
    if (digit > 9)
      return false;
    value = value < UINT64_MAX / 10 ? value * 10 + digit : UINT64_MAX;
  }
  *count = value;
  return span.length > 0;
}

static inline bool span_is_count(Span span) {
  uint64_t count = 0;
  return span_to_count(span, &count);
}

/* Takes what comes before the first of `separators`, trimmed. */
Span span_take_item(Span *rest, const char *separators);

/* Takes the next line off `rest`, without its newline. */
Span span_take_line(Span *rest);

/* Takes the next line that is not blank and does not open with one of `comment_marks`. */
Span span_take_content_line(Span *rest, const char *comment_marks);

/* Takes a word, or the inside of a "quoted phrase". False if the quote is never closed. */
bool span_take_phrase(Span *rest, Span *phrase);

uint64_t span_count_newlines(Span span);

/* These three ignore ASCII letter case. `words` is separated by single spaces. */
bool span_is(Span span, const char *word);
bool span_is_one_of(Span span, const char *words);
bool span_has_prefix(Span span, const char *prefix);

/* Reads a decimal number written with a point or a comma. */
bool span_to_number(Span span, double *number);
bool span_is_number(Span span);
bool span_is_not_number(Span span);

#endif
