#include "graphs/model/named_lists.h"

#include "graphs/model/numbers.h"

#include <string.h>

static int compare_numerals(const void *left_place, const void *right_place) {
  const char *left = *(const char *const *)left_place;
  const char *right = *(const char *const *)right_place;
  size_t left_length = strlen(left), right_length = strlen(right);
  return left_length != right_length ? (left_length < right_length ? -1 : 1) : strcmp(left, right);
}

static Names *sort_if_numeric(Names *palette, GArray *entries) {
  uint32_t count = names_count(palette);
  g_autofree const char **numerals = g_new(const char *, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    numerals[i] = names_at(palette, i);
    if (numerals[i][strspn(numerals[i], "0123456789")] != '\0')
      return palette;
  }
  qsort(numerals, count, sizeof *numerals, compare_numerals);
  Names *sorted = names_new();
  g_autofree uint32_t *renumbered = g_new(uint32_t, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t old = 0;
    names_find(palette, numerals[i], strlen(numerals[i]), &old);
    renumbered[old] = names_add(sorted, numerals[i], strlen(numerals[i]));
  }
  for (guint i = 0; i < entries->len; i++) {
    ListEntry *entry = &g_array_index(entries, ListEntry, i);
    if (entry->colour != NO_COLOUR)
      entry->colour = renumbered[entry->colour];
  }
  names_free(palette);
  return sorted;
}

static void sort_each_list(Lists *lists, uint32_t vertices) {
  size_t used = 0;
  for (uint32_t v = 0; v < vertices; v++) {
    uint32_t *list = lists->colours + lists->start[v];
    size_t count = numbers_make_set(list, lists->start[v + 1] - lists->start[v]);
    lists->start[v] = used;
    for (size_t i = 0; i < count && list[i] != NO_COLOUR; i++)
      lists->colours[used++] = list[i];
  }
  lists->start[vertices] = used;
}

NamedLists *named_lists_new(uint32_t vertices, GArray *entries, Names *palette) {
  NamedLists *named = g_new0(NamedLists, 1);
  named->palette = sort_if_numeric(palette, entries);
  Lists *lists = &named->lists;
  lists->listed = g_new0(bool, (size_t)vertices + 1);
  lists->start = g_new0(size_t, (size_t)vertices + 1);
  lists->colours = g_new0(uint32_t, (size_t)entries->len + 1);
  for (guint i = 0; i < entries->len; i++)
    lists->start[g_array_index(entries, ListEntry, i).vertex]++;
  for (uint32_t v = 0; v < vertices; v++)
    lists->start[v + 1] += lists->start[v];
  for (guint i = 0; i < entries->len; i++) {
    ListEntry entry = g_array_index(entries, ListEntry, i);
    lists->listed[entry.vertex] = true;
    lists->colours[--lists->start[entry.vertex]] = entry.colour;
  }
  sort_each_list(lists, vertices);
  return named;
}

void named_lists_free(NamedLists *lists) {
  if (!lists)
    return;
  g_free(lists->lists.listed);
  g_free(lists->lists.start);
  g_free(lists->lists.colours);
  names_free(lists->palette);
  g_free(lists);
}
