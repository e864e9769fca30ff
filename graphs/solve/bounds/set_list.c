#include "graphs/solve/bounds/set_list.h"

SetList *set_list_new(uint32_t vertices) {
  g_assert(vertices > 0 && vertices <= SET_MOST_VERTICES);
  SetList *list = g_new(SetList, 1);
  *list = (SetList){.vertices = vertices, .words = (vertices + 63) / 64};
  return list;
}

SetList *set_list_of_neighbours(const Adjacency *graph) {
  SetList *list = set_list_new(graph->vertices);
  for (uint32_t v = 0; v < graph->vertices; v++) {
    uint64_t *row = set_list_push(list);
    for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
      row_add(row, graph->neighbours[i]);
  }
  return list;
}

void set_list_free(SetList *list) {
  if (!list)
    return;
  g_free(list->bits);
  g_free(list);
}

uint64_t *set_list_push(SetList *list) {
  if (list->count == list->capacity) {
    list->capacity = 2 * list->capacity + 64;
    list->bits = g_renew(uint64_t, list->bits, (size_t)list->capacity * list->words);
  }
  return memset(set_list_at(list, list->count++), 0, list->words * sizeof *list->bits);
}

bool set_list_add_new(SetList *list, uint32_t from, const uint64_t *set) {
  size_t size = list->words * sizeof *set;
  for (uint32_t i = from; i < list->count; i++)
    if (set_list_at(list, i)[0] == set[0] && memcmp(set_list_at(list, i), set, size) == 0)
      return false;
  memcpy(set_list_push(list), set, size);
  return true;
}

uint32_t set_list_colouring(const SetList *list, const uint32_t *chosen, uint32_t count,
                            uint32_t *colouring) {
  uint64_t uncovered[SET_MOST_WORDS];
  row_fill(uncovered, list->words, list->vertices);
  uint32_t colours = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint64_t *set = set_list_at(list, chosen ? chosen[i] : i);
    bool used = set_meets(set, uncovered, list->words);
    SET_FOR_COMMON(v, set, uncovered, list->words) {
      colouring[v] = colours;
      row_remove(uncovered, v);
    }
    colours += used;
  }
  return row_next(uncovered, list->words, 0) == NO_VERTEX ? colours : 0;
}

static void close_to(uint64_t *open, const SetList *neighbours, uint32_t vertex) {
  const uint64_t *row = set_list_at(neighbours, vertex);
  for (uint32_t word = 0; word < neighbours->words; word++)
    open[word] &= ~row[word];
  row_remove(open, vertex);
}

void set_make_maximal(uint64_t *set, const SetList *neighbours, uint32_t first) {
  uint32_t words = neighbours->words;
  uint64_t open[SET_MOST_WORDS];
  row_fill(open, words, neighbours->vertices);
  SET_FOR_EACH(v, set, words) {
    close_to(open, neighbours, v);
  }
  uint32_t v;
  while ((v = row_next(open, words, first)) != NO_VERTEX ||
         (v = row_next(open, words, 0)) != NO_VERTEX) {
    row_add(set, v);
    close_to(open, neighbours, v);
  }
}
