/* Adds a vertex while one fits, and otherwise swaps in one that misses a single member. A vertex
 * that has left may not return until the walk is shaken, by forcing a random vertex in. */
#include "graphs/solve/clique/window.h"

struct CliqueWalk {
  Window *window;
  Random random;
  uint32_t size, swaps;
  bool reported;
  uint32_t *members;
  uint64_t *clique, *barred;
  uint64_t *fitting, *swappable; /* The vertices that miss no member, and exactly one. */
};

/* A clique that is not beaten after so many swaps is given up. */
#define PLATEAU_SWAPS 60

CliqueWalk *clique_walk_new(Window *window, uint64_t seed) {
  uint32_t words = window->matrix->words;
  CliqueWalk *walk = g_new0(CliqueWalk, 1);
  walk->window = window;
  walk->random.state = seed;
  walk->members = g_new(uint32_t, window->matrix->rows);
  walk->clique = g_new0(uint64_t, 4 * words);
  walk->barred = walk->clique + words;
  walk->fitting = walk->barred + words;
  walk->swappable = walk->fitting + words;
  row_fill(walk->fitting, words, window->matrix->rows);
  return walk;
}

void clique_walk_free(CliqueWalk *walk) {
  if (!walk)
    return;
  g_free(walk->members);
  g_free(walk->clique);
  g_free(walk);
}

static void narrow(CliqueWalk *walk, uint32_t member) {
  Matrix *matrix = walk->window->matrix;
  const uint64_t *row = matrix_row(matrix, member);
  uint64_t *restrict fitting = walk->fitting, *restrict swappable = walk->swappable;
  for (uint32_t w = 0, words = matrix->words; w < words; w++) {
    swappable[w] = (swappable[w] & row[w]) | (fitting[w] & ~row[w]);
    fitting[w] &= row[w];
  }
}

static void add(CliqueWalk *walk, uint32_t vertex) {
  walk->members[walk->size++] = vertex;
  walk->reported = false;
  row_add(walk->clique, vertex);
  narrow(walk, vertex);
}

/* Adds the vertex in place of the members that it is not joined to. */
static void force_in(CliqueWalk *walk, uint32_t vertex) {
  Matrix *matrix = walk->window->matrix;
  uint32_t kept = 0;
  row_fill(walk->fitting, matrix->words, matrix->rows);
  row_fill(walk->swappable, matrix->words, 0);
  for (uint32_t i = 0; i < walk->size; i++) {
    uint32_t member = walk->members[i];
    if (row_has(matrix_row(matrix, vertex), member)) {
      narrow(walk, walk->members[kept++] = member);
    } else {
      row_remove(walk->clique, member);
      row_add(walk->barred, member);
    }
  }
  walk->size = kept;
  add(walk, vertex);
}

static uint32_t pick(CliqueWalk *walk, const uint64_t *row) {
  uint32_t count = row_count(row, walk->window->matrix->words);
  return count ? row_select(row, random_below(&walk->random, count)) : UINT32_MAX;
}

static void swap_or_shake(CliqueWalk *walk) {
  Matrix *matrix = walk->window->matrix;
  for (uint32_t w = 0; w < matrix->words; w++)
    walk->swappable[w] &= ~(walk->clique[w] | walk->barred[w]);
  uint32_t vertex = pick(walk, walk->swappable);
  if (vertex == UINT32_MAX || ++walk->swaps > PLATEAU_SWAPS) {
    vertex = random_below(&walk->random, matrix->rows);
    walk->swaps = 0;
  }
  force_in(walk, vertex);
  if (walk->swaps == 0)
    row_fill(walk->barred, matrix->words, 0);
}

const uint64_t *clique_walk_next(CliqueWalk *walk, Meter *meter) {
  uint32_t words = walk->window->matrix->words;
  while (meter_spend(meter, 40 + 3 * words)) {
    uint32_t vertex = pick(walk, walk->fitting);
    if (vertex != UINT32_MAX) {
      add(walk, vertex);
    } else if (!walk->reported && walk->size >= walk->window->to_beat) {
      walk->reported = true;
      return walk->clique;
    } else {
      meter->spent += 60 + (uint64_t)walk->size * (3 + words);
      swap_or_shake(walk);
    }
  }
  return NULL;
}
