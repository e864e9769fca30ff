/* Turns bytes as they were saved into UTF-8 with plain newlines. */
#ifndef GRAPHS_READ_INPUT_ENCODING_H
#define GRAPHS_READ_INPUT_ENCODING_H

#include "graphs/read/input/span.h"

/* No byte grows into more than this many. */
enum { ENCODING_GROWTH = 3 };

typedef struct {
  GIConv converter; /* NULL for UTF-8, in which stray bytes are taken as Windows-1252. */
  bool after_carriage_return;
  bool has_mark; /* The byte-order mark of UTF-8. */
  bool used_code_page;
  const char *fault; /* Why decoding cannot go on, or NULL. */
} Encoding;

/* Chooses by the byte-order mark, the pattern of zero bytes or the XML declaration in `head`. */
void encoding_init(Encoding *encoding, Span head);
void encoding_clear(Encoding *encoding);

/* Decodes from the front of `input` and gives the number of bytes written. The beginning of a
 * character stays in `input` unless `is_last`. */
size_t encoding_decode(Encoding *encoding, Span *input, bool is_last, char *output);

/* Appends `text` with character references such as &auml; and &#228; replaced. */
void encoding_append_unescaped(GString *output, Span text);

#endif
