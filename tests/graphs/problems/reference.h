/* Small colouring problems solved by brute force, sharing no code with the product. */
#ifndef TESTS_GRAPHS_PROBLEMS_REFERENCE_H
#define TESTS_GRAPHS_PROBLEMS_REFERENCE_H

#include <nondet/colour.h>

enum { MOST_ITEMS = 32 };

/* Colour c is called c + 1. Sets of items and of colours are masks. */
typedef struct {
  uint32_t items;
  uint32_t conflicts[MOST_ITEMS];
  bool listed[MOST_ITEMS];
  uint32_t list[MOST_ITEMS];
  bool equitable;
} Reference;

Reference reference_new(const NdGraph *graph, bool edges, uint32_t distance);
/* Only these items, with the conflicts among them. */
Reference reference_part(const Reference *whole, const uint32_t *items, uint32_t count);

/* An item with no list takes one of the first `colours`. Counts no further than `enough`. */
uint64_t reference_count(const Reference *reference, uint32_t colours, uint64_t enough);
/* The fewest different colours, when an item with no list may take any; -1 if none will do. */
int reference_fewest(const Reference *reference);
/* `colours` is -1 when there is no limit to them. */
bool reference_accepts(const Reference *reference, const uint32_t *colouring, int colours);

#endif
