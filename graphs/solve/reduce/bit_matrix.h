/* Rows of bits: an adjacency matrix, or a set of colours for each vertex. */
#ifndef GRAPHS_SOLVE_REDUCE_BIT_MATRIX_H
#define GRAPHS_SOLVE_REDUCE_BIT_MATRIX_H

#include "graphs/model/adjacency.h"

typedef struct {
  uint32_t rows, words;
  uint64_t bits[];
} Matrix;

/* All zeros. Free it with g_free. */
static inline Matrix *matrix_new(uint32_t rows, uint32_t columns) {
  uint32_t words = (columns + 63) / 64;
  Matrix *matrix = g_malloc0(sizeof *matrix + (size_t)rows * words * sizeof(uint64_t));
  matrix->rows = rows;
  matrix->words = words;
  return matrix;
}

static inline uint64_t *matrix_row(Matrix *matrix, uint32_t row) {
  return matrix->bits + (size_t)row * matrix->words;
}

static inline bool row_has(const uint64_t *row, uint32_t bit) {
  return row[bit / 64] >> bit % 64 & 1;
}

static inline void row_add(uint64_t *row, uint32_t bit) {
  row[bit / 64] |= UINT64_C(1) << bit % 64;
}

static inline void row_remove(uint64_t *row, uint32_t bit) {
  row[bit / 64] &= ~(UINT64_C(1) << bit % 64);
}

/* Sets the first `count` bits of the row and clears the rest. */
static inline void row_fill(uint64_t *row, uint32_t words, uint32_t count) {
  for (uint32_t w = 0; w < words; w++) {
    row[w] = count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
    count -= MIN(count, 64);
  }
}

static inline uint32_t row_count(const uint64_t *row, uint32_t words) {
  uint32_t count = 0;
  for (uint32_t w = 0; w < words; w++)
    count += row[w] ? __builtin_popcountll(row[w]) : 0;
  return count;
}

/* The first bit from `from` on that is set, or UINT32_MAX. */
static inline uint32_t row_next(const uint64_t *row, uint32_t words, uint32_t from) {
  uint64_t wanted = UINT64_MAX << from % 64;
  for (uint32_t w = from / 64; w < words; w++, wanted = UINT64_MAX)
    if (row[w] & wanted)
      return w * 64 + __builtin_ctzll(row[w] & wanted);
  return UINT32_MAX;
}

#define ROW_FOR_EACH(bit, row, words)                                                              \
  for (uint32_t(bit) = row_next(row, words, 0); (bit) != UINT32_MAX;                               \
       (bit) = row_next(row, words, (bit) + 1))

/* The position of the set bit that has `rank` set bits before it. There must be one. */
static inline uint32_t row_select(const uint64_t *row, uint32_t rank) {
  for (uint32_t w = 0;; w++)
    for (uint64_t word = row[w]; word; word &= word - 1)
      if (rank-- == 0)
        return w * 64 + __builtin_ctzll(word);
}

static inline Matrix *matrix_of_graph(const Adjacency *graph) {
  Matrix *matrix = matrix_new(graph->vertices, graph->vertices);
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      row_add(matrix_row(matrix, v), graph->neighbours[arc]);
  return matrix;
}

#endif
