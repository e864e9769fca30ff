#include "graphs/read/finder.h"

#include "graphs/read/table/table.h"
#include "suspendcore/support/random.h"

void finder_clear(Finder *finder) {
  g_clear_pointer(&finder->by_folded, g_hash_table_unref);
  g_clear_pointer(&finder->by_ends, g_hash_table_unref);
  g_clear_pointer(&finder->next_copy, g_free);
}

/* A table's cell has spaces where a name from elsewhere may have line breaks. */
static char *fold(const char *name) {
  return g_strdelimit(g_utf8_casefold(name, -1), "\n\r\t", ' ');
}

static void fold_names(Finder *finder) {
  finder->by_folded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (uint32_t v = 0; finder->graph->names && v < finder->graph->vertices; v++) {
    char *folded = fold(nd_graph_name(finder->graph, v));
    bool is_shared = g_hash_table_contains(finder->by_folded, folded);
    g_hash_table_insert(finder->by_folded, folded, GUINT_TO_POINTER(is_shared ? 0 : v + 1));
  }
}

uint32_t finder_vertex(Finder *finder, Span name) {
  g_autofree char *copy = g_strndup(name.start, name.length);
  char digits[WHOLE_NUMBER_ROOM];
  uint32_t vertex = 0;
  Span whole = table_whole_number(name, digits);
  if (nd_graph_find(finder->graph, copy, &vertex) ||
      (whole.start == digits && nd_graph_find(finder->graph, digits, &vertex)))
    return vertex;
  /* The apostrophe that keeps a spreadsheet from running a name as a formula. */
  if (copy[0] == '\'' && nd_graph_find(finder->graph, copy + 1, &vertex))
    return vertex;
  if (!finder->by_folded)
    fold_names(finder);
  g_autofree char *folded = fold(copy);
  return GPOINTER_TO_UINT(g_hash_table_lookup(finder->by_folded, folded)) - 1;
}

static guint hash_ends(const void *key) {
  const uint32_t *ends = key;
  return (guint)random_mix((uint64_t)ends[0] << 32 | ends[1]);
}

static gboolean are_same_ends(const void *left, const void *right) {
  return memcmp(left, right, 2 * sizeof(uint32_t)) == 0;
}

static uint32_t first_with_ends(const Finder *finder, const uint32_t ends[2]) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(finder->by_ends, ends)) - 1;
}

static void index_edges(Finder *finder) {
  const NdGraph *graph = finder->graph;
  finder->by_ends = g_hash_table_new(hash_ends, are_same_ends);
  finder->next_copy = g_new(uint32_t, graph->edges + 1);
  for (size_t edge = graph->edges; edge-- > 0;) {
    finder->next_copy[edge] = first_with_ends(finder, graph->ends + 2 * edge);
    g_hash_table_insert(finder->by_ends, graph->ends + 2 * edge, GUINT_TO_POINTER(edge + 1));
  }
}

uint32_t finder_edge(Finder *finder, Span from, Span to) {
  if (!finder->by_ends)
    index_edges(finder);
  uint32_t u = finder_vertex(finder, from), v = finder_vertex(finder, to);
  uint32_t edge = first_with_ends(finder, (const uint32_t[]){u, v});
  return edge != NO_VERTEX ? edge : first_with_ends(finder, (const uint32_t[]){v, u});
}
