/* The first rows of a table, from which its separator, headings and columns are worked out. */
#ifndef GRAPHS_READ_TABLE_SAMPLE_H
#define GRAPHS_READ_TABLE_SAMPLE_H

#include "graphs/model/names.h"
#include "graphs/read/table/rows.h"

typedef struct {
  Dialect dialect;
  Row *rows;
  size_t count;
  bool is_whole_file;
  GStringChunk *storage;
} Sample;

typedef struct {
  const char *format; /* "csv" and "tsv" narrow the choice of separator. May be NULL. */
  bool allows_key_colons;
} SampleHints;

/* Reads nothing from `text` for good, so that its rows can then be read from the start. */
void sample_init(Sample *sample, Text *text, SampleHints hints);
void sample_clear(Sample *sample);

/* Whether every line is written "key: ...". */
bool sample_has_key_colons(Span lines);

/* Starts `rows` at the sample's row `first`, passing over what stands above it. */
void sample_start_rows(const Sample *sample, size_t first, Text *text, Rows *rows);

/* The most cells in a row from `first` on. */
size_t sample_width(const Sample *sample, size_t first);

/* Whether a column has, from row `first` on, cells that pass `test` and no others but empty ones.
 */
bool sample_column_is(const Sample *sample, size_t first, size_t column, bool (*test)(Span));

/* Whether a column counts up by one from 0 or 1, from row `first` on. */
bool sample_column_counts_rows(const Sample *sample, size_t first, size_t column);

/* The different cells of a column from row `first` on. */
Names *sample_column_values(const Sample *sample, size_t first, size_t column);

/* Whether `cell` is found below the row `row`, other than in a copy of that row. */
bool sample_recurs(const Sample *sample, size_t row, Span cell);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

#endif
