/* Helpers for code that is compiled several times over. */
#ifndef GRAPHS_SOLVE_ENGINE_SPECIALISED_H
#define GRAPHS_SOLVE_ENGINE_SPECIALISED_H

#include "graphs/solve/reduce/bit_matrix.h"

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITISED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITISED
#endif
#endif

/* Compiled afresh in each caller, with that caller's constants and instruction set, and with loops
 * unrolled. A sanitiser would take minutes over so many copies. */
#ifdef SANITISED
#define SPECIALISED static inline
#define UNROLLED
#else
#define SPECIALISED static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")
#endif

/* Never 0, so that even a row of no bits has somewhere to live. */
SPECIALISED size_t words_for(size_t bits) {
  return bits ? (bits + 63) / 64 : 1;
}

/* The position in a row of the lowest of `bits`, which are part of its word `w`. */
SPECIALISED uint32_t lowest_in_word(size_t w, uint64_t bits) {
  return (uint32_t)(w * 64) + (uint32_t)__builtin_ctzll(bits);
}

#endif
