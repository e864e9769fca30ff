/* The bit-parallel layout: the whole state is a few sets of vertices, and lives in the frame.
 *
 * After its Choice a frame holds these rows, each a set of vertices:
 *   uncoloured
 *   planes     row p has bit p of each vertex's number of colours left, less one
 *   open       row c has the vertices that may still take colour c
 * So one borrow chain prunes every neighbour at once, and backtracking costs nothing.
 *
 * With narrow rows the time goes on reading one vertex's colours out of `open`, so the frame ends
 * with a transposed copy: for each 8 colours, a strip with a byte for each vertex. */
#ifndef GRAPHS_SOLVE_ENGINE_DENSE_H
#define GRAPHS_SOLVE_ENGINE_DENSE_H

#include "graphs/solve/engine/board.h"

enum { DENSE_NARROW_WORDS = 4, DENSE_MOST_WORDS = 64, DENSE_BLOCK_BYTES = 32 };

/* Vertices coloured in setting up are left out, and the rest are renumbered by falling degree. */
typedef struct {
  uint32_t vertices, colours, planes;
  size_t words;                      /* In a row. A strip has 64 bytes for each. */
  size_t rows_offset, strips_offset; /* In a frame, in bytes. */
  uint32_t *original, *renumbered;
  uint64_t *neighbours;      /* A row for each vertex. */
  uint8_t *neighbour_strips; /* The same with a byte for a bit, and then one strip of all ones. */
  uint64_t *choosable;       /* One row: the vertices that are not deferred. */
  uint8_t *first_frame;
  void *memory;
} Dense;

/* False, having done nothing, if the frames would take too much memory. */
bool dense_attach(Board *board, bool portable);

/* The program, compiled for rows of this many words and, unless `portable`, for this processor. */
NdProcedure dense_procedure(size_t words, bool portable);

#endif
