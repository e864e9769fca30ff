/* A pending choice: where it stands in the tree, and which alternatives are left. */
#ifndef ORACLE_BRANCH_CHOICE_H
#define ORACLE_BRANCH_CHOICE_H

#include <nondet/oracle.h>

/* The positions of `bits`; or, when there are none, the numbers from `next` up to `end`. A set of
 * bits has `end` 0. */
typedef struct {
  uint64_t bits, next, end;
} Alternatives;

typedef struct {
  uint64_t depth;  /* Choices made since the root. */
  double cost;     /* -INFINITY until the program gives one. */
  uint64_t weight; /* The strategy's measure of the way from the root. */
  uint64_t node;   /* As observers know it. */
} Position;

typedef struct {
  Alternatives rest;
  Position at;
} Choice;

static inline bool alternatives_empty(const Alternatives *rest) {
  return (rest->bits | (rest->next < rest->end)) == 0;
}

static inline bool alternatives_endless(const Alternatives *rest) {
  return rest->end == ND_ENDLESS;
}

static inline uint64_t alternatives_count(const Alternatives *rest) {
  if (rest->bits)
    return (uint64_t)__builtin_popcountll(rest->bits);
  return rest->end > rest->next ? rest->end - rest->next : 0;
}

static inline uint64_t alternatives_first(const Alternatives *rest) {
  return rest->bits ? (uint64_t)__builtin_ctzll(rest->bits) : rest->next;
}

/* Removes the first and returns it. For bits too, `next` counts how many have been taken. */
static inline uint64_t alternatives_take(Alternatives *rest) {
  uint64_t value = alternatives_first(rest);
  rest->bits &= rest->bits - 1;
  rest->next++;
  return value;
}

static inline bool alternatives_hold(const Alternatives *all, uint64_t value) {
  return all->bits ? value < 64 && (all->bits >> value & 1) : value < all->end;
}

/* Removes the later half and returns it. Of an odd number, that is the larger half. */
static inline Alternatives alternatives_halve(Alternatives *rest) {
  Alternatives later = *rest;
  uint64_t staying = alternatives_endless(rest) ? 1 : alternatives_count(rest) / 2;
  if (rest->bits) {
    while (staying--)
      alternatives_take(&later);
    rest->bits &= ~later.bits;
  } else {
    rest->end = later.next = rest->next + staying;
  }
  return later;
}

#endif
