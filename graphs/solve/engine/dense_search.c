/* What the bit-parallel layout chooses, and the program compiled for it. */
#include "graphs/solve/engine/dense_state.h"

/* In words: no more of the tightest vertices are compared than fit in this. */
enum { COMPARISON_BUDGET = 2048 };

/* Narrows `vertices` to those with the fewest colours left. */
SPECIALISED void keep_tightest(const State *state, uint64_t *vertices) {
  for (const uint64_t *plane = state->open; plane > state->planes;) {
    plane -= state->words;
    uint64_t any = 0;
    EACH_WORD(w) any |= vertices[w] & ~plane[w];
    uint64_t narrow = -(uint64_t)(any != 0);
    EACH_WORD(w) vertices[w] &= ~(plane[w] & narrow);
  }
}

/* How much a move hems in its neighbours. The tightest count most, as in San Segundo's PASS. */
SPECIALISED uint32_t harm(const State *state, uint32_t vertex, uint32_t colour) {
  uint32_t tightest = 1, runners_up = 0;
  EACH_WORD(w) {
    uint64_t hit = neighbours_of(state, vertex)[w] & open_to(state, colour)[w];
    tightest += __builtin_popcountll(hit & state->tightest[w]);
    runners_up += __builtin_popcountll(hit & state->runners_up[w]);
  }
  return 4 * tightest + runners_up;
}

/* Rises with the product of the harms: every branch should fail soon, not just one. */
SPECIALISED uint32_t merit(const State *state, uint32_t vertex) {
  uint64_t colours = colours_of(state, vertex, 0), others = colours & (colours - 1);
  if (G_LIKELY(state->colours <= 64 && others && !(others & (others - 1))))
    return harm(state, vertex, __builtin_ctzll(colours)) *
           harm(state, vertex, __builtin_ctzll(others));
  /* The bits of a positive double rise with its value. */
  union {
    double value;
    uint64_t bits;
  } product = {1};
  for (size_t w = 0; w < state->board->colour_words; w++)
    for (uint64_t bits = colours_of(state, vertex, w); bits; bits &= bits - 1)
      product.value *= harm(state, vertex, lowest_in_word(w, bits));
  return (uint32_t)(product.bits >> 32);
}

SPECIALISED uint32_t state_tightest(State *state) {
  EACH_WORD(w) state->tightest[w] = state->uncoloured[w] & state->dense->choosable[w];
  if (!any_in(state, state->tightest))
    return NO_VERTEX;
  keep_tightest(state, state->tightest);
  EACH_WORD(w) state->runners_up[w] = state->uncoloured[w] ^ state->tightest[w];
  keep_tightest(state, state->runners_up);

  uint64_t best = 0;
  size_t budget = COMPARISON_BUDGET / state->words;
  for (size_t w = 0; w < state->words; w++)
    for (uint64_t bits = state->tightest[w]; bits && (is_narrow(state) || budget);
         bits &= bits - 1, budget--) {
      uint32_t vertex = lowest_in_word(w, bits);
      uint64_t key = (uint64_t)merit(state, vertex) << 32 | ~vertex;
      best = MAX(best, key);
    }
  return ~(uint32_t)best;
}

/* The least harmful colour goes first; where classes must come out even, of the emptiest. */
SPECIALISED uint32_t state_options(State *state, Choice *choice) {
  const Board *board = state->board;
  uint32_t count = 0;
  uint64_t best = UINT64_MAX;
  for (size_t w = 0; w < board->colour_words; w++) {
    uint64_t bits = choice->others[w] = colours_of(state, choice->vertex, w) & board->offered[w];
    for (; bits; bits &= bits - 1, count++) {
      uint32_t colour = lowest_in_word(w, bits);
      uint64_t size = board->instance.equitable ? MIN(board->class_size[colour], UINT16_MAX) : 0;
      uint64_t key = (size << 16 | harm(state, choice->vertex, colour)) << 32 | colour;
      best = MIN(best, key);
    }
  }
  choice->first = (uint32_t)best;
  row_remove(choice->others, choice->first);
  return count;
}

SPECIALISED bool state_must_ask(const State *state) {
  return state->board->explicit_moves;
}

/* The state in `frame`, copied from `parent`. With no `words`, their number is not a constant. */
SPECIALISED State enter(NdTask *task, const void *parent, void *frame, size_t words, Row *scratch) {
  Board *board = task->data;
  const Dense *dense = board->layout;
  State state = {board,
                 dense,
                 task,
                 words ? words : dense->words,
                 dense->colours,
                 .tightest = scratch[0],
                 .runners_up = scratch[1]};
  state.uncoloured = (uint64_t *)((uint8_t *)frame + dense->rows_offset);
  state.planes = state.uncoloured + state.words;
  state.open = state.planes + dense->planes * state.words;
  state.strips = (uint8_t *)frame + dense->strips_offset;
  memcpy(state.uncoloured, (const uint8_t *)parent + dense->rows_offset,
         board->procedure.frame_size - dense->rows_offset);
  return state;
}

static NdStep start(NdTask *task, void *frame) {
  const Board *board = task->data;
  const Dense *dense = board->layout;
  if (board->hopeless)
    return nd_fail();
  Row scratch[2];
  State state = enter(task, dense->first_frame, frame, 0, scratch);
  for (size_t w = 0; w < state.words; w++) {
    state.tightest[w] = state.uncoloured[w];
    for (uint32_t p = 0; p < dense->planes; p++)
      state.tightest[w] &= ~state.planes[p * state.words + w];
  }
  return program_advance(&state, frame);
}

SPECIALISED NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t answer,
                          size_t words) {
  Row scratch[2];
  State state = enter(task, saved, frame, words, scratch);
  return program_resume(&state, saved, answer, frame);
}

#ifdef __x86_64__
#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define HAVE_AVX2 (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define FOR_AVX2
#define HAVE_AVX2 false
#endif

#define DEFINE_RESUME(words)                                                                       \
  static NdStep resume_##words(NdTask *task, const void *saved, void *frame, uint64_t answer) {    \
    return resume(task, saved, frame, answer, words);                                              \
  }                                                                                                \
  FOR_AVX2 static NdStep resume_avx2_##words(NdTask *task, const void *saved, void *frame,         \
                                             uint64_t answer) {                                    \
    return resume(task, saved, frame, answer, words);                                              \
  }

DEFINE_RESUME(0)
DEFINE_RESUME(1)
DEFINE_RESUME(2)
DEFINE_RESUME(3)
DEFINE_RESUME(4)
DEFINE_RESUME(6)
DEFINE_RESUME(8)

NdProcedure dense_procedure(size_t words, bool portable) {
  static NdStep (*const variants[][2])(NdTask *, const void *, void *, uint64_t) = {
      [0] = {resume_0, resume_avx2_0}, [1] = {resume_1, resume_avx2_1},
      [2] = {resume_2, resume_avx2_2}, [3] = {resume_3, resume_avx2_3},
      [4] = {resume_4, resume_avx2_4}, [6] = {resume_6, resume_avx2_6},
      [8] = {resume_8, resume_avx2_8}};
  size_t variant = words < G_N_ELEMENTS(variants) ? words : 0;
  return (NdProcedure){0, start, variants[variant][!portable && HAVE_AVX2]};
}
