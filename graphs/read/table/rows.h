/* The one tokenizer for tables: lines into cells, with quotes, comments and empty rows settled. */
#ifndef GRAPHS_READ_TABLE_ROWS_H
#define GRAPHS_READ_TABLE_ROWS_H

#include "graphs/read/input/text.h"

typedef struct {
  char separator;      /* A space stands for any run of spaces and tabs. */
  bool has_key_colons; /* A row is written "key: cell cell". */
  size_t margin;       /* Empty columns to the left of the table. */
} Dialect;

typedef struct {
  uint64_t line;
  const Span *cells; /* Trimmed. The last is not empty. */
  size_t count;
  bool follows_blank;
  bool is_bare; /* One cell, with no quotes and no separator. */
} Row;

typedef struct {
  Text *text;
  Dialect dialect;
  Span *cells;
  size_t count, capacity;
  GString *unquoted;
  bool has_begun;
} Rows;

void rows_init(Rows *rows, Text *text, Dialect dialect);
void rows_clear(Rows *rows);

/* The row lasts until the next call. False at the end, and after a failure. */
bool rows_next(Rows *rows, Row *row);

/* Where the colon of "key: ..." is, or the length of the line if it has none. */
size_t rows_find_key_colon(Span line);

/* Whether it starts as a sheet's row of totals does. */
bool row_is_total(const Row *row);

static inline Span row_cell(const Row *row, size_t column) {
  return column < row->count ? row->cells[column] : (Span){"", 0};
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rows, rows_clear)

#endif
