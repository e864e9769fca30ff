/* A clique has at most one vertex of each colour class. So once a greedy colouring has made as many
 * classes as the clique is short of the best, only the vertices left over are worth branching on.
 */
#include "graphs/solve/clique/window.h"

/* A frame is these rows, one after another. */
enum { CLIQUE, CANDIDATES, BRANCHES, SCRATCH, FRAME_ROWS };

/* Takes one maximal independent set out of `rest`. False if `rest` was empty. */
static bool remove_class(Window *window, uint64_t *restrict rest, uint64_t *restrict open) {
  uint32_t words = window->matrix->words, taken = 0;
  memcpy(open, rest, words * sizeof *open);
  for (uint32_t w = 0; w < words; w++)
    for (uint64_t word = open[w]; word; taken++) {
      uint64_t lowest = word & -word;
      const uint64_t *row = matrix_row(window->matrix, w * 64 + __builtin_ctzll(word));
      rest[w] ^= lowest;
      word &= ~(row[w] | lowest);
      for (uint32_t later = w + 1; later < words; later++)
        open[later] &= ~row[later];
    }
  window->work += (taken + 2) * (5 + words / 3);
  return taken > 0;
}

static NdStep branch(Window *window, uint64_t *frame) {
  uint32_t words = window->matrix->words, size = row_count(frame + CLIQUE * words, words);
  uint64_t *candidates = frame + CANDIDATES * words, *branches = frame + BRANCHES * words;
  window->work += 40 + 6 * words;
  if (row_next(candidates, words, 0) == UINT32_MAX)
    return size > window->to_beat ? nd_return() : nd_fail();
  memcpy(branches, candidates, words * sizeof *branches);
  for (uint32_t classes = size; classes < window->to_beat; classes++)
    if (!remove_class(window, branches, frame + SCRATCH * words))
      break;
  return nd_choose(row_count(branches, words));
}

static NdStep start(NdTask *task, void *frame) {
  Window *window = task->data;
  uint32_t words = window->matrix->words;
  uint64_t *rows = frame;
  row_fill(rows + CLIQUE * words, words, 0);
  row_fill(rows + CANDIDATES * words, words, window->matrix->rows);
  return branch(window, rows);
}

/* The chosen vertex is the last of the branching vertices in the clique. */
static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t choice) {
  Window *window = task->data;
  uint32_t words = window->matrix->words;
  const uint64_t *parent = saved, *branches = parent + BRANCHES * words;
  uint64_t *rows = frame, *candidates = rows + CANDIDATES * words;
  uint32_t vertex = row_select(branches, choice);
  const uint64_t *neighbours = matrix_row(window->matrix, vertex);
  row_fill(candidates, words, vertex);
  for (uint32_t w = 0; w < words; w++) {
    rows[CLIQUE * words + w] = parent[CLIQUE * words + w];
    candidates[w] = (candidates[w] | ~branches[w]) & parent[CANDIDATES * words + w] & neighbours[w];
  }
  row_add(rows + CLIQUE * words, vertex);
  return branch(window, rows);
}

NdProcedure window_exact_search(const Window *window) {
  return (NdProcedure){FRAME_ROWS * sizeof(uint64_t) * window->matrix->words, start, resume};
}
