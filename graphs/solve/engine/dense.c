#include "graphs/solve/engine/dense.h"

#include "suspendcore/support/random.h"

enum { MOST_STACK_BYTES = 48 << 20, CACHE_LINE = 64 };

/* There is code specialised for 1, 2, 3, 4, 6 and 8 words. */
static size_t row_words(uint32_t vertices) {
  size_t words = words_for(vertices);
  return words <= 4 ? words : words <= 8 ? (words + 1) / 2 * 2 : (words + 3) / 4 * 4;
}

typedef struct {
  uint64_t key;
  uint32_t vertex;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
  const Ranked *a = left, *b = right;
  if (a->key != b->key)
    return a->key > b->key ? -1 : 1;
  return a->vertex < b->vertex ? -1 : 1;
}

static void renumber(Dense *dense, const Board *board) {
  const Adjacency *graph = board->instance.graph;
  g_autofree Ranked *ranked = g_new(Ranked, (size_t)dense->vertices + 1);
  Random random = {board->seed};
  uint32_t count = 0;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    dense->renumbered[v] = NO_VERTEX;
    uint64_t tie_break = board->seed ? random_next(&random) >> 32 : 0;
    if (board->colouring[v] == NO_COLOUR)
      ranked[count++] = (Ranked){(uint64_t)adjacency_degree(graph, v) << 32 | tie_break, v};
  }
  qsort(ranked, count, sizeof *ranked, compare_ranked);
  for (uint32_t i = 0; i < count; i++) {
    dense->original[i] = ranked[i].vertex;
    dense->renumbered[ranked[i].vertex] = i;
  }
}

static void fill_neighbours(Dense *dense, const Adjacency *graph) {
  size_t strip = 64 * dense->words;
  bool narrow = dense->words <= DENSE_NARROW_WORDS;
  for (uint32_t i = 0; i < dense->vertices; i++) {
    uint32_t v = dense->original[i];
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      uint32_t j = dense->renumbered[graph->neighbours[arc]];
      if (j == NO_VERTEX)
        continue;
      row_add(dense->neighbours + i * dense->words, j);
      if (narrow)
        dense->neighbour_strips[i * strip + j] = UINT8_MAX;
    }
  }
  if (narrow)
    memset(dense->neighbour_strips + dense->vertices * strip, UINT8_MAX, strip);
}

static void fill_first_frame(Dense *dense, Board *board) {
  size_t words = dense->words;
  uint64_t *uncoloured = (uint64_t *)(dense->first_frame + dense->rows_offset);
  uint64_t *planes = uncoloured + words, *open = planes + dense->planes * words;
  uint8_t *strips = dense->first_frame + dense->strips_offset;
  g_autofree uint64_t *colours = g_new(uint64_t, board->colour_words);
  for (uint32_t i = 0; i < dense->vertices; i++) {
    uint32_t v = dense->original[i], left = 0;
    row_add(uncoloured, i);
    if (!board->deferred || !board->deferred[v])
      row_add(dense->choosable, i);
    board_initial_colours(board, v, colours);
    ROW_FOR_EACH(c, colours, board->colour_words) {
      row_add(open + c * words, i);
      if (words <= DENSE_NARROW_WORDS)
        strips[c / 8 * words * 64 + i] |= 1U << c % 8;
      left++;
    }
    board->hopeless |= left == 0;
    for (uint32_t p = 0; p < dense->planes; p++)
      if ((left - 1) >> p & 1)
        row_add(planes + p * words, i);
  }
}

static uint32_t colours_left(const Board *board, const void *frame, uint32_t vertex) {
  const Dense *dense = board->layout;
  const uint64_t *row = (const uint64_t *)frame + dense->rows_offset / sizeof *row;
  uint32_t i = dense->renumbered[vertex], left = 1;
  for (uint32_t p = 0; p < dense->planes; p++)
    left += (uint32_t)row_has(row + (p + 1) * dense->words, i) << p;
  return row_has(row, i) ? left : 0;
}

static void dense_free(void *layout) {
  g_free(((Dense *)layout)->memory);
  g_free(layout);
}

static size_t round_up(size_t bytes, size_t unit) {
  return (bytes + unit - 1) / unit * unit;
}

/* One allocation for all, since a stream of small graphs sets up millions of these. */
static void allocate(Dense *dense, size_t frame_size, size_t all_vertices) {
  size_t rows = (size_t)dense->vertices + 1;
  size_t strip_bytes = dense->words <= DENSE_NARROW_WORDS ? rows * dense->words * 64 : 0;
  dense->memory =
      g_malloc0(CACHE_LINE + strip_bytes + frame_size + rows * dense->words * sizeof(uint64_t) +
                (dense->vertices + all_vertices) * sizeof(uint32_t));
  dense->neighbour_strips = (uint8_t *)round_up((uintptr_t)dense->memory, CACHE_LINE);
  dense->first_frame = dense->neighbour_strips + strip_bytes;
  dense->neighbours = (uint64_t *)(dense->first_frame + frame_size);
  dense->choosable = dense->neighbours + dense->vertices * dense->words;
  dense->original = (uint32_t *)(dense->choosable + dense->words);
  dense->renumbered = dense->original + dense->vertices;
}

bool dense_attach(Board *board, bool portable) {
  const Adjacency *graph = board->instance.graph;
  Dense shape = {.colours = board->paintbox.colours};
  for (uint32_t v = 0; v < graph->vertices; v++)
    shape.vertices += board->colouring[v] == NO_COLOUR;
  shape.words = row_words(shape.vertices);
  shape.planes = g_bit_storage(MAX(shape.colours, 1) - 1);
  size_t row_bytes = (1 + (size_t)shape.planes + shape.colours) * shape.words * sizeof(uint64_t);
  shape.rows_offset = round_up(board_choice_size(board), DENSE_BLOCK_BYTES);
  shape.strips_offset = shape.rows_offset + round_up(row_bytes, DENSE_BLOCK_BYTES);
  size_t frame_size = shape.strips_offset;
  if (shape.words <= DENSE_NARROW_WORDS)
    frame_size += round_up(shape.colours, 8) / 8 * shape.words * 64;
  if (shape.words > DENSE_MOST_WORDS || frame_size * shape.vertices > MOST_STACK_BYTES)
    return false;

  Dense *dense = g_memdup2(&shape, sizeof shape);
  allocate(dense, frame_size, graph->vertices);
  renumber(dense, board);
  fill_neighbours(dense, graph);
  fill_first_frame(dense, board);

  board->procedure = dense_procedure(dense->words, portable);
  board->procedure.frame_size = frame_size;
  board->layout = dense;
  board->layout_order = dense->original;
  board->free_layout = dense_free;
  board->colours_left = colours_left;
  return true;
}
