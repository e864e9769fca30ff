#include "graphs/solve/count/tally.h"

void product_init(Product *product) {
  product->factors = 0;
}

void product_clear(Product *product) {
  for (uint64_t held = product->factors; held; held &= held - 1)
    mpz_clear(product->partial[__builtin_ctzll(held)]);
}

/* As in counting in binary: the factor carries through the entries that are taken. */
void product_multiply(Product *product, const mpz_t factor) {
  int vacant = __builtin_ctzll(++product->factors);
  mpz_init_set(product->partial[vacant], factor);
  for (int i = 0; i < vacant; i++) {
    mpz_mul(product->partial[vacant], product->partial[vacant], product->partial[i]);
    mpz_clear(product->partial[i]);
  }
}

void product_multiply_small(Product *product, unsigned long factor) {
  mp_limb_t limb = factor;
  mpz_t view;
  product_multiply(product, mpz_roinit_n(view, &limb, 1));
}

void product_read(const Product *product, mpz_t out) {
  mpz_set_ui(out, 1);
  for (uint64_t held = product->factors; held; held &= held - 1)
    mpz_mul(out, out, product->partial[__builtin_ctzll(held)]);
}

/* A tally is the number's bytes, lowest first. */
GBytes *tally_take(mpz_t count) {
  if (mpz_sgn(count) == 0)
    return NULL;
  size_t size = (mpz_sizeinbase(count, 2) + 7) / 8;
  void *bytes = mpz_export(g_malloc(size), NULL, -1, 1, 0, 0, count);
  mpz_set_ui(count, 0);
  return g_bytes_new_take(bytes, size);
}

void tally_read(GBytes *tally, mpz_t out) {
  mpz_set_ui(out, 0);
  if (tally && g_bytes_get_size(tally) > 0)
    mpz_import(out, g_bytes_get_size(tally), -1, 1, 0, 0, g_bytes_get_data(tally, NULL));
}

GBytes *tally_merge(GBytes *total, GBytes *more) {
  mpz_t sum, term;
  mpz_inits(sum, term, NULL);
  tally_read(total, sum);
  tally_read(more, term);
  mpz_add(sum, sum, term);
  GBytes *merged = tally_take(sum);
  mpz_clears(sum, term, NULL);
  return merged ? merged : g_bytes_new(NULL, 0);
}
