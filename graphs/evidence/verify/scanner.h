/* Reads a certificate's lines of words and numbers, and keeps the first objection to it.
 *
 * Every function here that returns false or NULL, save the questions, has ended the check. */
#ifndef GRAPHS_EVIDENCE_VERIFY_SCANNER_H
#define GRAPHS_EVIDENCE_VERIFY_SCANNER_H

#include <nondet/base.h>

typedef struct {
  const char *name;
  const char *next, *end; /* The text ends with a newline. */
  size_t line;
  char *objection;
  const NdStop *stop;
  uint64_t effort;
  bool stopped;
} Scanner;

/* Objects to the current line. Always false. */
bool scanner_object(Scanner *scanner, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Counts steps of work, and looks at the clock now and then. */
static inline bool scanner_toil(Scanner *scanner, uint64_t steps) {
  scanner->effort += steps + 1;
  if (scanner->effort > 200000) {
    scanner->effort = 0;
    scanner->stopped |= nd_stop_due(scanner->stop);
  }
  return !scanner->stopped;
}

static inline bool scanner_at_end(const Scanner *scanner) {
  return scanner->next == scanner->end;
}

static inline bool scanner_at_line_end(const Scanner *scanner) {
  return scanner_at_end(scanner) || *scanner->next == '\n';
}

/* Is `word` next? It is then consumed. */
bool scanner_sees(Scanner *scanner, const char *word);

bool scanner_integer(Scanner *scanner, int64_t least, int64_t most, int64_t *out);
bool scanner_count(Scanner *scanner, uint32_t most, uint32_t *out);
/* A number from 1 to `count` in the text, which is one less in `out`. */
bool scanner_index(Scanner *scanner, uint32_t count, uint32_t *out);
/* Such numbers to the end of the line, as a new array of uint32_t. */
GArray *scanner_indices(Scanner *scanner, uint32_t count);
/* The same, and no number may come twice. */
GArray *scanner_set(Scanner *scanner, uint32_t count);

/* Moves on to the next line; nothing may be left on this one. */
bool scanner_next_line(Scanner *scanner);

static inline uint32_t index_at(const GArray *indices, size_t position) {
  return g_array_index(indices, uint32_t, position);
}

/* For sorting uint32_t. */
int index_compare(const void *first, const void *second);

#endif
