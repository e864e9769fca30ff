/* Big numbers: long products, and counts as the tallies of jobs. */
#ifndef GRAPHS_SOLVE_COUNT_TALLY_H
#define GRAPHS_SOLVE_COUNT_TALLY_H

#include <nondet/base.h>

#include <gmp.h>

/* A product of many factors. Entry i has taken in about 2^i of them, so that numbers of like size
 * are multiplied, and a million factors do not take quadratic time. */
typedef struct {
  mpz_t partial[64];
  uint64_t factors;
} Product;

void product_init(Product *product);
void product_clear(Product *product);
void product_multiply(Product *product, const mpz_t factor);
void product_multiply_small(Product *product, unsigned long factor);
void product_read(const Product *product, mpz_t out);

/* Hands over `count` as a tally, or NULL for none, and sets it to 0. */
GBytes *tally_take(mpz_t count);
/* NULL is 0. */
void tally_read(GBytes *tally, mpz_t out);
GBytes *tally_merge(GBytes *total, GBytes *more);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Product, product_clear)

#endif
