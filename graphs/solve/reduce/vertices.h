/* Sets of vertices, kept as a GArray of uint32_t. */
#ifndef GRAPHS_SOLVE_REDUCE_VERTICES_H
#define GRAPHS_SOLVE_REDUCE_VERTICES_H

#include <nondet/base.h>

static inline GArray *vertices_new(const uint32_t *items, uint32_t count) {
  return g_array_append_vals(g_array_sized_new(FALSE, FALSE, sizeof *items, count), items, count);
}

static inline uint32_t *vertices_of(const GArray *vertices) {
  return (uint32_t *)vertices->data;
}

static inline void vertices_add(GArray *vertices, uint32_t vertex) {
  g_array_append_val(vertices, vertex);
}

/* For uint64_t keys, such as a rank with a vertex in its low bits: the highest first. */
static inline int keys_compare_falling(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a < b) - (a > b);
}

static inline int vertices_compare(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

static inline GArray *vertices_sort(GArray *vertices) {
  g_array_sort(vertices, vertices_compare);
  return vertices;
}

#endif
