/* The rows of a table: the colourings of a few vertices, one from each set that differ only by
 * permuting groups. That one is canonical: it brings in each group's colours in rising order.
 *
 * Other vertices may be pinned to colours first. Those colours are then permuted no more. */
#ifndef GRAPHS_SOLVE_COUNT_ROWS_H
#define GRAPHS_SOLVE_COUNT_ROWS_H

#include "graphs/solve/count/buckets.h"
#include "graphs/solve/engine/paintbox.h"
#include "graphs/solve/engine/specialised.h"

#include <nondet/suspend.h>

/* A row's colours as bit fields, the first the highest: so rows come in rising order of key. */
typedef struct {
  uint64_t high, low;
} Key;

typedef struct {
  const Instance *instance;
  Paintbox paintbox;
  unsigned key_bits; /* For one colour. */
  size_t words;
  uint64_t *allowed;  /* For each vertex, the colours that fixed and pinned neighbours leave it. */
  uint32_t *opened;   /* For each group, how many of its colours the pins and the row use. */
  uint32_t *unpinned; /* For each group, its first colour that no pin has. */
  uint32_t *renamed;  /* For each colour, itself if a pin has it, else NO_COLOUR. */

  /* The row. Its places are a bucket's scope, and then the bucket's own vertex. */
  uint32_t filled;
  uint32_t vertex[WIDEST_SCOPE + 1], colour[WIDEST_SCOPE + 1];
  uint64_t rivals[WIDEST_SCOPE + 1]; /* The earlier places that hold a neighbour. */
  bool opens[WIDEST_SCOPE + 1];      /* Whether no earlier place, nor a pin, has the colour. */
} Rows;

/* False if the instance is too large. Clear the rows in either case. */
bool rows_prepare(Rows *rows, const Instance *instance);
void rows_release(Rows *rows);
/* The widest scope whose rows fit in a key. */
uint32_t rows_widest(const Rows *rows);

/* The canonical colours for `vertex` as the next pin: how many, and which is at `index`. */
uint32_t rows_pin_options(const Rows *rows, uint32_t vertex, uint32_t index, uint32_t *out_colour);
void rows_pin(Rows *rows, NdTrail *trail, uint32_t vertex, uint32_t colour);

/* Empties the row, and gives it the places of a bucket. */
void rows_begin(Rows *rows, const Buckets *buckets, const Bucket *bucket);
/* The first colour from `from` up that the next place may take, or NO_COLOUR. */
uint32_t rows_next_colour(const Rows *rows, uint32_t from);
void rows_push(Rows *rows, uint32_t colour);
uint32_t rows_pop(Rows *rows);
void rows_empty(Rows *rows);
/* The key of the canonical row for the colours in `count` of the places. */
Key rows_key(Rows *rows, const uint8_t *places, uint32_t count);

#endif
