/* A frame of the bit-parallel layout, and the moves on it. See dense.h for its rows. */
#ifndef GRAPHS_SOLVE_ENGINE_DENSE_STATE_H
#define GRAPHS_SOLVE_ENGINE_DENSE_STATE_H

#include "graphs/solve/engine/dense.h"
#include "graphs/solve/engine/program.h"

/* Unrolled in full where the number of words is a constant, so that rows stay in registers. */
#define EACH_WORD(w) UNROLLED for (size_t w = 0; (w) < state->words; (w)++)

typedef uint64_t Row[DENSE_MOST_WORDS];
typedef uint8_t Block __attribute__((vector_size(DENSE_BLOCK_BYTES), may_alias));

/* It lives for one resumption, in registers as far as they go. */
struct State {
  Board *board;
  const Dense *dense;
  NdTask *task;
  size_t words;
  uint32_t colours;
  uint64_t *uncoloured, *planes, *open;
  uint8_t *strips;
  /* While moves are made, the vertices with one colour left. At a choice, those with the fewest,
   * and those with the fewest among the rest. */
  uint64_t *tightest, *runners_up;
};

SPECIALISED bool is_narrow(const State *state) {
  return state->words <= DENSE_NARROW_WORDS;
}

SPECIALISED uint64_t *open_to(const State *state, size_t colour) {
  return state->open + colour * state->words;
}

SPECIALISED const uint64_t *neighbours_of(const State *state, size_t vertex) {
  return state->dense->neighbours + vertex * state->words;
}

SPECIALISED bool any_in(const State *state, const uint64_t *row) {
  uint64_t any = 0;
  EACH_WORD(w) any |= row[w];
  return any;
}

/* With masks in place of branches, which the processor could not predict. */
SPECIALISED uint32_t first_in(const State *state, const uint64_t *row) {
  uint64_t bits = 0, word = 0;
  EACH_WORD(w) {
    uint64_t still_empty = -(uint64_t)(bits == 0);
    bits |= row[w] & still_empty;
    word += w > 0 && still_empty;
  }
  return lowest_in_word(word, bits);
}

/* Word `w` of the set of colours that are left to the vertex. */
SPECIALISED uint64_t colours_of(const State *state, uint32_t vertex, size_t w) {
  size_t count = MIN(state->colours - w * 64, 64);
  uint64_t colours = 0;
  if (is_narrow(state)) {
    size_t strip = state->words * 64;
    const uint8_t *byte = state->strips + w * 8 * strip + vertex;
    colours = *byte;
    for (size_t c = 8; c < count; c += 8)
      colours |= (uint64_t) * (byte += strip) << c;
  } else {
    for (size_t c = count; c-- > 0;)
      colours = 2 * colours + row_has(open_to(state, w * 64 + c), vertex);
  }
  return colours;
}

/* Takes `colour` from `vertices`, in the rows. False if one of them had no other. */
SPECIALISED bool close_colour(State *state, uint32_t colour, const uint64_t *vertices) {
  uint64_t *open = open_to(state, colour), *plane = state->planes, *forced = state->tightest;
  Row borrow;
  EACH_WORD(w) {
    forced[w] = state->uncoloured[w];
    borrow[w] = vertices[w] & open[w] & forced[w];
    open[w] ^= borrow[w];
  }
  do {
    EACH_WORD(w) {
      uint64_t bits = plane[w] ^= borrow[w];
      borrow[w] &= bits;
      forced[w] &= ~bits;
    }
  } while ((plane += state->words) < state->open);
  return !any_in(state, borrow);
}

/* The same in the strips, for the vertices of one of dense->neighbour_strips. */
SPECIALISED void close_in_strip(State *state, uint32_t colour, size_t which) {
  Block *strip = (Block *)state->strips + colour / 8 * 2 * state->words;
  const Block *vertices = (const Block *)state->dense->neighbour_strips + which * 2 * state->words;
  uint8_t bit = (uint8_t)(1U << colour % 8);
  EACH_WORD(w) {
    strip[2 * w] &= ~(vertices[2 * w] & bit);
    strip[2 * w + 1] &= ~(vertices[2 * w + 1] & bit);
  }
}

SPECIALISED bool state_paint(State *state, uint32_t vertex, uint32_t colour) {
  state->board->colouring[state->dense->original[vertex]] = colour;
  board_join_class(state->board, state->task, colour);
  /* A store to one word would stall the load of the whole row that follows. */
  EACH_WORD(w) {
    state->uncoloured[w] &= ~((uint64_t)(state->words == 1 || vertex / 64 == w) << vertex % 64);
  }
  if (is_narrow(state))
    close_in_strip(state, colour, vertex);
  return close_colour(state, colour, neighbours_of(state, vertex));
}

/* Gives `colour` to all the vertices that have no other, with one pass over the planes. */
SPECIALISED bool paint_all_forced(State *state, uint32_t colour) {
  Row batch, near;
  EACH_WORD(w) {
    batch[w] = state->tightest[w] & open_to(state, colour)[w];
    near[w] = 0;
  }
  EACH_WORD(i) {
    for (uint64_t bits = batch[i]; bits; bits &= bits - 1) {
      uint32_t vertex = lowest_in_word(i, bits);
      state->board->colouring[state->dense->original[vertex]] = colour;
      EACH_WORD(w) near[w] |= neighbours_of(state, vertex)[w];
    }
  }
  /* Two neighbours in the batch stay uncoloured, and lose their last colour. */
  EACH_WORD(w) state->uncoloured[w] ^= batch[w] & ~near[w];
  board_join_class(state->board, state->task, colour);
  return close_colour(state, colour, near);
}

/* Closes the classes that are full, and fails if one that must be filled no longer can be. */
SPECIALISED bool enforce_rations(State *state) {
  const Board *board = state->board;
  bool all_needed = state->colours <= board->most_used;
  for (uint32_t c = 0; c < state->colours; c++) {
    uint32_t size = board->class_size[c], takers = 0;
    EACH_WORD(w) takers += __builtin_popcountll(open_to(state, c)[w] & state->uncoloured[w]);
    if (board->instance.equitable && (size || all_needed) && size + takers < board->small_class)
      return false;
    if (takers == 0 || board_admits(board, c))
      continue;
    if (is_narrow(state))
      close_in_strip(state, c, state->dense->vertices);
    if (!close_colour(state, c, state->uncoloured))
      return false;
  }
  return true;
}

SPECIALISED bool state_propagate(State *state) {
  bool rationed = state->board->rationed;
  while (G_LIKELY(!rationed) || enforce_rations(state)) {
    if (!any_in(state, state->tightest))
      return true;
    uint32_t vertex = first_in(state, state->tightest);
    size_t w = 0;
    uint64_t only = colours_of(state, vertex, 0);
    while (G_UNLIKELY(!only))
      only = colours_of(state, vertex, ++w);
    uint32_t colour = lowest_in_word(w, only);
    if (!(is_narrow(state) || rationed ? state_paint(state, vertex, colour)
                                       : paint_all_forced(state, colour)))
      break;
  }
  return false;
}

#endif
