#include "graphs/model/graph.h"

#include <stdatomic.h>
#include <string.h>

enum { NUMERAL_BYTES = sizeof "4294967295", WORD_BITS = 64 };

static bool has_no_repeat_in_word_matrix(const NdGraph *graph) {
  uint64_t rows[WORD_BITS] = {0};
  for (size_t edge = 0; edge < graph->edges; edge++) {
    uint32_t u = graph->ends[2 * edge], v = graph->ends[2 * edge + 1];
    uint64_t bit = (uint64_t)1 << MIN(u, v);
    if (rows[MAX(u, v)] & bit)
      return false;
    rows[MAX(u, v)] |= bit;
  }
  return true;
}

/* Programs mostly write each edge once, in order of its lower or of its higher end. */
static bool is_plainly_simple(const NdGraph *graph) {
  uint64_t by_lower = 0, by_higher = 0;
  bool rises_by_lower = true, rises_by_higher = true;
  for (size_t edge = 0; edge < graph->edges && (rises_by_lower || rises_by_higher); edge++) {
    uint32_t u = graph->ends[2 * edge], v = graph->ends[2 * edge + 1];
    uint64_t lower = MIN(u, v), higher = MAX(u, v);
    rises_by_lower &= (lower << 32 | higher) > by_lower;
    rises_by_higher &= (higher << 32 | lower) > by_higher;
    by_lower = lower << 32 | higher;
    by_higher = higher << 32 | lower;
  }
  return rises_by_lower || rises_by_higher ||
         (graph->vertices <= WORD_BITS && has_no_repeat_in_word_matrix(graph));
}

static size_t drop_loops(NdGraph *graph) {
  size_t kept = 0;
  for (size_t edge = 0; edge < graph->edges; edge++) {
    uint32_t u = graph->ends[2 * edge], v = graph->ends[2 * edge + 1];
    graph->ends[2 * kept] = u;
    graph->ends[2 * kept + 1] = v;
    kept += u != v;
  }
  size_t dropped = graph->edges - kept;
  graph->edges = kept;
  return dropped;
}

/* The edges in order of their higher end, and in the file's order within that. */
static uint32_t *edges_by_higher_end(const NdGraph *graph) {
  const uint32_t *ends = graph->ends;
  g_autofree uint32_t *place = g_new0(uint32_t, (size_t)graph->vertices + 1);
  for (size_t edge = 0; edge < graph->edges; edge++)
    place[MAX(ends[2 * edge], ends[2 * edge + 1]) + 1]++;
  for (uint32_t v = 0; v < graph->vertices; v++)
    place[v + 1] += place[v];
  uint32_t *order = g_new0(uint32_t, graph->edges + 1);
  for (size_t edge = 0; edge < graph->edges; edge++)
    order[place[MAX(ends[2 * edge], ends[2 * edge + 1])]++] = (uint32_t)edge;
  return order;
}

/* Turns each edge that has to go into a loop. */
static void mark_repeats(NdGraph *graph, Repeats repeats, bool mirrored) {
  typedef struct {
    uint32_t higher; /* The vertex that this lower end was last seen with. */
    int32_t balance; /* Mentions from the lower end, less those from the higher. */
  } Seen;
  g_autofree uint32_t *order = edges_by_higher_end(graph);
  g_autofree Seen *seen_by_lower = g_new0(Seen, (size_t)graph->vertices + 1);
  for (size_t i = 0; i < graph->edges; i++) {
    uint32_t *ends = graph->ends + 2 * (size_t)order[i];
    Seen *seen = &seen_by_lower[MIN(ends[0], ends[1])];
    int32_t direction = mirrored && ends[0] > ends[1] ? -1 : 1;
    if (seen->higher != MAX(ends[0], ends[1])) {
      *seen = (Seen){MAX(ends[0], ends[1]), direction};
      continue;
    }
    bool is_mirror_image = seen->balance * direction < 0;
    seen->balance += direction;
    graph->merged_edges += !is_mirror_image && repeats == REPEATS_MERGED;
    if (is_mirror_image || repeats == REPEATS_MERGED)
      ends[1] = ends[0];
  }
}

size_t graph_settle_edges(NdGraph *graph, Repeats repeats, bool mirrored) {
  size_t loops = drop_loops(graph);
  if ((repeats == REPEATS_MERGED || mirrored) && !is_plainly_simple(graph)) {
    mark_repeats(graph, repeats, mirrored);
    if (drop_loops(graph) > 0)
      graph->ends = g_renew(uint32_t, graph->ends, 2 * graph->edges);
  }
  return loops;
}

void graph_add_warning(NdGraph *graph, char *warning) {
  if (graph->warnings)
    g_ptr_array_remove_index(graph->warnings, graph->warnings->len - 1);
  else
    graph->warnings = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(graph->warnings, warning);
  g_ptr_array_add(graph->warnings, NULL);
}

