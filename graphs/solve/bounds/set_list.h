/* Sets of vertices as rows of bits, and lists of them. */
#ifndef GRAPHS_SOLVE_BOUNDS_SET_LIST_H
#define GRAPHS_SOLVE_BOUNDS_SET_LIST_H

#include "graphs/model/instance.h"
#include "graphs/solve/reduce/bit_matrix.h"

#include <string.h>

/* The most vertices that a set may range over, so that scratch sets fit on the stack. */
enum { SET_MOST_VERTICES = 1280, SET_MOST_WORDS = SET_MOST_VERTICES / 64 };

/* Runs a statement for each vertex in both sets. `break` does not end it. */
#define SET_FOR_COMMON(vertex, first, second, words)                                               \
  for (uint32_t word_ = 0, vertex; word_ < (words); word_++)                                       \
    for (uint64_t bits_ = (first)[word_] & (second)[word_];                                        \
         bits_ && ((vertex) = 64 * word_ + __builtin_ctzll(bits_), true); bits_ &= bits_ - 1)

#define SET_FOR_EACH(vertex, set, words) SET_FOR_COMMON(vertex, set, set, words)

static inline uint32_t set_common(const uint64_t *first, const uint64_t *second, uint32_t words) {
  uint32_t count = 0;
  for (uint32_t word = 0; word < words; word++)
    count += __builtin_popcountll(first[word] & second[word]);
  return count;
}

static inline bool set_meets(const uint64_t *first, const uint64_t *second, uint32_t words) {
  uint64_t common = 0;
  for (uint32_t word = 0; word < words; word++)
    common |= first[word] & second[word];
  return common != 0;
}

/* The weight of the members of `set` that are also in `among`. */
static inline int64_t set_weight(const uint64_t *set, const uint64_t *among, uint32_t words,
                                 const int32_t *weights) {
  int64_t weight = 0;
  SET_FOR_COMMON(v, set, among, words) {
    weight += weights[v];
  }
  return weight;
}

typedef struct {
  uint32_t vertices, words, count, capacity;
  uint64_t *bits;
} SetList;

SetList *set_list_new(uint32_t vertices);
/* Set v of it is the neighbours of v. */
SetList *set_list_of_neighbours(const Adjacency *graph);
void set_list_free(SetList *list);

/* Adds an empty set, and returns it. Earlier sets may move. */
uint64_t *set_list_push(SetList *list);
/* Adds a copy of `set` unless an equal one is there, from position `from` on. */
bool set_list_add_new(SetList *list, uint32_t from, const uint64_t *set);

static inline uint64_t *set_list_at(const SetList *list, uint32_t index) {
  return list->bits + (size_t)index * list->words;
}

/* Gives each vertex the colour of the first set that holds it, among the `count` at the positions
 * `chosen` (NULL: the first ones). Returns the number of colours; 0 if a vertex is in no set. */
uint32_t set_list_colouring(const SetList *list, const uint32_t *chosen, uint32_t count,
                            uint32_t *colouring);

/* Adds vertices to an independent set until no more will fit, trying them from `first` round. */
void set_make_maximal(uint64_t *set, const SetList *neighbours, uint32_t first);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SetList, set_list_free)

#endif