static bool copy_names(NdGraph *graph, const char *const *names, GError **error) {
  graph->names = names_new();
  for (uint32_t v = 0; v < graph->vertices; v++) {
    if (!names[v] || !g_utf8_validate(names[v], -1, NULL)) {
      g_set_error(error, ND_ERROR, ND_ERROR_USAGE,
                  "the name of vertex %u is missing, or is not UTF-8", v);
      return false;
    }
    if (names_add(graph->names, names[v], strlen(names[v])) != v) {
      g_set_error(error, ND_ERROR, ND_ERROR_USAGE, "two vertices are named \"%s\"", names[v]);
      return false;
    }
  }
  return true;
}

NdGraph *nd_graph_new(uint32_t vertices, const char *const *names, size_t edges,
                      const uint32_t *ends, GError **error) {
  if (vertices > GRAPH_MOST_VERTICES || edges > GRAPH_MOST_EDGES) {
    g_set_error(error, ND_ERROR, ND_ERROR_LIMIT, "a graph has at most %d vertices and %d edges",
                GRAPH_MOST_VERTICES, GRAPH_MOST_EDGES);
    return NULL;
  }
  for (size_t i = 0; i < 2 * edges; i++) {
    if (ends[i] >= vertices) {
      g_set_error(error, ND_ERROR, ND_ERROR_USAGE, "edge %zu ends at %u, but there are %u vertices",
                  i / 2, ends[i], vertices);
      return NULL;
    }
  }
  g_autoptr(NdGraph) graph = g_new(NdGraph, 1);
  *graph = (NdGraph){.vertices = vertices,
                     .edges = edges,
                     .ends = g_memdup2(ends, 2 * edges * sizeof *ends),
                     .first_number = 1};
  if (names && !copy_names(graph, names, error))
    return NULL;
  graph_settle_edges(graph, REPEATS_MERGED, false);
  return g_steal_pointer(&graph);
}

void nd_graph_free(NdGraph *graph) {
  if (!graph)
    return;
  g_free(graph->ends);
  g_free(graph->numerals);
  g_free(graph->sheet.vertex_heading);
  names_free(graph->names);
  named_lists_free(graph->lists);
  g_clear_pointer(&graph->warnings, g_ptr_array_unref);
  g_free(graph);
}

uint32_t nd_graph_vertices(const NdGraph *graph) {
  return graph->vertices;
}

size_t nd_graph_edges(const NdGraph *graph) {
  return graph->edges;
}

void nd_graph_edge(const NdGraph *graph, size_t edge, uint32_t out_ends[2]) {
  g_return_if_fail(edge < graph->edges);
  out_ends[0] = graph->ends[2 * edge];
  out_ends[1] = graph->ends[2 * edge + 1];
}

static char *write_numerals(const NdGraph *graph) {
  char *numerals = g_malloc0_n(graph->vertices, NUMERAL_BYTES);
  for (uint32_t v = 0; v < graph->vertices; v++) {
    uint32_t number = v + graph->first_number;
    char *digit = numerals + (size_t)v * NUMERAL_BYTES;
    for (uint32_t rest = number; rest >= 10; rest /= 10)
      digit++;
    for (; number >= 10; number /= 10)
      *digit-- = (char)('0' + number % 10);
    *digit = (char)('0' + number);
  }
  return numerals;
}

const char *nd_graph_name(const NdGraph *graph, uint32_t vertex) {
  g_return_val_if_fail(vertex < graph->vertices, NULL);
  if (graph->names)
    return names_at(graph->names, vertex);
  char *numerals = atomic_load(&((NdGraph *)graph)->numerals);
  if (!numerals) {
    char *written = write_numerals(graph);
    if (atomic_compare_exchange_strong(&((NdGraph *)graph)->numerals, &numerals, written))
      numerals = written;
    else
      g_free(written);
  }
  return numerals + (size_t)vertex * NUMERAL_BYTES;
}

bool nd_graph_find(const NdGraph *graph, const char *name, uint32_t *out_vertex) {
  if (graph->names)
    return names_find(graph->names, name, strlen(name), out_vertex);
  guint64 number = 0;
  if (graph->vertices == 0 || (name[0] == '0' && name[1] != '\0') ||
      !g_ascii_string_to_unsigned(name, 10, graph->first_number,
                                  graph->first_number + graph->vertices - 1, &number, NULL))
    return false;
  if (out_vertex)
    *out_vertex = (uint32_t)number - graph->first_number;
  return true;
}

const char *const *nd_graph_warnings(const NdGraph *graph) {
  static const char *const NONE[] = {NULL};
  return graph->warnings ? (const char *const *)graph->warnings->pdata : NONE;
}
